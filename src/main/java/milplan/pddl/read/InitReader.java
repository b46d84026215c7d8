package milplan.pddl.read;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import milplan.math.Rational;
import milplan.pddl.InputLimits;
import milplan.pddl.PddlException;
import milplan.pddl.lifted.Atom;
import milplan.pddl.lifted.Expression;
import milplan.pddl.lifted.GroundAtom;
import milplan.pddl.lifted.Printer;
import milplan.pddl.lifted.Symbol;
import milplan.pddl.lifted.Term;
import milplan.pddl.read.Keywords.Site;
import milplan.pddl.syntax.Form;

/** Reads the initial state. */
final class InitReader {
  private final Vocabulary vocabulary;
  private final AtomReader atoms;
  private final Report report;
  private final Set<GroundAtom> facts = new LinkedHashSet<>();
  private final Map<GroundAtom, Rational> values = new LinkedHashMap<>();
  private final Map<GroundAtom, Form> denied = new LinkedHashMap<>();
  private final Set<String> undeclared = new HashSet<>();

  InitReader(List<Form.Group> sections, Vocabulary vocabulary, AtomReader atoms) {
    this.vocabulary = vocabulary;
    this.atoms = atoms;
    this.report = atoms.report();
    sections.forEach(this::readOperands);
    denied.forEach(
        (fact, form) -> {
          if (facts.contains(fact)) {
            report.warn(
                form, "this fact is also listed as true, and starts true", "remove one of the two");
          }
        });
  }

  Set<GroundAtom> facts() {
    return Collections.unmodifiableSet(facts);
  }

  /** The start values, with 0 for a (total-cost) that was given none. */
  Map<GroundAtom, Rational> values() {
    Symbol cost = vocabulary.findFunction(Vocabulary.TOTAL_COST);
    if (cost != null && cost.parameters().isEmpty()) {
      values.putIfAbsent(ground(new Atom(cost, List.of(), cost.place())), Rational.ZERO);
    }
    return Collections.unmodifiableMap(values);
  }

  private void readOperands(Form.Group group) {
    for (Form form : group.operands()) {
      report.attempt(() -> read(form));
    }
  }

  private void read(Form form) {
    if (!(form instanceof Form.Group group) || atoms.isFact(group)) {
      facts.add(ground(atoms.fact(form, Site.INIT)));
      return;
    }
    List<Form> operands = group.operands();
    switch (group.head()) {
      case "=" -> readValue(group);
      case "not" ->
          denied.put(
              ground(atoms.fact(Report.operands(group, 1, "(not FACT)").get(0), Site.INIT)), form);
      case "and" -> {
        report.warn(form, ":init is a plain list", "remove the (and ...) around it");
        readOperands(group);
      }
      case "oneof", "unknown", "or" -> throw Report.unsupported(form, "uncertain initial states");
      default -> {
        if (group.head().equals("at")
            && operands.size() == 2
            && operands.get(0).is(Form.Kind.NUMBER)
            && operands.get(1) instanceof Form.Group) {
          throw Report.unsupported(form, "timed initial literals");
        }
        if (!group.items().isEmpty()) {
          facts.add(ground(atoms.fact(form, Site.INIT)));
        }
      }
    }
  }

  private void readValue(Form.Group group) {
    List<Form> sides = Report.operands(group, 2, "(= FLUENT NUMBER)");
    Form target = sides.get(0);
    String name =
        target instanceof Form.Word word && word.is(Form.Kind.NAME) ? word.text() : target.head();
    if (!name.isEmpty() && !atoms.isFunction(name) && !name.equals(Vocabulary.TOTAL_COST)) {
      if (undeclared.add(name) && report.wantsWarnings()) {
        report.warn(
            target,
            "the function '" + name + "' is not declared; its start values are ignored",
            vocabulary.hintForFunction(name));
      }
      return;
    }
    GroundAtom fluent = ground(atoms.fluent(target, Site.INIT));
    Rational value = evaluate(new ExpressionReader(atoms, false).read(sides.get(1)));
    Rational earlier = values.put(fluent, value);
    if (earlier != null && !earlier.equals(value)) {
      report.warn(
          group,
          "this fluent is given two start values, "
              + Printer.number(earlier)
              + " and "
              + Printer.number(value)
              + "; the last one counts",
          "remove one of the two");
    }
  }

  private static Rational evaluate(Expression expression) {
    if (expression instanceof Expression.Read read) {
      throw new PddlException(
          read.fluent()
              .place()
              .error("a start value cannot read a fluent")
              .withHint("write the number"));
    }
    if (!(expression instanceof Expression.Operation operation)) {
      return ((Expression.Numeral) expression).value();
    }
    Rational value = evaluate(operation.operands().get(0));
    for (Expression operand : operation.operands().subList(1, operation.operands().size())) {
      value = operation.operator().apply(value, evaluate(operand));
      if (value == null) {
        throw new PddlException(operation.place().error("this start value divides by zero"));
      }
      value = InputLimits.computed(value, operation.place());
    }
    return operation.finish(value);
  }

  private static GroundAtom ground(Atom atom) {
    return atom.ground(Term.emptyBinding(0));
  }
}
