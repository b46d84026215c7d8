package milplan.method.stages;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import milplan.analysis.Scope;
import milplan.counting.Counts;
import milplan.counting.sequence.CountSequencer;
import milplan.model.stage.StageModel.Part;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.State;
import milplan.task.Task;

/** Orders the counts of each stage of a solution. */
record StageSequencer(Scope scope) {
  /** The units of work for each try at one stage. */
  private static final double WORK = 0.01;

  private static final long TICKS_PER_ACTION = 3000;

  /** Longer plans would fill the memory. */
  private static final long MOST_ACTIONS = 5_000_000;

  /**
   * The steps as far as they could be ordered.
   *
   * @param exactParts how many parts, from the first, have an order with the solution's end
   */
  record Sequence(List<Action> steps, int exactParts) {}

  Sequence sequence(List<Part> parts) {
    long length = parts.stream().flatMap(it -> it.counts().values().stream()).reduce(0L, Long::sum);
    if (length > MOST_ACTIONS) {
      return new Sequence(List.of(), 0);
    }
    scope.meter().spend(TICKS_PER_ACTION * length);
    Task task = scope.task();
    List<Action> steps = new ArrayList<>();
    State state = task.initial();
    int exactParts = parts.size();
    for (int index = 0; index < parts.size(); index++) {
      Part part = parts.get(index);
      List<Action> cases = List.copyOf(part.counts().keySet());
      Optional<List<Action>> order =
          index < exactParts ? order(state, part, cases, part.end()) : Optional.empty();
      if (order.isEmpty()) {
        exactParts = Math.min(exactParts, index);
        List<Action> whole = cases.stream().map(it -> task.actions().get(it.id())).toList();
        order = order(state, part, whole, Condition.TRUE);
      }
      if (order.isEmpty()) {
        break;
      }
      for (Action action : order.get()) {
        steps.add(action);
        state = state.after(action);
      }
    }
    return new Sequence(steps, exactParts);
  }

  /** The actions stand for the part's cases, one for each. */
  private Optional<List<Action>> order(State from, Part part, List<Action> actions, Condition end) {
    Task task = scope.task();
    List<Action> renumbered = new ArrayList<>();
    for (Action it : actions) {
      renumbered.add(
          new Action(
              renumbered.size(),
              it.name(),
              it.precondition(),
              it.effect(),
              it.conditionalEffects()));
    }
    Task stage = new Task(task.facts(), task.fluents(), renumbered, from, end, task.initialCost());
    Counts counts = new Counts(List.copyOf(part.counts().values()), List.of(), Optional.empty());
    return new CountSequencer(stage, scope.ranges())
        .schedule(List.of(counts), WORK)
        .map(
            order ->
                order.stream().map(it -> task.actions().get(actions.get(it.id()).id())).toList());
  }
}
