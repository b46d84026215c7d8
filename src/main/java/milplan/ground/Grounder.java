package milplan.ground;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import milplan.ground.piecewise.PiecewiseTerms;
import milplan.ground.piecewise.TrackedMaxima;
import milplan.ground.reach.Exploration;
import milplan.ground.reach.SchemaInstance;
import milplan.ground.rewrite.EndActions;
import milplan.ground.rewrite.EndCost;
import milplan.ground.rewrite.Monitors;
import milplan.ground.rewrite.SoftGoal;
import milplan.ground.rewrite.ViolationCosts;
import milplan.ground.simplify.Simplifier;
import milplan.ground.simplify.UnreadParts;
import milplan.limit.Deadline;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.pddl.Diagnostic;
import milplan.pddl.LiftedTask;
import milplan.pddl.Nesting;
import milplan.pddl.PddlException;
import milplan.pddl.Place;
import milplan.pddl.lifted.Term;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.DerivedTask;
import milplan.task.DerivedVariables;
import milplan.task.GroundTask;
import milplan.task.Task;

/**
 * Grounds a task. A plan of the ground task, less its helper actions, is a plan of the lifted one,
 * at the same cost (negated under {@code maximize}). A plan of the lifted task, less the steps that
 * the ground task lacks and with its helpers, is a plan of the ground task that costs no more.
 *
 * <p>Facts, fluents and actions come in the order of their declarations, then of their objects.
 * Where a part of the goal is plainly out of reach, the task is just that part, as a fact under its
 * name.
 */
public final class Grounder {
  private final LiftedTask lifted;
  private final Deadline deadline;
  private final Exploration exploration;
  private final VariableTable variables;
  private final Linearizer linearizer;
  private final ConditionGrounder conditions;
  private final RuleGrounder rules;
  private final Map<Place, Diagnostic> errors = new LinkedHashMap<>();

  private Grounder(LiftedTask lifted, Deadline deadline) {
    this.lifted = lifted;
    this.deadline = deadline;
    this.exploration = Exploration.of(lifted, deadline);
    this.variables = new VariableTable(lifted, exploration.cells(), deadline);
    this.linearizer = new Linearizer(lifted, exploration.cells(), variables, deadline);
    this.conditions = new ConditionGrounder(exploration, variables, linearizer);
    this.rules = new RuleGrounder(exploration, variables, conditions, deadline);
  }

  /**
   * The task for a model with a horizon: linear, and with no action but the user's.
   *
   * @throws PddlException if the task has no such form, or passes one of the limits
   */
  public static Task ground(LiftedTask lifted, Deadline deadline) {
    return (Task) groundForHorizons(lifted, deadline).task();
  }

  /** As {@link #ground}, for a caller that shows warnings. */
  public static Grounding groundForHorizons(LiftedTask lifted, Deadline deadline) {
    return Nesting.call(lifted.depth(), () -> new Grounder(lifted, deadline).run(true));
  }

  /**
   * Any task. It may have helper actions, and is a {@link Task} wherever rewriting makes it one.
   *
   * @throws PddlException if the task passes one of the limits
   */
  public static Grounding groundWithWarnings(LiftedTask lifted, Deadline deadline) {
    return Nesting.call(lifted.depth(), () -> new Grounder(lifted, deadline).run(false));
  }

  private Grounding run(boolean forHorizons) {
    Goal goal = new Goal(lifted, exploration.quantifiers(), conditions);
    Linear metric = metric(goal);
    List<Action> actions = actions(metric);
    try {
      goal.require(lifted.goal(), Term.emptyBinding(lifted.goalSlots()));
    } catch (PddlException e) {
      note(e);
    }
    if (!errors.isEmpty()) {
      throw new PddlException(List.copyOf(errors.values()));
    }
    ConstraintGrounder constraints =
        new ConstraintGrounder(lifted, exploration.quantifiers(), conditions, variables);
    PiecewiseTerms terms = variables.terms();
    TrackedMaxima maxima = new TrackedMaxima(terms, actions, deadline);
    metric = maxima.track(metric, forHorizons);
    EndCost finalCost = finalCost(metric);
    actions = maxima.updatedActions(metric);
    DerivedVariables derived =
        new DerivedVariables(List.copyOf(variables.products().values()), rules.axioms());
    // Every product starts at 0 in the table. It is paid for at the end, as is a piecewise term.
    Rational initialCost =
        metric.evaluate(
            fluent ->
                fluent == Linearizer.TIME || terms.isTerm(fluent)
                    ? Rational.ZERO
                    : variables.start(fluent));
    Task task = variables.task(actions, Condition.TRUE, initialCost);
    List<SoftGoal> softGoals = List.of();
    if (!constraints.isEmpty()) {
      Monitors monitors = new Monitors(task, derived, deadline);
      softGoals = constraints.rewrite(monitors, goal, metric);
      task = monitors.task();
    }
    List<Diagnostic> warnings = IdleActions.warnings(lifted, exploration.cells(), actions);
    warnings.addAll(goal.warnings());
    if (goal.isHopeless()) {
      return new Grounding(goal.hopelessTask(), warnings);
    }
    if (softGoals.isEmpty() && finalCost.isZero()) {
      IdleActions.constantMetric(lifted, actions).ifPresent(warnings::add);
    }
    if (forHorizons && !terms.isLinear(metric)) {
      throw new PddlException(
          terms
              .place(metric)
              .unsupported(
                  "this part of the metric has a product or is-violated with min, max or abs")
              .withHint(ViolationCosts.HORIZON_HINT));
    }
    task = task.withGoal(goal.condition());
    return new Grounding(
        forHorizons
            ? withoutHelpers(task, softGoals, finalCost, derived)
            : finish(EndActions.add(task, softGoals, finalCost, deadline), derived),
        warnings);
  }

