package milplan.counting;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import milplan.analysis.Footprint;
import milplan.analysis.Needs;
import milplan.analysis.Scope;
import milplan.counting.cut.CutRows;
import milplan.counting.cut.Fleet;
import milplan.counting.cut.Kind;
import milplan.counting.cut.Writers;
import milplan.counting.flow.Approaches;
import milplan.counting.flow.Flow;
import milplan.counting.projection.Projection;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Task;
import org.jspecify.annotations.Nullable;

/** The counting relaxation of a whole plan: segments from the initial state to the goal. */
public final class CountsModel {
  private final Model model;
  private final Scope scope;
  private final List<Segment> segments = new ArrayList<>();
  private final List<Map<Action, Linear>> openings;
  private final FirstUses firstUses;
  private final List<Approaches> approaches;

  private final CutRows cutRows;

  private final Cuts cuts;
  private @Nullable Writers writers;
  private @Nullable Fleet fleet;

  /**
   * The projections are pairwise disjoint. With several segments they are not contracted, and have
   * an exit at every node.
   */
  public CountsModel(Scope scope, List<Projection> projections, Division division, Cuts cuts) {
    this(scope, projections, division, cuts, need -> !isLeftToFlows(need, projections));
  }

  /** The net changes alone, without first uses: a weaker model of about a third of the size. */
  public static CountsModel ofNetChanges(Scope scope) {
    return new CountsModel(scope, List.of(), Division.NONE, new Cuts(), need -> false);
  }

  private CountsModel(
      Scope scope,
      List<Projection> projections,
      Division division,
      Cuts cuts,
      Predicate<Condition> isNeed) {
    this.scope = scope;
    this.cuts = cuts;
    model = new Model(scope.meter());

    Task task = scope.task();
    Snapshot state = Snapshot.initial(task);
    for (int index = 0; index < division.segments(); index++) {
      List<Flow> flows = new ArrayList<>();
      for (Projection projection : projections) {
        flows.add(
            new Flow(
                model,
                scope,
                projection,
                index == 0 ? null : segments.get(index - 1).flows().get(flows.size())));
      }
      flows.forEach(cuts::applyTo);
      segments.add(new Segment(model, scope, state, flows));
      state = segments.get(index).end();
    }
    state.require(task.goal(), Linear.ONE, model);
    state.require(scope.ending(), Linear.ONE, model);
    openings = division.constrain(model, scope, segments);
    for (int cut = 0; cut < openings.size(); cut++) {
      Snapshot before = segments.get(cut).end();
      openings.get(cut).forEach((action, on) -> before.require(action.precondition(), on, model));
    }
    Needs needs = new Needs(task.actions(), task.goal(), scope.ranges(), isNeed);
    firstUses = new FirstUses(model, scope, needs, this::count);
    addLastingEffects(state);
    cuts.applyTo(firstUses);
    cuts.applyConflicts(model, scope, this::count);
    if (segments.size() == 1) {
      new Spans(model, scope, this::count).addRows(firstUses.reachedComparisons());
    }
    approaches =
        segments.size() > 1
            ? List.of()
            : segments.get(0).flows().stream()
                .map(flow -> new Approaches(model, flow, firstUses::used))
                .toList();
    cutRows = new CutRows(this, cuts.rows());
    firstUses.guard(cuts.guarded());
    model.minimize(
        Linear.sum(segments.stream().map(Segment::cost).toList()).plus(task.initialCost()));
    scope
        .limit()
        .ifPresent(limit -> model.within(model.objective(), Interval.atMost(limit), () -> "limit"));
  }

  /**
   * Each such expression is at least its initial value, and at least zero if its action is used.
   */
  private void addLastingEffects(Snapshot end) {
    for (Action action : scope.task().actions()) {
      for (Linear lasting : scope.monotony().lastingEffects(action)) {
        Rational start = lasting.evaluate(scope.task().initial()::value);
        model.atLeast(
            lasting.substitute(end.values()::get),
            Linear.ONE.minus(firstUses.used(action)).times(start),
            () -> "lasting");
      }
    }
  }

