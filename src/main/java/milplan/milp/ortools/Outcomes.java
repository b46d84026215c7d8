package milplan.milp.ortools;

import milplan.limit.Deadline;

/** What all back ends' outcomes have in common. */
final class Outcomes {
  private Outcomes() {}

  /** The work of handing a model over, so that no solve is free. */
  static double overhead(long size) {
    return 1e-3 + 2e-6 * size;
  }

  /** The time left, never zero, which the back ends read as no limit. */
  static long millisLeft(Deadline deadline) {
    return Math.max(1, deadline.remaining().toMillis());
  }
}
