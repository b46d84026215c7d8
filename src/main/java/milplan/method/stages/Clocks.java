package milplan.method.stages;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import milplan.analysis.Footprint;
import milplan.analysis.MutexGroups;
import milplan.analysis.Ranges;
import milplan.limit.WorkMeter;
import milplan.math.Linear;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Condition.Literal;
import milplan.task.Effect;
import milplan.task.Task;
import milplan.task.Update;

/**
 * Finds the actions that end a period: those that most others cannot be moved across. Any choice is
 * sound, so these are rules of thumb.
 */
final class Clocks {
  /** Actions that advance or reset one variable, and the number that depend on them. */
  private record Candidate(List<Action> actions, int dependents, boolean isCalendar) {}

  private final Task task;
  private final WorkMeter meter;
  private final MutexGroups mutexes;

  /** They know only what a condition says itself, since the true ranges take long to find. */
  private final Ranges ranges;

  /** By variable, facts first: the ids of the actions that write it, and that touch it at all. */
  private final List<BitSet> writers = new ArrayList<>();

  private final List<BitSet> users = new ArrayList<>();
  private final Map<List<Action>, Candidate> candidates = new LinkedHashMap<>();

  /** The writers of groups that go round, as a store that is filled and emptied does too. */
  private final Set<List<Action>> rings = new HashSet<>();

  Clocks(Task task, WorkMeter meter) {
    this.task = task;
    this.meter = meter;
    meter.spend(5000L * task.actions().size());
    mutexes = MutexGroups.of(task);
    ranges = Ranges.unknown(task);
    for (int left = task.facts().size() + task.fluents().size(); left > 0; left--) {
      writers.add(new BitSet());
      users.add(new BitSet());
    }
    for (Action action : task.actions()) {
      meter.spend(4000);
      variables(Footprint.writtenBy(action)).forEach(it -> writers.get(it).set(action.id()));
      variables(Footprint.touchedBy(action)).forEach(it -> users.get(it).set(action.id()));
    }
    mutexes.groups().forEach(this::considerGroup);
    for (int fact = 0; fact < task.facts().size(); fact++) {
      considerSwitch(fact);
    }
    for (int fluent = 0; fluent < task.fluents().size(); fluent++) {
      considerFluent(fluent);
    }
    task.actions().stream().filter(Clocks::resets).forEach(it -> consider(List.of(it), false));
  }

  /**
   * The best candidate, with others that never apply where it does. There is none where it has a
   * twin, as each vehicle's refuelling has.
   */
  List<Action> ticks() {
    List<Candidate> ranked =
        candidates.values().stream()
            .sorted(
                Comparator.comparingInt((Candidate it) -> -it.dependents)
                    .thenComparingLong(
                        it -> -variables(Footprint.writtenBy(it.actions.get(0))).size())
                    .thenComparingInt(it -> it.actions.size()))
            .toList();
    List<Action> ticks = new ArrayList<>();
    for (Candidate candidate : ranked) {
      List<Action> more = candidate.actions.stream().filter(it -> !ticks.contains(it)).toList();
      if (more.stream().allMatch(it -> ticks.stream().allMatch(tick -> areExclusive(it, tick)))) {
        ticks.addAll(more);
      } else if (more.size() == candidate.actions.size() && areAlike(candidate, ranked.get(0))) {
        return List.of();
      }
    }
    return ticks;
  }

  /** Whether these step through named or numbered periods, which is more than a guess. */
  boolean isCalendar(List<Action> ticks) {
    return candidates.values().stream()
        .anyMatch(
            it -> it.isCalendar && !rings.contains(it.actions) && ticks.containsAll(it.actions));
  }

  /** The moves of the mutex group on which most actions depend, if most do. */
  List<Action> moves() {
    BitSet best = new BitSet();
    int most = task.actions().size() / 2;
    for (List<Integer> group : mutexes.groups()) {
      int dependents = union(group, users).cardinality();
      if (dependents > most) {
        most = dependents;
        best = union(group, writers);
      }
    }
    return actions(best).stream().filter(it -> !it.name().isHelper()).toList();
  }

  private static BitSet union(List<Integer> variables, List<BitSet> ids) {
    BitSet union = new BitSet();
    variables.forEach(variable -> union.or(ids.get(variable)));
    return union;
  }

  private static boolean areAlike(Candidate one, Candidate other) {
    return symbols(one).equals(symbols(other));
  }

  private static Set<String> symbols(Candidate candidate) {
    return candidate.actions.stream().map(it -> it.name().symbol()).collect(Collectors.toSet());
  }

  private boolean areExclusive(Action one, Action other) {
    meter.spend(2000);
    Condition both = Condition.all(List.of(one.precondition(), other.precondition()));
    return !ranges.isPossible(both)
        || both.conjuncts().stream()
            .anyMatch(
                it ->
                    it instanceof Literal need
                        && need.positive()
                        && mutexes.excludes(both, need.fact()));
  }

