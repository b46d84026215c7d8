package milplan.validate;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import milplan.limit.Deadline;
import milplan.math.Rational;
import milplan.pddl.LiftedTask;
import milplan.pddl.lifted.EffectRule;
import milplan.pddl.lifted.Expression;
import milplan.pddl.lifted.Formula;
import milplan.pddl.lifted.GroundAtom;
import milplan.pddl.lifted.Schema;
import milplan.pddl.lifted.Term;
import org.jspecify.annotations.Nullable;

/** A state of the lifted task, changed in place by the actions applied to it. */
public final class World {
  private final LiftedTask task;
  private final Set<GroundAtom> facts;
  private final Map<GroundAtom, Rational> values;
  private final Deadline deadline;
  private final Derivations derivations;
  private final Trajectory trajectory;
  private int steps;
  private Set<GroundAtom> written = Set.of();

  /** The initial state. */
  public World(LiftedTask task, Deadline deadline) {
    this(task, null, deadline);
  }

  private World(LiftedTask task, @Nullable World original, Deadline deadline) {
    this.task = task;
    this.facts = new LinkedHashSet<>(original == null ? task.facts() : original.facts);
    this.values = new LinkedHashMap<>(original == null ? task.values() : original.values);
    this.deadline = deadline;
    this.derivations = new Derivations(task.rules(), this, deadline);
    this.trajectory =
        original == null ? new Trajectory(task, this) : new Trajectory(original.trajectory);
    if (original == null) {
      trajectory.enter(this);
    }
  }

  public World copy() {
    World copy = new World(task, this, deadline);
    copy.steps = steps;
    copy.written = written;
    return copy;
  }

  /** A live view of the true facts that are not derived; {@link LiftedTask#show} names them. */
  public Set<GroundAtom> facts() {
    return Collections.unmodifiableSet(facts);
  }

  /** A live view of the fluents that have a value. */
  public Map<GroundAtom, Rational> values() {
    return Collections.unmodifiableMap(values);
  }

  /** How many actions have been applied. */
  public int steps() {
    return steps;
  }

  /** The fluents that the last action wrote, whether or not their values changed. */
  public Set<GroundAtom> written() {
    return written;
  }

  /** The metric's value, were the plan to end here; null where it has none. */
  public @Nullable Rational metric() {
    return value(task.metric().expression(), Term.emptyBinding(0));
  }

  public boolean meetsGoal() {
    return holds(task.goal(), Term.emptyBinding(task.goalSlots()));
  }

  /** A constraint that the states so far break whatever follows or, at the end, do not meet. */
  public @Nullable Obstacle brokenConstraint(boolean atEnd) {
    return trajectory.failure(this, atEnd);
  }

  /**
   * A value that is equal for two plans whose pasts are alike to all constraints, hard and soft.
   */
  public Object past() {
    return trajectory.summary();
  }

  /** How often the preferences of this name are violated, were the plan to end here. */
  public int violations(String preference) {
    return trajectory.violations(preference);
  }

  /** Applies the action, or leaves the state as it is and says why it cannot. */
  public @Nullable Obstacle apply(Schema action, int[] arguments) {
    deadline.check();
    int[] binding = action.bind(arguments);
    if (!holds(action.precondition(), binding)) {
      return () ->
          new FailureText(task, this, binding).ofFalse("precondition", action.precondition());
    }
    Changes changes = new Changes(task, this);
    for (EffectRule rule : action.effects()) {
      if (!forAll(
          rule.variables(),
          binding,
          () -> !holds(rule.condition(), binding) || changes.add(rule, binding))) {
        return changes.obstacle();
      }
    }
    trajectory.leave(this, action, binding);
    changes.commit(facts, values);
    derivations.forget();
    trajectory.enter(this);
    written = changes.written();
    steps++;
    return null;
  }

  public boolean holds(Formula formula, int[] binding) {
    if (formula instanceof Formula.Holds holds) {
      GroundAtom fact = holds.fact().ground(binding);
      return (derivations.isDerived(fact.symbol()) ? derivations.holds(fact) : facts.contains(fact))
          == holds.positive();
    }
    if (formula instanceof Formula.Same same) {
      return (same.left().object(binding) == same.right().object(binding)) == same.positive();
    }
    if (formula instanceof Formula.Compare compare) {
      Rational left = value(compare.left(), binding);
      Rational right = value(compare.right(), binding);
      return left != null
          && right != null
          && compare.relation().accepts(left.compareTo(right)) == compare.positive();
    }
    if (formula instanceof Formula.Junction junction) {
      for (Formula part : junction.parts()) {
        if (holds(part, binding) != junction.all()) {
          return !junction.all();
        }
      }
      return junction.all();
    }
    Formula.Quantified quantified = (Formula.Quantified) formula;
    boolean all = quantified.all();
    return forAll(quantified.variables(), binding, () -> holds(quantified.body(), binding) == all)
        == all;
  }

  /** The value; null where it reads a fluent that has none, or divides by zero. */
  public @Nullable Rational value(Expression expression, int[] binding) {
    if (expression instanceof Expression.Numeral numeral) {
      return numeral.value();
    }
    if (expression instanceof Expression.Read read) {
      return values.get(read.fluent().ground(binding));
    }
    if (!(expression instanceof Expression.Operation operation)) {
      return Rational.of(
          expression instanceof Expression.Violations count
              ? violations(count.preference())
              : steps);
    }
    List<Expression> operands = operation.operands();
    Rational result = value(operands.get(0), binding);
    for (int i = 1; i < operands.size() && result != null; i++) {
      Rational operand = value(operands.get(i), binding);
      result = operand == null ? null : operation.operator().apply(result, operand);
      if (result != null && !result.isIntegerWithin(62)) {
        deadline.check();
      }
    }
    return result == null ? null : operation.finish(result);
  }

  /** Whether the test passes for every choice of objects. It leaves the variables unbound. */
  public boolean forAll(List<Term.Variable> variables, int[] binding, BooleanSupplier test) {
    if (variables.isEmpty()) {
      return test.getAsBoolean();
    }
    deadline.check();
    Term.Variable first = variables.get(0);
    List<Term.Variable> rest = variables.subList(1, variables.size());
    boolean passes = true;
    for (int object = first.type().nextMember(0);
        passes && object >= 0;
        object = first.type().nextMember(object + 1)) {
      binding[first.slot()] = object;
      passes = forAll(rest, binding, test);
    }
    binding[first.slot()] = Term.UNBOUND;
    return passes;
  }
}
