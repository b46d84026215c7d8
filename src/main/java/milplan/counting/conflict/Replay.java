package milplan.counting.conflict;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import milplan.limit.WorkMeter;
import milplan.search.space.VariableSet;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.State;
import milplan.task.Task;

/**
 * Tries an order that a projection allows on the whole task, to see what the projection lacks. The
 * counted actions that do not change its pattern are applied as early as they can be.
 */
final class Replay {
  private final Task task;
  private final WorkMeter meter;
  private final VariableSet pattern;

  /** Tests of these variables count as true. */
  private final VariableSet ignored;

  /** By action id. */
  private final long[] left;

  private final List<Action> others;
  private final List<Action> applied = new ArrayList<>();
  private State state;

  Replay(Task task, long[] counts, VariableSet pattern, VariableSet ignored, WorkMeter meter) {
    this.task = task;
    this.pattern = pattern;
    this.ignored = ignored;
    this.meter = meter;
    left = counts.clone();
    others =
        task.actions().stream()
            .filter(action -> counts[action.id()] > 0 && !pattern.areChangedBy(action))
            .toList();
    state = task.initial();
    meter.spend(20L * counts.length);
  }

  /** The actions that it has applied. */
  List<Action> applied() {
    return applied;
  }

  /**
   * Variables outside the pattern that are in the order's way; none if there are none to be seen.
   *
   * @param order for each step, the actions that look alike in the projection
   */
  VariableSet flaw(List<List<Action>> order) {
    applyOthers();
    for (List<Action> step : order) {
      meter.spend(10L * step.size());
      List<Action> choices = step.stream().filter(action -> left[action.id()] > 0).toList();
      Optional<Action> next = choices.stream().filter(this::applies).findFirst();
      if (next.isEmpty()) {
        return flawOf(choices);
      }
      apply(next.get());
      applyOthers();
    }
    List<Action> unused = others.stream().filter(action -> left[action.id()] > 0).toList();
    return unused.isEmpty()
        ? unmet(task.goal()).findFirst().orElse(VariableSet.none())
        : flawOf(unused);
  }

  private void applyOthers() {
    for (int size = -1; size < applied.size(); ) {
      size = applied.size();
      for (Action action : others) {
        while (left[action.id()] > 0 && applies(action)) {
          apply(action);
        }
      }
    }
  }

  private boolean applies(Action action) {
    meter.spend(400);
    return action.precondition().conjuncts().stream()
        .allMatch(part -> part.holds(state) || VariableSet.readBy(part).overlaps(ignored));
  }

  private void apply(Action action) {
    meter.spend(1000 + 4L * task.fluents().size());
    state = state.after(action);
    left[action.id()]--;
    applied.add(action);
  }

  /** What most of these actions wait for; or else anything new that one of them touches. */
  private VariableSet flawOf(List<Action> blocked) {
    Map<VariableSet, Integer> waiting = new LinkedHashMap<>();
    blocked.forEach(
        action ->
            unmet(action.precondition()).forEach(read -> waiting.merge(read, 1, Integer::sum)));
    return waiting.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .or(
            () ->
                blocked.stream()
                    .flatMap(action -> action.precondition().conjuncts().stream())
                    .map(VariableSet::readBy)
                    .filter(this::isNew)
                    .findFirst())
        .orElse(VariableSet.none());
  }

  private Stream<VariableSet> unmet(Condition condition) {
    meter.spend(1500);
    return condition.conjuncts().stream()
        .filter(part -> !part.holds(state))
        .map(VariableSet::readBy)
        .filter(this::isNew);
  }

  private boolean isNew(VariableSet read) {
    return !read.overlaps(ignored) && pattern.with(read).size() > pattern.size();
  }
}