  /** A projection knows more about its own comparisons than their rows could add. */
  private static boolean isLeftToFlows(Condition need, List<Projection> projections) {
    return need instanceof Condition.Comparison
        && projections.stream()
            .anyMatch(projection -> projection.pattern().covers(Footprint.of(need)));
  }

  public Model model() {
    return model;
  }

  /** How often the whole plan applies the action. */
  public Linear count(Action action) {
    return segments.size() == 1
        ? segments.get(0).count(action)
        : Linear.sum(segments.stream().map(segment -> segment.count(action)).toList());
  }

  /** Whether the model may exchange a plan's uses of the action for others that are no dearer. */
  public boolean isContracted(Action action) {
    return segments.get(0).flows().stream()
        .anyMatch(flow -> flow.projection().contracted().get(action.id()));
  }

  public List<Counts> read(Outcome.Solution solution) {
    List<Counts> parts = new ArrayList<>();
    for (Segment segment : segments) {
      parts.add(
          new Counts(
              scope.task().actions().stream()
                  .map(action -> solution.valueOf(segment.count(action)).longValueExact())
                  .toList(),
              segment.flows().stream().map(flow -> flow.read(solution)).toList(),
              opening(parts.size(), solution)));
    }
    return parts;
  }

  /** The nearest whole counts to a solution of the linear relaxation, by action id. */
  public long[] rounded(Outcome.Solution solution) {
    return scope.task().actions().stream()
        .mapToLong(action -> Math.round(solution.valueOf(count(action)).doubleValue()))
        .toArray();
  }

  private Optional<Action> opening(int segment, Outcome.Solution solution) {
    return segment == 0
        ? Optional.empty()
        : openings.get(segment - 1).entrySet().stream()
            .filter(choice -> !solution.valueOf(choice.getValue()).isZero())
            .map(Map.Entry::getKey)
            .findFirst();
  }

  public CutRows cutRows() {
    return cutRows;
  }

  public Scope scope() {
    return scope;
  }

  public FirstUses firstUses() {
    return firstUses;
  }

  public List<Approaches> approaches() {
    return approaches;
  }

  public Writers writers() {
    writers = writers == null ? new Writers(scope) : writers;
    return writers;
  }

  /** Those that limit the fluent. */
  public List<Kind> kindsOf(int fluent) {
    return cuts.kindsOf(fluent);
  }

  public Fleet fleet() {
    fleet = fleet == null ? new Fleet(this) : fleet;
    return fleet;
  }

  /** The flow that has the fluent in its pattern, if one spans the whole plan. */
  public Optional<Flow> wholeFlowOf(int fluent) {
    return segments.size() == 1 ? segments.get(0).flowOfFluent(fluent) : Optional.empty();
  }

  /** Whether the model adds up the fluent's changes action by action, and not along a flow. */
  public boolean hasChanges(int fluent) {
    return segments.get(0).flowOfFluent(fluent).isEmpty();
  }

  /** What the action's applications add to such a fluent. */
  public Linear change(Action action, int fluent) {
    return Linear.sum(segments.stream().map(segment -> segment.change(action, fluent)).toList());
  }

  /** Adds the cuts that the solution breaks, and says whether any is new. */
  public boolean separate(List<Counts> parts, Cuts cuts) {
    int before = cuts.size();
    for (Counts part : parts) {
      part.routes()
          .forEach(
              route ->
                  route.islands().forEach(island -> cuts.addIsland(route.projection(), island)));
    }
    cuts.addGuards(firstUses.lackingGuards(Counts.totals(parts)));
    Siblings siblings = new Siblings(scope.task());
    firstUses
        .open()
        .brokenLandmarks(Counts.totals(parts))
        .forEach(set -> siblings.of(set).forEach(cuts::addLandmark));
    return cuts.size() > before;
  }
}
