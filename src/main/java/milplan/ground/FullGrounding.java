package milplan.ground;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import milplan.ground.reach.Exploration;
import milplan.ground.reach.SchemaInstance;
import milplan.ground.simplify.Simplifier;
import milplan.limit.Deadline;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.pddl.LiftedTask;
import milplan.pddl.lifted.Expression;
import milplan.pddl.lifted.Formula;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Task;

/**
 * A task grounded for questions about it: nothing is dropped as irrelevant, every action costs 1,
 * and any formula can be grounded afterwards.
 */
public final class FullGrounding {
  private final Deadline deadline;
  private final VariableTable variables;
  private final Linearizer linearizer;
  private final ConditionGrounder conditions;
  private final Task task;
  private final boolean hasAxioms;

  /**
   * Constraints and preferences are left out, so the task has at least the plans of the lifted one.
   */
  public FullGrounding(LiftedTask lifted, Deadline deadline) {
    Exploration exploration = Exploration.of(lifted, deadline);
    this.deadline = deadline;
    variables = new VariableTable(lifted, exploration.cells(), deadline);
    linearizer = new Linearizer(lifted, exploration.cells(), variables, deadline);
    conditions = new ConditionGrounder(exploration, variables, linearizer);
    hasAxioms = !new RuleGrounder(exploration, variables, conditions, deadline).axioms().isEmpty();
    Actions grounder =
        new Actions(lifted, exploration, variables, linearizer, Linear.of(Linearizer.TIME));
    List<Action> actions = new ArrayList<>();
    for (SchemaInstance instance : exploration.instances()) {
      deadline.check();
      Action action = grounder.of(instance, actions.size());
      if (action != null) {
        actions.add(action);
      }
    }
    task = variables.task(actions, Condition.TRUE, Rational.ZERO);
  }

  /**
   * Whether nothing grounded so far has needed a derived variable. Only then do the effects say all
   * that changes.
   */
  public boolean isLinear() {
    return !hasAxioms && variables.products().isEmpty() && !variables.terms().tracksAny();
  }

  /** The task, with a goal that always holds. */
  public Task task() {
    return task;
  }

  /** A condition that agrees with the formula in every reachable state. */
  public Condition condition(Formula formula, int[] binding) {
    return conditions.of(formula, binding);
  }

  /** The expression's value, wherever it has one. It may have variables that the task lacks. */
  public Linear value(Expression expression, int[] binding) {
    return linearizer.of(expression, binding, new ArrayList<>());
  }

  /** Every value that the fluent can have, among others. */
  public Interval range(int fluent) {
    return variables.range(fluent);
  }

  /** The values of an expression from {@link #value} while each fluent stays in its interval. */
  public Interval range(Linear expression, IntFunction<Interval> intervals) {
    return variables.terms().range(expression, intervals);
  }

  /** Whether an expression from {@link #value} has no min, max or abs left. */
  public boolean isLinear(Linear expression) {
    return variables.terms().isLinear(expression);
  }

  /**
   * A smaller task with the same optimum as this variant, which has other costs or another goal.
   */
  public Task simplify(Task variant) {
    if (!isLinear()) {
      throw new IllegalStateException("the task has derived variables");
    }
    return Simplifier.simplify(variant, variables.definedFacts(), deadline);
  }
}
