package milplan.analysis;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Name;
import milplan.task.Task;

/**
 * Sets of facts of which at most one is true in any reachable state. Names only suggest candidates;
 * each is proved by induction over the ground actions.
 */
public final class MutexGroups {
  private final Task task;
  private final List<List<Action>> adders = new ArrayList<>();
  private final List<List<Integer>> groups = new ArrayList<>();
  private final List<IntArrayList> groupsOfFact = new ArrayList<>();

  /** An action that requires and deletes one fact, and adds another. */
  private record Handover(int from, int to) {}

  private MutexGroups(Task task) {
    this.task = task;
    for (int fact = 0; fact < task.facts().size(); fact++) {
      adders.add(new ArrayList<>());
      groupsOfFact.add(new IntArrayList());
    }
    for (Action action : task.actions()) {
      action
          .effects()
          .forEach(effect -> effect.adds().forEach(fact -> adders.get(fact).add(action)));
    }
  }

  public static MutexGroups of(Task task) {
    MutexGroups found = new MutexGroups(task);
    Set<List<Integer>> candidates = new LinkedHashSet<>();
    for (Set<Handover> handovers : found.handoversBySubject()) {
      candidates.addAll(components(handovers));
    }
    candidates.stream()
        .sorted(Comparator.comparingInt(group -> -group.size()))
        .filter(group -> !found.isSubsumed(group) && found.isInvariant(group, false))
        .forEachOrdered(found::add);
    return found;
  }

  /**
   * Also has the groups in which an action that adds a member deletes whichever other is true,
   * without requiring it. A model that follows a group by its consumed facts cannot use these.
   */
  public static MutexGroups withCleared(Task task) {
    MutexGroups found = of(task);
    Set<Handover> handovers = new LinkedHashSet<>();
    for (Action action : task.actions()) {
      for (int to : action.effect().adds()) {
        String symbol = task.facts().get(to).symbol();
        action.effects().stream()
            .flatMap(effect -> effect.deletes().stream())
            .filter(from -> task.facts().get(from).symbol().equals(symbol))
            .forEach(from -> handovers.add(new Handover(from, to)));
      }
    }
    components(handovers).stream()
        .filter(group -> !found.isSubsumed(group) && found.isInvariant(group, true))
        .forEachOrdered(found::add);
    return found;
  }

  public List<List<Integer>> groups() {
    return groups;
  }

  /** Whether the fact is false in every reachable state that satisfies the condition. */
  public boolean excludes(Condition condition, int fact) {
    for (Condition conjunct : condition.conjuncts()) {
      if (conjunct instanceof Condition.Literal literal
          && (literal.positive() ? areMutex(literal.fact(), fact) : literal.fact() == fact)) {
        return true;
      }
    }
    return false;
  }

  private boolean areMutex(int first, int second) {
    IntArrayList shared = groupsOfFact.get(first);
    for (int index = 0; first != second && index < shared.size(); index++) {
      if (groupsOfFact.get(second).contains(shared.getInt(index))) {
        return true;
      }
    }
    return false;
  }

  /** Handovers between facts about one object, between facts of one predicate, and all of them. */
  private Collection<Set<Handover>> handoversBySubject() {
    Map<String, Set<Handover>> bySubject = new LinkedHashMap<>();
    for (Action action : task.actions()) {
      for (int from : consumed(action)) {
        for (int to : action.effect().adds()) {
          Set<String> subjects = subjects(task.facts().get(from));
          Name target = task.facts().get(to);
          subjects.retainAll(subjects(target));
          // An action may hand over to two facts about one object, such as a place and a kind.
          target.arguments().stream()
              .filter(subjects::contains)
              .toList()
              .forEach(object -> subjects.add(object + " (" + target.symbol()));
          subjects.forEach(
              subject ->
                  bySubject
                      .computeIfAbsent(subject, key -> new LinkedHashSet<>())
                      .add(new Handover(from, to)));
        }
      }
    }
    return bySubject.values();
  }

  private static Set<String> subjects(Name fact) {
    Set<String> subjects = new LinkedHashSet<>(fact.arguments());
    subjects.add("(" + fact.symbol());
    subjects.add("");
    return subjects;
  }

  private static List<Integer> consumed(Action action) {
    List<Condition> required = action.precondition().conjuncts();
    return action.effect().deletes().stream()
        .filter(fact -> required.contains(new Condition.Literal(fact, true)))
        .toList();
  }

  private static List<List<Integer>> components(Set<Handover> handovers) {
    Map<Integer, List<Integer>> neighbours = new TreeMap<>();
    for (Handover handover : handovers) {
      neighbours.computeIfAbsent(handover.from, key -> new ArrayList<>()).add(handover.to);
      neighbours.computeIfAbsent(handover.to, key -> new ArrayList<>()).add(handover.from);
    }
    List<List<Integer>> components = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    for (int seed : neighbours.keySet()) {
      if (seen.add(seed)) {
        List<Integer> members = new ArrayList<>(List.of(seed));
        for (int next = 0; next < members.size(); next++) {
          neighbours.getOrDefault(members.get(next), List.of()).stream()
              .filter(seen::add)
              .forEach(members::add);
        }
        Collections.sort(members);
        components.add(members);
      }
    }
    return components;
  }

  private boolean isSubsumed(List<Integer> group) {
    return groupsOfFact
        .get(group.get(0))
        .intStream()
        .anyMatch(index -> new HashSet<>(groups.get(index)).containsAll(group));
  }

  /** An action that adds a member adds only one, and requires it or consumes another. */
  private boolean isInvariant(List<Integer> group, boolean mayClear) {
    Set<Integer> members = new HashSet<>(group);
    if (group.stream().filter(task.initial()::isTrue).count() > 1) {
      return false;
    }
    for (int fact : group) {
      for (Action action : adders.get(fact)) {
        boolean addsOne =
            action.effects().stream()
                .flatMap(effect -> effect.adds().stream())
                .allMatch(added -> added == fact || !members.contains(added));
        boolean makesRoom =
            action.precondition().conjuncts().contains(new Condition.Literal(fact, true))
                || consumed(action).stream().anyMatch(members::contains)
                || (mayClear
                    && group.stream().allMatch(other -> other == fact || clears(action, other)));
        if (!addsOne || !makesRoom) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether the action deletes the fact wherever that is true. */
  private static boolean clears(Action action, int fact) {
    Condition isTrue = new Condition.Literal(fact, true);
    return action.effects().stream()
        .filter(effect -> effect.condition().conjuncts().stream().allMatch(isTrue::equals))
        .anyMatch(effect -> effect.deletes().contains(fact));
  }

  private void add(List<Integer> group) {
    group.forEach(fact -> groupsOfFact.get(fact).add(groups.size()));
    groups.add(List.copyOf(group));
  }
}
