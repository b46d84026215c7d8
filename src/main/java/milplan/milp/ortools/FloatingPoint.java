package milplan.milp.ortools;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import milplan.math.Rational;
import milplan.milp.LinearProgram;
import milplan.milp.Outcome;
import milplan.milp.Outcome.Status;
import milplan.milp.ProvedBound;
import milplan.milp.ProvedBound.Source;
import milplan.milp.Solver;

/** Integer programs in floating point: which a back end gets, and what its word is worth. */
final class FloatingPoint {
  /** With larger weights, the presolve of HiGHS can kill the process, and SCIP prints errors. */
  private static final double MOST_WEIGHT = 1e6;

  /** A model is small if no weight is above the first, and no activity above the second. */
  private static final double SMALL_WEIGHT = 1e4;

  private static final double SMALL_ACTIVITY = 1e6;

  /** The error of an objective near zero, in scaled units. */
  private static final double ABSOLUTE_ERROR = 1e-5;

  /**
   * What a back end says.
   *
   * @param verdict unchecked; there is none unless the model is small
   */
  record Claim(
      Status status, Optional<Outcome.Solution> solution, ProvedBound verdict, double work) {}

  private FloatingPoint() {}

  /** Whether the back ends can be given this model. */
  static boolean bears(LinearProgram program) {
    return Magnitudes.largestWeight(program) <= MOST_WEIGHT
        && Magnitudes.largestDemand(program) <= Magnitudes.LARGE;
  }

  /** The back ends must bear the model, and its relaxation must not be unbounded. */
  static Claim solve(Engine engine, ScaledModel model, Solver.Effort effort) {
    MpRun run = MpRun.of(engine, model, effort);
    double[] values = run.values().stream().mapToDouble(Double::doubleValue).toArray();
    if (!Magnitudes.areFinite(values)) {
      return new Claim(Status.UNRELIABLE, Optional.empty(), ProvedBound.NONE, run.work());
    }
    boolean small =
        Magnitudes.largestWeight(model.relaxation()) <= SMALL_WEIGHT
            && Magnitudes.at(model, values.length > 0 ? values : model.reach()) <= SMALL_ACTIVITY;
    Optional<Outcome.Solution> solution =
        Optional.of(Outcome.Solution.rounded(values, it -> model.columns().get(it).integer()))
            .filter(unused -> values.length > 0);
    // A solver's objective may have drifted above that of its own solution.
    double bound =
        solution
            .map(it -> Math.min(run.bound(), it.valueOf(model.objective()).doubleValue()))
            .orElse(run.bound());
    ProvedBound verdict = small ? verdict(run.status(), bound) : ProvedBound.NONE;
    return new Claim(run.status(), solution, verdict, run.work());
  }

  private static ProvedBound verdict(Status status, double bound) {
    if (status == Status.INFEASIBLE) {
      return ProvedBound.refutedBy(Source.FLOATING_POINT);
    }
    if (!(Math.abs(bound) <= SMALL_ACTIVITY)) {
      return ProvedBound.NONE;
    }
    double least = bound - ABSOLUTE_ERROR - Engine.TOLERANCE * Math.abs(bound);
    return ProvedBound.claimedBy(
        Source.FLOATING_POINT,
        Rational.of(BigDecimal.valueOf(least).setScale(6, RoundingMode.FLOOR)));
  }
}
