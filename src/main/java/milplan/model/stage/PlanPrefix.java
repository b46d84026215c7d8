package milplan.model.stage;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import milplan.analysis.Footprint;
import milplan.analysis.Scope;
import milplan.math.Linear;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Effect;
import milplan.task.Name;
import milplan.task.Task;

/**
 * The rows of a plan's beginning: counts · step · counts · … · counts. Each step applies one
 * dividing action, and the stages between them count the others. An empty answer of any method is a
 * proof that no plan goes on in that way.
 */
public final class PlanPrefix {
  /**
   * What all prefixes of one division share.
   *
   * @param whole the count of the whole plan, on the variables that are not timed
   */
  private record Layout(
      Scope scope,
      Factoring factoring,
      Stage.Result whole,
      List<Action> dividing,
      List<Action> counted,
      LastingNeeds invariants,
      AlikeObjects alike) {}

  /** Each part copies the lists of all before it. So many of their entries count as one row. */
  private static final int COPIES_PER_ROW = 400;

  private final Layout layout;
  private final IndicatorModel model;
  private final List<Stage.Result> parts;
  private final Valuation end;

  private PlanPrefix(Layout layout, IndicatorModel model, List<Stage.Result> parts, Valuation end) {
    this.layout = layout;
    this.model = model;
    this.parts = parts;
    this.end = end;
  }

  /**
   * Up to the first dividing action. The scope has no cost limit.
   *
   * @param mayFactor whether variables for which the order seems not to matter get no stages
   */
  public static Optional<PlanPrefix> first(Scope scope, List<Action> dividing, boolean mayFactor) {
    Task task = scope.task();
    Factoring factoring = mayFactor ? Factoring.of(scope, dividing) : Factoring.none(task);
    List<Action> classes = List.copyOf(factoring.classes().keySet());
    List<Action> counted = new ArrayList<>(classes);
    counted.removeAll(new HashSet<>(dividing));
    counted.removeIf(action -> action.name().isHelper());

    IndicatorModel model = new IndicatorModel(scope.meter());
    Valuation initial = Valuation.initial(task);
    Stage.Result whole =
        Stage.add(model, scope, initial, new RunningTotals(task), factoring.untimed(), false);
    LastingNeeds invariants = new LastingNeeds(task, classes, scope.meter());
    Layout layout =
        new Layout(scope, factoring, whole, dividing, counted, invariants, new AlikeObjects(scope));
    // No stage touches the other variables, so they reach the goal with their last values.
    Valuation start = whole.end().with(factoring.timed(), initial);
    return new PlanPrefix(layout, model, List.of(), start).then(counted, false);
  }

  /** Up to the dividing action after the next. */
  public Optional<PlanPrefix> longer() {
    return then(layout.dividing, true).flatMap(it -> it.then(layout.counted, false));
  }

  /** The plans that have no further dividing action. The helper actions that end them come last. */
  public Optional<StageModel> ending() {
    List<Action> helpers =
        layout.factoring.classes().keySet().stream().filter(it -> it.name().isHelper()).toList();
    return helpers.isEmpty() ? atGoal() : then(helpers, false).flatMap(PlanPrefix::atGoal);
  }

  private Optional<StageModel> atGoal() {
    Task task = layout.scope.task();
    for (Condition.Literal need : Operator.literals(task.goal())) {
      if (end.of(need).isZero()) {
        return Optional.empty();
      }
    }
    Effect none = new Effect(Condition.TRUE, List.of(), List.of(), List.of(), Linear.ZERO);
    return then(List.of(new Action(0, Name.helper("goal"), task.goal(), none, List.of())), true)
        .map(
            it ->
                new StageModel(
                    task, it.model, parts, layout.factoring, layout.whole, layout.alike));
  }

  /** The plans that have one or more. A last stage counts all actions. */
  public Optional<StageModel> continuing() {
    return then(layout.dividing, true)
        .flatMap(it -> it.then(List.copyOf(layout.factoring.classes().keySet()), false))
        .flatMap(PlanPrefix::atGoal)
        .map(StageModel::forBoundsOnly);
  }

  public int steps() {
    return parts.size() / 2;
  }

  /** Whether the plan has no more dividing actions than this prefix. */
  public boolean covers(List<Action> plan) {
    Set<Action> dividing = Set.copyOf(layout.dividing);
    return plan.stream().filter(dividing::contains).count() <= steps();
  }

  /** Whether its last step can be added to any plan that ends before it, at no cost. */
  public boolean lastStepIsHarmless() {
    Task task = layout.scope.task();
    Footprint kept = Footprint.of(task.goal()).plus(layout.alike.facts());
    return task.actions().stream().noneMatch(it -> it.name().isHelper())
        && parts.get(parts.size() - 2).stage().operators.stream()
            .filter(Operator::isWhole)
            .map(Operator::action)
            .anyMatch(
                step ->
                    task.goal().conjuncts().containsAll(step.precondition().conjuncts())
                        && step.effects().stream().allMatch(it -> it.cost().isZero())
                        && !Footprint.writtenBy(step).overlaps(kept));
  }

  /** Whether the goal holds wherever it ends, and going on cannot pay. */
  public boolean makesMoreStepsUseless() {
    return layout.scope.costsOnlyRise()
        && !isFactored()
        && !new StageReach(model, end, layout.scope.ranges())
            .admits(layout.scope.task().goal().negate());
  }

  public boolean isFactored() {
    return !layout.factoring.untimed().isEmpty();
  }

  /** The number of rows, roughly, or of those that would take as much memory as its parts. */
  public long size() {
    Task task = layout.scope.task();
    long copied = (long) model.size() + task.facts().size() + task.fluents().size() + parts.size();
    return Math.max(model.size(), copied * parts.size() / COPIES_PER_ROW);
  }

  private Optional<PlanPrefix> then(List<Action> actions, boolean isStep) {
    IndicatorModel rows = model.copy();
    RunningTotals totals =
        parts.isEmpty()
            ? new RunningTotals(layout.scope.task())
            : parts.get(parts.size() - 1).stage().totals;
    Stage.Result part = Stage.add(rows, layout.scope, end, totals, actions, isStep);
    if (!isStep) {
      layout.invariants.add(rows, part.end());
    }
    if (!rows.propagate()) {
      return Optional.empty();
    }
    List<Stage.Result> more = new ArrayList<>(parts);
    more.add(part);
    return Optional.of(new PlanPrefix(layout, rows, more, part.end().simplified(rows)));
  }
}
