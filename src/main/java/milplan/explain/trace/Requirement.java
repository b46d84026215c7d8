package milplan.explain.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import milplan.ground.FullGrounding;
import milplan.limit.Deadline;
import milplan.math.Linear;
import milplan.pddl.Place;
import milplan.pddl.lifted.Atom;
import milplan.pddl.lifted.Expression;
import milplan.pddl.lifted.Formula;
import milplan.pddl.lifted.GroundAtom;
import milplan.pddl.lifted.Printer;
import milplan.pddl.lifted.Term;
import milplan.pddl.lifted.Type;
import milplan.task.Condition;

/** One condition that the goal or an action needs, with objects for its free variables. */
public final class Requirement {

  private final Formula formula;
  private final int[] binding;
  private final List<String> objects;

  public Requirement(Formula formula, int[] binding, List<String> objects) {
    this.formula = formula;
    this.binding = binding.clone();
    this.objects = objects;
  }

  /** That an expression has a value. Exactly then it is equal to itself. */
  static Formula hasValue(Expression expression, Place place) {
    return new Formula.Compare(Formula.Relation.EQUAL, expression, expression, true, place);
  }

  /** What an expression needs to have a value: each fluent, and each quotient. */
  public static List<Formula> valuesIn(Expression expression) {
    List<Formula> values = new ArrayList<>();
    if (expression instanceof Expression.Read read) {
      values.add(hasValue(read, read.fluent().place()));
    } else if (expression instanceof Expression.Operation operation) {
      operation.operands().forEach(operand -> values.addAll(valuesIn(operand)));
      if (operation.operator() == Expression.Operator.DIVIDE) {
        values.add(hasValue(operation, operation.place()));
      }
    }
    return values;
  }

  /** The parts that must all hold, with every {@code and} and {@code forall} taken apart. */
  public List<Requirement> conjuncts(Deadline deadline) {
    boolean all =
        (formula instanceof Formula.Junction junction && junction.all())
            || (formula instanceof Formula.Quantified quantified && quantified.all());
    if (!all) {
      return List.of(this);
    }
    List<Requirement> conjuncts = new ArrayList<>();
    parts(deadline).forEach(part -> conjuncts.addAll(part.conjuncts(deadline)));
    return conjuncts;
  }

  /** The operands of a junction, or the instances of a quantifier. */
  public List<Requirement> parts(Deadline deadline) {
    if (formula instanceof Formula.Junction junction) {
      return junction.parts().stream().map(this::with).toList();
    }
    Formula.Quantified quantified = (Formula.Quantified) formula;
    List<Requirement> instances = List.of(with(quantified.body()));
    for (Term.Variable variable : quantified.variables()) {
      List<Requirement> longer = new ArrayList<>();
      for (Requirement instance : instances) {
        deadline.check();
        Type type = variable.type();
        for (int object = type.nextMember(0); object >= 0; object = type.nextMember(object + 1)) {
          longer.add(instance.with(quantified.body()));
          longer.get(longer.size() - 1).binding[variable.slot()] = object;
        }
      }
      instances = longer;
    }
    return instances;
  }

  /** Another formula over the same objects. */
  public Requirement with(Formula other) {
    return new Requirement(other, binding, objects);
  }

  /** The formula, with its objects named inside it. */
  public Formula closed() {
    List<Term.Variable> variables =
        Ways.leaves(formula)
            .flatMap(Ways::terms)
            .flatMap(term -> term instanceof Term.Variable it ? Stream.of(it) : Stream.empty())
            .filter(variable -> variable.object(binding) != Term.UNBOUND)
            .distinct()
            .toList();
    List<Formula> parts = new ArrayList<>();
    for (Term.Variable variable : variables) {
      int object = variable.object(binding);
      parts.add(
          new Formula.Same(
              variable, new Term.Constant(objects.get(object), object), true, place()));
    }
    parts.add(formula);
    return variables.isEmpty()
        ? formula
        : new Formula.Quantified(false, variables, Formula.junction(true, parts, place()), place());
  }

  public Formula formula() {
    return formula;
  }

  public Place place() {
    return formula.place();
  }

  public Condition in(FullGrounding grounding) {
    return grounding.condition(formula, binding);
  }

  public Linear value(Expression expression, FullGrounding grounding) {
    return grounding.value(expression, binding);
  }

  public GroundAtom ground(Atom atom) {
    return atom.ground(binding);
  }

  /** Whether a comparison in it may read this fluent. */
  public boolean mayRead(GroundAtom fluent) {
    return formula.fluents().stream().anyMatch(atom -> matches(atom, fluent));
  }

  /** Whether the atom is this one for some objects in place of its unbound variables. */
  public boolean matches(Atom atom, GroundAtom ground) {
    return atom.symbol().id() == ground.symbol().id()
        && IntStream.range(0, atom.arguments().size())
            .allMatch(
                position -> {
                  int object = atom.arguments().get(position).object(binding);
                  return object == Term.UNBOUND || object == ground.object(position);
                });
  }

  /** The expression that must have a value, if that is all that this asks. */
  @SuppressWarnings("ReferenceEquality") // the user's own (= x x) has two objects
  Optional<Expression> valued() {
    return formula instanceof Formula.Compare compare && compare.left() == compare.right()
        ? Optional.of(compare.left())
        : Optional.empty();
  }

  public Printer printer() {
    return new Printer(objects, binding);
  }

  /** As the user wrote it, with objects for the variables. */
  @Override
  public String toString() {
    String text =
        valued()
            .map(it -> "a value for " + printer().show(it))
            .orElseGet(() -> printer().show(formula));
    return Phrases.clipped(text);
  }
}