  /** Days as objects: each fact of the group has one successor. */
  private void considerGroup(List<Integer> group) {
    BitSet ids = union(group, writers);
    Map<List<Integer>, List<Integer>> successors = new HashMap<>();
    Set<Integer> members = Set.copyOf(group);
    for (Action action : actions(ids)) {
      meter.spend(500);
      List<Integer> from = action.effect().deletes().stream().filter(members::contains).toList();
      List<Integer> to = action.effect().adds().stream().filter(members::contains).toList();
      if (!successors.computeIfAbsent(from, unused -> to).equals(to)) {
        return;
      }
    }
    if (successors.keySet().containsAll(successors.values())) {
      rings.add(actions(ids));
    }
    if (successors.size() > 1) {
      consider(actions(ids), true);
    }
  }

  /** Day and night as one fact, which one action sets and another clears. */
  private void considerSwitch(int fact) {
    List<Action> actions = actions(writers.get(fact));
    if (actions.size() == 2
        && Stream.of(true, false)
            .map(truth -> new Literal(fact, truth))
            .allMatch(need -> actions.stream().anyMatch(it -> usesUp(it, need)))) {
      consider(actions, false);
    }
  }

  /** Days as a counter, or a fluent that is reset. */
  private void considerFluent(int fluent) {
    List<Action> all = actions(writers.get(task.facts().size() + fluent));
    meter.spend(500L * all.size());
    Linear value = Linear.of(fluent);
    // The first and the last period test one side only, since the other always holds.
    long dated = all.stream().filter(it -> ranges.of(value, it.precondition()).isPoint()).count();
    if (2 * dated > all.size()) {
      consider(all, true);
    }
    List<Action> assigning = all.stream().filter(it -> assigned(it).contains(fluent)).toList();
    if (2 * assigning.size() <= task.actions().size()
        && assigning.stream().allMatch(Clocks::isRepeatable)) {
      consider(assigning, false);
    }
    if (all.size() == 1 && assigning.isEmpty()) {
      Action tick = all.get(0);
      boolean isTested = Footprint.of(tick.precondition()).hasFluent(fluent);
      if (!assigned(tick).isEmpty() || (isRepeatable(tick) && (isTested || resets(tick)))) {
        boolean isDate = isTested || Footprint.of(task.goal()).hasFluent(fluent);
        consider(all, isDate && (resets(tick) || !assigned(tick).isEmpty()));
      }
    }
  }

  /** Whether it can be repeated, and does more than add constants. */
  private static boolean resets(Action action) {
    Effect always = action.effect();
    return isRepeatable(action)
        && !(action.isConstant() && always.adds().isEmpty() && always.deletes().isEmpty());
  }

  private static boolean isRepeatable(Action action) {
    return action.precondition().conjuncts().stream()
        .noneMatch(it -> it instanceof Literal need && usesUp(action, need));
  }

  private static boolean usesUp(Action action, Literal need) {
    return action.precondition().conjuncts().contains(need)
        && (need.positive() ? action.effect().deletes() : action.effect().adds())
            .contains(need.fact());
  }

  /** The fluents whose change depends on the state. */
  private static List<Integer> assigned(Action action) {
    List<Integer> fluents = new ArrayList<>();
    for (Effect effect : action.effects()) {
      for (Update update : effect.updates()) {
        if (!update.change().isConstant() || !effect.condition().equals(Condition.TRUE)) {
          fluents.add(update.fluent());
        }
      }
    }
    return fluents;
  }

  /** Adding constants to one stock makes two actions depend on each other only in a calendar. */
  private void consider(List<Action> actions, boolean isCalendar) {
    BitSet dependents = new BitSet();
    for (Action action : actions) {
      meter.spend(3000 + task.actions().size() / 8);
      dependents.set(action.id());
      List<Integer> assigned = assigned(action);
      for (int variable : variables(Footprint.writtenBy(action))) {
        int fluent = variable - task.facts().size();
        if (isCalendar
            || fluent < 0
            || assigned.contains(fluent)
            || writers.get(variable).cardinality() == 1) {
          dependents.or(users.get(variable));
        }
      }
      for (Effect effect : action.effects()) {
        Stream.concat(effect.updates().stream().map(Update::change), Stream.of(effect.cost()))
            .flatMap(read -> read.variables().boxed())
            .forEach(fluent -> dependents.or(writers.get(task.facts().size() + fluent)));
        variables(Footprint.of(effect.condition())).forEach(it -> dependents.or(writers.get(it)));
      }
    }
    if (2 * dependents.cardinality() > task.actions().size()
        && actions.stream().noneMatch(it -> it.name().isHelper())) {
      candidates.merge(
          actions,
          new Candidate(actions, dependents.cardinality(), isCalendar),
          (one, other) -> one.isCalendar ? one : other);
    }
  }

  private List<Action> actions(BitSet ids) {
    return ids.stream().mapToObj(task.actions()::get).toList();
  }

  private List<Integer> variables(Footprint footprint) {
    List<Integer> variables = new ArrayList<>();
    footprint.facts().forEach(variables::add);
    footprint.fluents().forEach(fluent -> variables.add(task.facts().size() + fluent));
    return variables;
  }
}
