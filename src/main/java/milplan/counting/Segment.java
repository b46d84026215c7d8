package milplan.counting;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import milplan.analysis.Footprint;
import milplan.analysis.Scope;
import milplan.counting.flow.EarlyBalance;
import milplan.counting.flow.Flow;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Model;
import milplan.task.Action;
import milplan.task.Effect;
import milplan.task.Fluent;
import milplan.task.Task;
import milplan.task.Update;

/**
 * A stretch of a plan as one count for each action, with the state that it ends in and its cost.
 */
public final class Segment {
  private final Model model;
  private final Scope scope;
  private final List<Flow> flows;
  private final List<Linear> counts = new ArrayList<>();

  /** By action id. */
  private final List<List<Firing>> firings = new ArrayList<>();

  private final Snapshot end;
  private final Linear cost;

  /** The segment that starts in this state, which may be made of variables. */
  public Segment(Model model, Scope scope, Snapshot start) {
    this(model, scope, start, List.of());
  }

  Segment(Model model, Scope scope, Snapshot start, List<Flow> flows) {
    this.model = model;
    this.scope = scope;
    this.flows = flows;
    Task task = scope.task();
    task.actions().forEach(action -> counts.add(newCount(action)));
    flows.forEach(flow -> flow.matchCounts(this::count));
    flows.forEach(flow -> new EarlyBalance(model, scope, flow, this::count).addRows(start));
    FactBalance balance = new FactBalance(scope);
    List<Linear.Builder> changes = task.fluents().stream().map(fluent -> Linear.builder()).toList();
    Linear.Builder costs = Linear.builder();
    for (Action action : task.actions()) {
      firings.add(newFirings(action));
      for (Firing firing : firings.get(action.id())) {
        balance.record(action, firing.effect(), firing.count());
        for (Update update : firing.effect().updates()) {
          if (flowOfFluent(update.fluent()).isEmpty()) {
            changes.get(update.fluent()).add(firing.total(update.change()));
          }
        }
        costs.add(firing.total(firing.effect().cost()));
        firing.addSummedConditions();
      }
    }
    cost = costs.build();
    end =
        new Snapshot(
            IntStream.range(0, task.facts().size())
                .mapToObj(fact -> endFact(fact, start, balance))
                .toList(),
            IntStream.range(0, changes.size())
                .mapToObj(fluent -> endValue(fluent, start, changes.get(fluent).build()))
                .toList());
    for (List<Integer> group : scope.mutexes().groups()) {
      model.atMost(
          Linear.sum(group.stream().map(end.facts()::get).toList()), Linear.ONE, () -> "mutex");
    }
  }

  public Linear count(Action action) {
    return counts.get(action.id());
  }

  public Snapshot end() {
    return end;
  }

  public Linear cost() {
    return cost;
  }

  /** What the action's applications add to a fluent that is in no flow. */
  Linear change(Action action, int fluent) {
    Linear.Builder change = Linear.builder();
    for (Firing firing : firings.get(action.id())) {
      for (Update update : firing.effect().updates()) {
        if (update.fluent() == fluent) {
          change.add(firing.total(update.change()));
        }
      }
    }
    return change.build();
  }

  List<Flow> flows() {
    return flows;
  }

  /**
   * The actions are applied only where the switch is 1, as far as they have caps to say so with.
   */
  public void onlyIf(List<Action> actions, Linear on) {
    if (on.equals(Linear.ONE)) {
      return;
    }
    List<Action> capped =
        actions.stream()
            .filter(action -> !count(action).isZero() && scope.count(action).isBounded())
            .toList();
    Rational together = scope.count(capped).upper();
    if (together != null) {
      model.atMost(
          Linear.sum(capped.stream().map(this::count).toList()),
          on.times(together),
          () -> "only_if");
    }
    for (Action action : capped) {
      Rational cap = scope.count(action).max();
      if (together == null || cap.isBelow(together)) {
        model.atMost(count(action), on.times(cap), () -> "only_if");
      }
    }
  }

  /**
   * Given that only these actions follow the first of them: a fluent that one of them lowers ends
   * no lower than the last of them can leave it.
   */
  public void endWith(List<Action> last) {
    Map<Integer, List<Action>> lowering = new TreeMap<>();
    for (Action action : last) {
      Footprint.writtenBy(action)
          .fluents()
          .filter(fluent -> !scope.ranges().change(action, Linear.of(fluent)).isNonNegative())
          .forEach(
              fluent -> lowering.computeIfAbsent(fluent, key -> new ArrayList<>()).add(action));
    }
    lowering.forEach(
        (fluent, actions) -> {
          Rational least = scope.ranges().of(fluent).lower();
          Rational floor =
              actions.stream()
                  .map(action -> scope.ranges().after(action, fluent))
                  .reduce(Interval::hull)
                  .orElseThrow()
                  .lower();
          if (least != null && floor != null && floor.isAbove(least)) {
            Linear lowered = model.binary(() -> "lowered");
            onlyIf(actions, lowered);
            model.atLeast(
                end.values().get(fluent),
                lowered.times(floor.minus(least)).plus(least),
                () -> "floor");
          }
        });
  }

  private Linear newCount(Action action) {
    for (Flow flow : flows) {
      if (flow.projection().contracted().get(action.id())) {
        return flow.pathUses(action);
      }
    }
    Interval range = scope.count(action);
    return range.isPoint() ? Linear.ZERO : model.variable(range, true, () -> "count" + action);
  }

  /** A conditional effect fires at most as often as its action is applied. */
  private List<Firing> newFirings(Action action) {
    Linear count = count(action);
    if (count.isZero()) {
      return List.of();
    }
    List<Firing> own = new ArrayList<>();
    own.add(
        new Firing(
            model,
            scope,
            action,
            action.effect(),
            count,
            fluent -> flowOfFluent(fluent).flatMap(flow -> flow.moment(action, fluent))));
    for (Effect effect : action.conditionalEffects()) {
      Linear fired = model.variable(scope.count(action), true, () -> "fired" + action);
      model.atMost(fired, count, () -> "fires_with_action");
      own.add(new Firing(model, scope, action, effect, fired, fluent -> Optional.empty()));
    }
    return own;
  }

  private Linear endFact(int fact, Snapshot start, FactBalance balance) {
    return flows.stream()
        .filter(flow -> flow.projection().pattern().hasFact(fact))
        .findFirst()
        .map(flow -> flow.endTruth(fact))
        .orElseGet(() -> balance.end(fact, start.facts().get(fact), model));
  }

  private Linear endValue(int fluent, Snapshot start, Linear change) {
    Linear value =
        flowOfFluent(fluent)
            .map(flow -> flow.endValue(fluent))
            .orElseGet(() -> start.values().get(fluent).plus(change));
    if (value.isConstant() || value.equals(start.values().get(fluent))) {
      return value;
    }
    Fluent known = scope.task().fluents().get(fluent);
    Linear last =
        model.variable(scope.ranges().of(fluent), known.integral(), () -> "end" + known.name());
    model.equal(last, value, () -> "net_change" + known.name());
    return last;
  }

  Optional<Flow> flowOfFluent(int fluent) {
    return flows.stream().filter(flow -> flow.projection().pattern().hasFluent(fluent)).findFirst();
  }
}
