package milplan.milp.ortools;

import java.util.Optional;
import milplan.limit.Deadline;
import milplan.milp.Outcome;

/** What all back ends' outcomes have in common. */
final class Outcomes {
  private Outcomes() {}

  static Outcome bare(Outcome.Status status, double work) {
    return new Outcome(status, Optional.empty(), Optional.empty(), work);
  }

  static Outcome plusWork(Outcome outcome, double work) {
    return new Outcome(
        outcome.status(), outcome.solution(), outcome.bound(), outcome.work() + work);
  }

  /** The work of handing a model over, so that no solve is free. */
  static double overhead(ScaledModel model) {
    return 1e-3 + 2e-6 * model.size();
  }

  /** The time left, never zero, which the back ends read as no limit. */
  static long millisLeft(Deadline deadline) {
    return Math.max(1, deadline.remaining().toMillis());
  }
}
