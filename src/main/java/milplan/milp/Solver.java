package milplan.milp;

import java.util.Map;
import milplan.limit.Deadline;
import milplan.math.Rational;

/** Solves models. Implementations are stateless and may be used by several threads. */
public interface Solver {
  /**
   * How much to spend on one solve.
   *
   * @param work a deterministic budget, in units of roughly a second; may be infinite
   * @param hint values to start from, by column; it may be partial, and a back end may ignore it
   * @param firstSolution whether to stop at the first solution
   */
  record Effort(
      Deadline deadline, double work, Map<Integer, Rational> hint, boolean firstSolution) {
    public static Effort of(Deadline deadline, double work) {
      return new Effort(deadline, work, Map.of(), false);
    }

    public static Effort unlimited(Deadline deadline) {
      return of(deadline, Double.POSITIVE_INFINITY);
    }
  }

  Outcome solve(Model model, Effort effort);
}
