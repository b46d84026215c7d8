package milplan.model.stage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import milplan.analysis.Automorphisms;
import milplan.analysis.Automorphisms.Permutation;
import milplan.analysis.Footprint;
import milplan.analysis.Scope;
import milplan.task.Action;
import milplan.task.Name;
import milplan.task.State;
import milplan.task.Task;

/**
 * Breaks the symmetry of objects that can be swapped, such as equal bins, where each has a fact
 * that says that it is in use. Renaming the objects of any plan gives one that uses them from the
 * first on.
 */
final class AlikeObjects {
  /** An object is tried against so many earlier ones. */
  private static final int MOST_TRIES = 4;

  private final Task task;

  /** For each set of alike objects, their facts. No object is in two sets. */
  private final List<List<Integer>> sets = new ArrayList<>();

  AlikeObjects(Scope scope) {
    task = scope.task();
    Automorphisms automorphisms = new Automorphisms(task, scope.meter());
    Set<String> taken = new HashSet<>();
    for (List<Integer> facts : candidates(scope)) {
      List<List<Integer>> found = new ArrayList<>();
      for (int fact : facts.stream().filter(it -> !taken.contains(object(it))).toList()) {
        found.stream()
            .limit(MOST_TRIES)
            .filter(
                set ->
                    automorphisms
                        .confirm(swap(object(set.get(0)), object(fact)))
                        .filter(this::keepsInitialState)
                        .isPresent())
            .findFirst()
            .ifPresentOrElse(set -> set.add(fact), () -> found.add(new ArrayList<>(List.of(fact))));
      }
      found.removeIf(set -> set.size() == 1);
      found.forEach(set -> set.forEach(fact -> taken.add(object(fact))));
      sets.addAll(found);
    }
  }

  /** By predicate, the facts of one object that stay true once they are, and that are no goal. */
  private Collection<List<Integer>> candidates(Scope scope) {
    BitSet others = task.initial().trueFacts();
    Footprint.of(task.goal()).facts().forEach(others::set);
    for (Action action : task.actions()) {
      scope.meter().spend(200);
      action.effects().forEach(effect -> effect.deletes().forEach(others::set));
    }
    Map<String, List<Integer>> candidates = new LinkedHashMap<>();
    for (int fact = others.nextClearBit(0);
        fact < task.facts().size();
        fact = others.nextClearBit(fact + 1)) {
      Name name = task.facts().get(fact);
      if (name.arguments().size() == 1) {
        candidates.computeIfAbsent(name.symbol(), unused -> new ArrayList<>()).add(fact);
      }
    }
    return candidates.values();
  }

  private String object(int fact) {
    return task.facts().get(fact).arguments().get(0);
  }

  private static Map<String, String> swap(String one, String other) {
    return Map.of(one, other, other, one);
  }

  private boolean keepsInitialState(Permutation images) {
    State state = task.initial();
    return IntStream.range(0, images.facts().length)
            .allMatch(fact -> state.isTrue(fact) == state.isTrue(images.facts()[fact]))
        && IntStream.range(0, images.fluents().length)
            .allMatch(fluent -> state.value(fluent).equals(state.value(images.fluents()[fluent])));
  }

  /** The facts that tell the order. */
  Footprint facts() {
    return Footprint.of(sets.stream().flatMap(List::stream).toList(), List.of());
  }

  /** At the end, no object is in use unless the one before it is. */
  void order(IndicatorModel model, Valuation end) {
    for (List<Integer> set : sets) {
      for (int next = 1; next < set.size(); next++) {
        model.atMost(
            end.facts().get(set.get(next)), end.facts().get(set.get(next - 1)), "symmetry");
      }
    }
  }

  /** The plan with its objects renamed into that order. */
  List<Action> sorted(List<Action> plan) {
    if (sets.isEmpty()) {
      return plan;
    }
    State state = task.initial();
    for (Action action : plan) {
      state = state.after(action);
    }
    BitSet inUse = state.trueFacts();
    Map<String, String> renaming = new HashMap<>();
    for (List<Integer> set : sets) {
      List<Integer> byUse =
          set.stream().sorted(Comparator.comparing(it -> !inUse.get(it))).toList();
      for (int place = 0; place < set.size(); place++) {
        renaming.put(object(byUse.get(place)), object(set.get(place)));
      }
    }
    Map<Name, Action> byName = new HashMap<>();
    task.actions().forEach(action -> byName.put(action.name(), action));
    return plan.stream()
        .map(
            it ->
                it.name().equals(renamed(it.name(), renaming))
                    ? it
                    : byName.getOrDefault(renamed(it.name(), renaming), it))
        .toList();
  }

  private static Name renamed(Name name, Map<String, String> renaming) {
    return new Name(
        name.symbol(), name.arguments().stream().map(it -> renaming.getOrDefault(it, it)).toList());
  }
}
