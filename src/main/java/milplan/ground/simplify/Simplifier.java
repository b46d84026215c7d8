package milplan.ground.simplify;

import java.util.BitSet;
import java.util.Optional;
import milplan.limit.Deadline;
import milplan.task.Task;

/** Runs the simplifications in order. */
public final class Simplifier {
  /** Each round can expose more to drop; in a long chain, the rest is not worth a round each. */
  private static final int MOST_ROUNDS = 10;

  private Simplifier() {}

  /**
   * A task with the same optimum.
   *
   * @param definedFacts the facts that say that a fluent has a value; nothing deletes them
   */
  public static Task simplify(Task task, BitSet definedFacts, Deadline deadline) {
    Task simplest = DefinednessOrder.apply(task, definedFacts, deadline);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Optional<Task> smaller = IrrelevantParts.smaller(simplest, deadline);
      if (smaller.isEmpty()) {
        break;
      }
      simplest = smaller.get();
    }
    return UnreachableGoals.reduce(simplest, deadline);
  }
}
