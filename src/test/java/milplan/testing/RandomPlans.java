package milplan.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import milplan.task.Action;
import milplan.task.State;
import milplan.task.Task;

/** Random valid plans, with detours, for checking that a relaxation admits every plan. */
public final class RandomPlans {
  private RandomPlans() {}

  /** An applicable sequence of this length, or a shorter one that ends where nothing applies. */
  public static List<Action> walk(Task task, Random random, int length) {
    List<Action> walk = new ArrayList<>();
    State state = task.initial();
    while (walk.size() < length) {
      List<Action> applicable = Exhaustive.applicable(task, state);
      if (applicable.isEmpty()) {
        break;
      }
      Action action = applicable.get(random.nextInt(applicable.size()));
      walk.add(action);
      state = state.after(action);
    }
    return walk;
  }

  /**
   * A random walk of up to {@code detour} actions and then a shortest way to the goal; nothing only
   * if the task is unsolvable. The state space must be finite.
   */
  public static Optional<List<Action>> plan(Task task, Random random, int detour) {
    List<Action> plan = walk(task, random, random.nextInt(detour + 1));
    while (true) {
      State state = task.initial();
      for (Action action : plan) {
        state = state.after(action);
      }
      Optional<List<Action>> rest = Exhaustive.shortestPlan(task, state);
      if (rest.isPresent() || plan.isEmpty()) {
        return rest.map(end -> Stream.concat(plan.stream(), end.stream()).toList());
      }
      plan.remove(plan.size() - 1);
    }
  }
}