  private EndCost finalCost(Linear metric) {
    Linear changing = metric.withoutConstant();
    Map<Condition, Linear> cases = new LinkedHashMap<>();
    variables
        .terms()
        .split(
            Condition.TRUE,
            only(changing, variables.terms()::isTerm),
            (condition, part) -> cases.merge(condition, part, Linear::plus));
    cases.values().removeIf(Linear::isZero);
    return new EndCost(cases, only(changing, variables.products()::containsKey));
  }

  private static Linear only(Linear sum, IntPredicate kept) {
    return sum.substitute(variable -> kept.test(variable) ? Linear.of(variable) : Linear.ZERO);
  }

  private Task withoutHelpers(
      Task task, List<SoftGoal> softGoals, EndCost finalCost, DerivedVariables derived) {
    if (!derived.isEmpty()
        && finish(EndActions.add(task, softGoals, finalCost, deadline), derived)
            instanceof DerivedTask beyond) {
      throw refusal(beyond.derived());
    }
    return (Task) finish(ViolationCosts.add(task, softGoals, deadline), derived);
  }

  /**
   * @param draft its derived variables are yet to be told from the others
   */
  private GroundTask finish(Task draft, DerivedVariables derived) {
    Task task = draft;
    if (!derived.isEmpty()) {
      UnreadParts unread = new UnreadParts(draft, derived, deadline);
      task = unread.task();
      DerivedVariables read = unread.derived();
      if (!read.isEmpty()) {

        return new DerivedTask(
            task.facts(),
            task.fluents(),
            task.actions(),
            read.evaluated(task.initial()),
            task.goal(),
            task.initialCost(),
            read,
            variables.totalRanges());
      }
    }
    return Simplifier.simplify(task, variables.definedFacts(), deadline);
  }

  private PddlException refusal(DerivedVariables derived) {
    Map<Place, Diagnostic> reasons = new LinkedHashMap<>();
    Stream.concat(
            derived.axioms().stream().map(rules::origin),
            derived.products().stream().map(product -> linearizer.origin(product.fluent())))
        .forEach(
            reason ->
                reasons.putIfAbsent(reason.place(), reason.withHint(ViolationCosts.HORIZON_HINT)));
    return new PddlException(List.copyOf(reasons.values()));
  }

  private Linear metric(Goal goal) {
    try {
      List<Condition> needs = new ArrayList<>();
      Linear metric = linearizer.of(lifted.metric().expression(), Term.emptyBinding(0), needs);
      goal.requireMetric(Condition.all(needs));
      return lifted.maximizes() ? metric.negate() : metric;
    } catch (PddlException e) {
      note(e);
      return Linear.ZERO;
    }
  }

  /** After an error in one instance, the others of its schema are skipped. */
  private List<Action> actions(Linear metric) {
    Actions grounder = new Actions(lifted, exploration, variables, linearizer, metric);
    List<Action> actions = new ArrayList<>();
    String refused = "";
    for (SchemaInstance instance : exploration.instances()) {
      deadline.check();
      try {
        Action action =
            instance.schema().name().equals(refused) ? null : grounder.of(instance, actions.size());
        if (action != null) {
          actions.add(action);
        }
      } catch (PddlException e) {
        note(e);
        refused = instance.schema().name();
      }
    }
    return actions;
  }

  private void note(PddlException refusal) {
    for (Diagnostic error : refusal.errors()) {
      errors.putIfAbsent(error.place(), error);
    }
  }
}
