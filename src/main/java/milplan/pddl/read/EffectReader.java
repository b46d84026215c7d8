package milplan.pddl.read;

import java.util.ArrayList;
import java.util.List;
import milplan.pddl.lifted.Assignment;
import milplan.pddl.lifted.EffectRule;
import milplan.pddl.lifted.Expression;
import milplan.pddl.lifted.Formula;
import milplan.pddl.lifted.Term;
import milplan.pddl.read.Keywords.Site;
import milplan.pddl.syntax.Form;
import org.jspecify.annotations.Nullable;

/** Reads one action's effect, and flattens nested {@code forall} and {@code when} into rules. */
final class EffectReader {
  private final AtomReader atoms;
  private final List<EffectRule> rules = new ArrayList<>();

  private EffectReader(AtomReader atoms) {
    this.atoms = atoms;
  }

  static List<EffectRule> read(Form effect, AtomReader atoms) {
    EffectReader reader = new EffectReader(atoms);
    reader.read(effect, reader.open(List.of(), Formula.truth(effect.place())));
    List<EffectRule> rules = new ArrayList<>();
    for (EffectRule rule : reader.rules) {
      if (!(rule.adds().isEmpty() && rule.deletes().isEmpty() && rule.assignments().isEmpty())) {
        rules.add(rule);
      }
    }
    return rules;
  }

  static Assignment.@Nullable Kind assignmentKind(String word) {
    for (Assignment.Kind kind : Assignment.Kind.values()) {
      if (kind.toString().equals(word)) {
        return kind;
      }
    }
    return null;
  }

  private EffectRule open(List<Term.Variable> variables, Formula condition) {
    EffectRule rule =
        new EffectRule(
            variables, condition, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    rules.add(rule);
    return rule;
  }

  private void read(Form form, EffectRule rule) {
    atoms
        .report()
        .attempt(
            () -> {
              if (form instanceof Form.Group group && !atoms.isFact(group)) {
                compound(group, rule);
              } else {
                rule.adds().add(atoms.fact(form, Site.EFFECT));
              }
            });
  }

  private void compound(Form.Group group, EffectRule rule) {
    String head = group.items().isEmpty() ? "and" : group.head();
    switch (head) {
      case "and" -> {
        for (Form operand : group.operands()) {
          read(operand, rule);
        }
      }
      case "not" ->
          rule.deletes()
              .add(atoms.fact(Report.operands(group, 1, "(not FACT)").get(0), Site.DELETE));
      case "forall" -> {
        List<Form> operands = Report.operands(group, 2, "(forall (?x - type) EFFECT)");
        List<Term.Variable> own = atoms.scope().enter(operands.get(0));
        List<Term.Variable> all = new ArrayList<>(rule.variables());
        all.addAll(own);
        read(operands.get(1), open(all, rule.condition()));
        atoms.scope().leave(own);
      }
      case "when" -> {
        List<Form> operands = Report.operands(group, 2, "(when CONDITION EFFECT)");
        List<Formula> both =
            List.of(rule.condition(), new FormulaReader(atoms).read(operands.get(0)));
        read(operands.get(1), open(rule.variables(), Formula.junction(true, both, group.place())));
      }
      case "oneof", "probabilistic" -> throw Report.unsupported(group, "uncertain effects");
      case "or", "exists", "imply", "<", "<=", "=", ">=", ">" ->
          throw Report.wrong(
              group,
              "'" + head + "' is a condition, and cannot stand in an effect",
              head.equals("=") ? "write (assign FLUENT VALUE)" : "write (when CONDITION EFFECT)");
      default -> leaf(group, rule);
    }
  }

  private void leaf(Form.Group group, EffectRule rule) {
    Assignment.Kind kind = assignmentKind(group.head());
    if (kind != null) {
      List<Form> operands = Report.operands(group, 2, "(" + kind + " FLUENT AMOUNT)");
      Expression amount = new ExpressionReader(atoms, false).read(operands.get(1));
      rule.assignments()
          .add(
              new Assignment(
                  kind, atoms.fluent(operands.get(0), Site.TARGET), amount, group.place()));
    } else {
      rule.adds().add(atoms.fact(group, Site.EFFECT));
    }
  }
}
