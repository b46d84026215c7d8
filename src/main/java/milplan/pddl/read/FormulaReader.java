package milplan.pddl.read;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import milplan.pddl.InputLimits;
import milplan.pddl.PddlException;
import milplan.pddl.lifted.Formula;
import milplan.pddl.lifted.Preference;
import milplan.pddl.lifted.Term;
import milplan.pddl.read.Keywords.Site;
import milplan.pddl.syntax.Form;
import org.jspecify.annotations.Nullable;

/** Reads conditions, and moves every {@code not} down to the leaves. */
final class FormulaReader {

  /** A place where preferences may stand: the variables around it, and where they go. */
  private record Soft(List<Term.Variable> variables, List<Preference<Formula>> found) {}

  /** How deep the ground condition will be here, and whether its innermost level is an and. */
  private record Level(int depth, boolean all, @Nullable Soft soft) {
    Level withoutPreferences() {
      return new Level(depth, all, null);
    }

    Level under(List<Term.Variable> variables) {
      return soft == null
          ? this
          : new Level(
              depth,
              all,
              new Soft(
                  Stream.concat(soft.variables.stream(), variables.stream()).toList(), soft.found));
    }

    Level enter(boolean innerAll, boolean quantifier, Form form) {
      if (innerAll == all && !quantifier) {
        return this;
      }
      if (depth == InputLimits.ALTERNATIONS) {
        throw InputLimits.exceeded(
            form.place(),
            InputLimits.ALTERNATIONS,
            "alternating levels of and, or and quantifiers");
      }
      return new Level(depth + 1, innerAll, innerAll ? soft : null);
    }
  }

  private final AtomReader atoms;
  private final ExpressionReader expressions;

  FormulaReader(AtomReader atoms) {
    this.atoms = atoms;
    this.expressions = new ExpressionReader(atoms, false);
  }

  /** The condition; where a part is wrong, the error is reported and the part left out. */
  Formula read(Form form) {
    return read(form, true, new Level(0, true, null));
  }

  /**
   * A precondition or goal, less the preferences under its outer {@code and} and {@code forall}.
   */
  Formula read(Form form, List<Preference<Formula>> preferences) {
    return read(form, true, new Level(0, true, new Soft(List.of(), preferences)));
  }

  private Formula read(Form form, boolean positive, Level level) {
    try {
      return form instanceof Form.Group group && !atoms.isFact(group)
          ? compound(group, positive, level)
          : new Formula.Holds(atoms.fact(form, Site.CONDITION), positive);
    } catch (PddlException e) {
      e.diagnostics().forEach(atoms.report()::add);
      return Formula.truth(form.place());
    }
  }

  private Formula compound(Form.Group group, boolean positive, Level level) {
    String head = group.items().isEmpty() ? "and" : group.head();
    return switch (head) {
      case "and", "or" -> {
        boolean all = head.equals("and") == positive;
        Level inner = level.enter(all, false, group);
        List<Formula> parts = new ArrayList<>();
        for (Form operand : group.operands()) {
          parts.add(read(operand, positive, inner));
        }
        yield Formula.junction(all, parts, group.place());
      }
      case "not" ->
          read(
              Report.operands(group, 1, "(not CONDITION)").get(0),
              !positive,
              level.withoutPreferences());
      case "imply" -> {
        List<Form> operands = Report.operands(group, 2, "(imply CONDITION CONDITION)");
        Level inner = level.enter(!positive, false, group);
        List<Formula> parts =
            List.of(
                read(operands.get(0), !positive, inner), read(operands.get(1), positive, inner));
        yield Formula.junction(!positive, parts, group.place());
      }
      case "forall", "exists" -> {
        List<Form> operands = Report.operands(group, 2, "(" + head + " (?x - type) CONDITION)");
        boolean all = head.equals("forall") == positive;
        Level inner = level.enter(all, true, group);
        List<Term.Variable> variables = atoms.scope().enter(operands.get(0));
        Formula body = read(operands.get(1), positive, inner.under(variables));
        atoms.scope().leave(variables);
        yield all && body.isTruth()
            ? body
            : new Formula.Quantified(all, variables, body, group.place());
      }
      case "preference" -> {
        Soft soft = level.soft;
        if (soft == null) {
          yield leaf(group, positive);
        }
        soft.found.add(ConstraintReader.preference(group, soft.variables, this::read, atoms));
        yield Formula.truth(group.place());
      }
      default -> leaf(group, positive);
    };
  }

  private Formula leaf(Form.Group group, boolean positive) {
    for (Formula.Relation relation : Formula.Relation.values()) {
      if (group.head().equals(relation.toString())) {
        List<Form> sides = Report.operands(group, 2, "(" + relation + " LEFT RIGHT)");
        Form left = sides.get(0);
        Form right = sides.get(1);
        return relation == Formula.Relation.EQUAL && atoms.comparesObjects(left, right)
            ? new Formula.Same(atoms.term(left), atoms.term(right), positive, group.place())
            : new Formula.Compare(
                relation, expressions.read(left), expressions.read(right), positive, group.place());
      }
    }
    rejectLookalikes(group);
    return new Formula.Holds(atoms.fact(group, Site.CONDITION), positive);
  }

  private static void rejectLookalikes(Form.Group group) {
    String head = group.head();
    if (group.operands().stream().noneMatch(Form.Group.class::isInstance)) {
      return;
    }
    if (head.equals("preference")) {
      throw ConstraintReader.misplacedPreference(group);
    }
    ConstraintReader.rejectInCondition(group);
    if (head.equals("when") || EffectReader.assignmentKind(head) != null) {
      throw Report.wrong(
          group,
          "'" + head + "' is an effect, and cannot stand in a condition",
          head.equals("when") ? "use (imply CONDITION CONDITION)" : "move it to :effect");
    }
  }
}
