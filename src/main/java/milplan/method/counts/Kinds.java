package milplan.method.counts;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import milplan.analysis.Footprint;
import milplan.analysis.Scope;
import milplan.counting.cut.Kind;
import milplan.counting.solve.ProvedRanges;
import milplan.math.Interval;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Update;

/**
 * Finds the facts that decide a capacity. Such a fact is only ever added, or only ever deleted, by
 * actions that make room. The loads are the fluents that rise where that room is used.
 */
final class Kinds {
  /** Each takes a linear program of the task's size. */
  private static final int MOST_KINDS = 64;

  private final Scope scope;
  private final BitSet added = new BitSet();
  private final BitSet deleted = new BitSet();
  private final BitSet required = new BitSet();

  /** By fact, the fluents that its writers raise. */
  private final Map<Integer, Set<Integer>> rooms = new TreeMap<>();

  /** By fluent, the fluents that rise where it falls. */
  private final Map<Integer, Set<Integer>> exchanges = new HashMap<>();

  Kinds(Scope scope) {
    this.scope = scope;
    for (Action action : scope.task().actions()) {
      scope.meter().spend(1000);
      action.effects().forEach(effect -> effect.adds().forEach(added::set));
      action.effects().forEach(effect -> effect.deletes().forEach(deleted::set));
      Footprint.of(action.precondition()).facts().forEach(required::set);
      noteChanges(action);
    }
  }

  private void noteChanges(Action action) {
    Set<Integer> raised = changed(action, Interval::isNonPositive);
    if (!raised.isEmpty()) {
      Footprint.writtenBy(action)
          .facts()
          .forEach(fact -> rooms.computeIfAbsent(fact, key -> new TreeSet<>()).addAll(raised));
      changed(action, Interval::isNonNegative)
          .forEach(
              fluent -> exchanges.computeIfAbsent(fluent, key -> new TreeSet<>()).addAll(raised));
    }
  }

  /** The fluents with a least value that the action changes, but for such changes. */
  private Set<Integer> changed(Action action, Predicate<Interval> isIgnored) {
    return action.effect().updates().stream()
        .filter(update -> scope.ranges().of(update.fluent()).lower() != null)
        .filter(update -> !isIgnored.test(scope.ranges().of(update.change())))
        .map(Update::fluent)
        .collect(Collectors.toSet());
  }

  /** Also proves the loads' ranges for all kinds together. */
  List<Kind> prove(ProvedRanges ranges) {
    List<Kind> kinds = new ArrayList<>();
    for (int fact : rooms.keySet()) {
      Set<Integer> loads = loads(fact);
      if (required.get(fact)
          && added.get(fact) != deleted.get(fact)
          && !loads.isEmpty()
          && kinds.size() < MOST_KINDS) {
        ranges.boundTogether(loads);
        kinds.add(
            new Kind(
                fact, !deleted.get(fact), ranges.given(new Condition.Literal(fact, true), loads)));
      }
    }
    return kinds;
  }

  private Set<Integer> loads(int fact) {
    Set<Integer> loads = new TreeSet<>();
    for (int room : rooms.getOrDefault(fact, Set.of())) {
      if (exchanges.containsKey(room)) {
        loads.add(room);
        loads.addAll(exchanges.get(room));
      }
    }
    return loads;
  }
}
