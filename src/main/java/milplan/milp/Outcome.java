package milplan.milp;

import java.util.List;
import java.util.Optional;
import milplan.math.Linear;
import milplan.math.Rational;

/**
 * What a solve established. INFEASIBLE and the bound are proofs: an adapter withholds them where
 * the model's numbers are beyond its back end's tolerances. A solution is only a candidate.
 *
 * @param solution the best assignment found, integer variables rounded
 * @param bound no solution's objective, constant included, is below this; the solver's error is
 *     already subtracted, and an all-integer objective is rounded up to its next possible value
 * @param work the deterministic work spent, in the units of {@link Solver.Effort#work()}
 */
public record Outcome(
    Status status, Optional<Solution> solution, Optional<Rational> bound, double work) {
  /** Why the solver stopped. */
  public enum Status {
    /** The search finished with a solution. Only the bound says what that proves. */
    SOLVED,
    /** Proved to have no solution. */
    INFEASIBLE,
    /** The objective seems to have no finite minimum; not a proof. */
    UNBOUNDED,
    /** Out of work or time; more of it may help. */
    LIMIT,
    /** Numerical trouble, or an infeasibility that cannot be trusted; more work will not help. */
    UNRELIABLE
  }

  /** A value for every column. */
  public record Solution(List<Rational> values) {
    public Rational valueOf(Linear expression) {
      return expression.evaluate(values::get);
    }
  }
}
