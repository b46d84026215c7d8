package milplan.model.stage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import milplan.analysis.Automorphisms;
import milplan.analysis.Automorphisms.Permutation;
import milplan.analysis.Scope;
import milplan.math.Linear;
import milplan.task.Action;
import milplan.task.Name;
import milplan.task.State;
import milplan.task.Task;

/**
 * Breaks the symmetry of objects that can be swapped, such as equal bins, where each has an action
 * that opens it. Renaming the objects of any plan gives one that opens them from the first on.
 */
final class AlikeObjects {
  /** An object is tried against so many earlier ones that look like it. */
  private static final int MOST_TRIES = 4;

  private final Task task;

  /** For each set of alike objects, their opening actions. No object is in two sets. */
  private final List<List<Action>> sets = new ArrayList<>();

  AlikeObjects(Scope scope, List<Action> dividing) {
    task = scope.task();
    Set<Action> steps = new HashSet<>(dividing);
    Map<List<Object>, List<Action>> candidates = new LinkedHashMap<>();
    for (Action action : task.actions()) {
      scope.meter().spend(200);
      if (isOpening(action) && !steps.contains(action)) {
        List<Object> look = List.of(action.name().symbol(), action.effect().cost());
        candidates.computeIfAbsent(look, unused -> new ArrayList<>()).add(action);
      }
    }
    Automorphisms automorphisms = new Automorphisms(task, scope.meter());
    Set<String> taken = new HashSet<>();
    for (List<Action> actions : candidates.values()) {
      List<List<Action>> found = new ArrayList<>();
      for (Action action : actions.stream().filter(it -> !taken.contains(object(it))).toList()) {
        found.stream()
            .limit(MOST_TRIES)
            .filter(
                set ->
                    automorphisms
                        .confirm(swap(object(set.get(0)), object(action)))
                        .filter(this::keepsInitialState)
                        .isPresent())
            .findFirst()
            .ifPresentOrElse(
                set -> set.add(action), () -> found.add(new ArrayList<>(List.of(action))));
      }
      found.removeIf(set -> set.size() == 1);
      found.forEach(set -> set.forEach(action -> taken.add(object(action))));
      sets.addAll(found);
    }
  }

  /** It costs something and adds a fact. Any other action would give a weak order. */
  private static boolean isOpening(Action action) {
    return action.name().arguments().size() == 1
        && action.isConstant()
        && !action.effect().adds().isEmpty()
        && !action.effect().cost().isZero();
  }

  private static String object(Action opening) {
    return opening.name().arguments().get(0);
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

  /** No object is opened more often than the one before it. */
  void order(IndicatorModel model, Function<Action, Linear> total) {
    for (List<Action> set : sets) {
      for (int next = 1; next < set.size(); next++) {
        model.atMost(total.apply(set.get(next)), total.apply(set.get(next - 1)), "symmetry");
      }
    }
  }

  /** The plan with its objects renamed into that order. */
  List<Action> sorted(List<Action> plan) {
    if (sets.isEmpty()) {
      return plan;
    }
    Map<Action, Integer> counts = new HashMap<>();
    plan.forEach(action -> counts.merge(action, 1, Integer::sum));
    Map<String, String> renaming = new HashMap<>();
    for (List<Action> set : sets) {
      List<Action> byUse =
          set.stream().sorted(Comparator.comparingInt(it -> -counts.getOrDefault(it, 0))).toList();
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
