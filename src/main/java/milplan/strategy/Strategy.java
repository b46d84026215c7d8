package milplan.strategy;

import milplan.proof.Proofs;
import milplan.task.Task;

/** A way to find and prove an optimal plan. */
public interface Strategy {
  /**
   * Works until the ledger is done or nothing is left to try; throws {@link Deadline.Reached} when
   * time runs out. Everything found is in the ledger either way.
   *
   * @param task the task as {@code Grids.rescale} gives it
   */
  void solve(Task task, Settings settings, Proofs proofs);
}
