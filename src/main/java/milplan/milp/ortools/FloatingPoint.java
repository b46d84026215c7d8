package milplan.milp.ortools;

import com.google.ortools.linearsolver.MPSolver;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import milplan.math.Rational;
import milplan.milp.Outcome;
import milplan.milp.Outcome.Status;
import milplan.milp.Solver;

/** Turns the claims of a floating-point back end into proofs, or withholds them. */
final class FloatingPoint {
  private static final double ORDINARY_TOLERANCE = 1e-7;
  private static final double TIGHT_TOLERANCE = 1e-9;

  /** The error of an objective near zero, in scaled units. */
  private static final double ABSOLUTE_ERROR = 1e-5;

  /** The back ends take numbers near 1e20 for infinite, and say so on the standard error. */
  private static final double HOPELESS = 1e18;

  private FloatingPoint() {}

  static Outcome solve(Engine engine, ScaledModel model, Solver.Effort effort) {
    double data = Magnitudes.ofData(model);
    if (data > HOPELESS) {
      return Outcomes.bare(Status.UNRELIABLE, Outcomes.overhead(model));
    }
    boolean mayBeUnbounded =
        model.plainBound().filter(bound -> bound.doubleValue() > -Magnitudes.TIGHT).isEmpty();
    if (mayBeUnbounded && engine != Engine.GLOP) {
      // SCIP can circle for ever at a root whose relaxation is unbounded, and no limit on work sees
      // it.
      Outcome relaxed = solve(Engine.GLOP, model.relaxed(), effort);
      if (relaxed.status() == Status.UNBOUNDED) {
        return unboundedIfFeasible(engine, model, effort, relaxed.work());
      }
    }
    Outcome outcome = attempt(engine, model, effort, data);
    if (outcome.status() == Status.INFEASIBLE && mayBeUnbounded) {
      // "Infeasible or unbounded" arrives as "infeasible".
      return unboundedIfFeasible(engine, model, effort, outcome.work());
    }
    if (outcome.status() == Status.LIMIT
        && outcome.bound().isEmpty()
        && engine != Engine.GLOP
        && !effort.deadline().isReached()) {
      Outcome relaxed = solve(Engine.GLOP, model.relaxed(), effort);
      return new Outcome(
          Status.LIMIT, outcome.solution(), relaxed.bound(), outcome.work() + relaxed.work());
    }
    return outcome;
  }

  /** Without an objective, infeasibility is not in doubt. */
  private static Outcome unboundedIfFeasible(
      Engine engine, ScaledModel model, Solver.Effort effort, double spent) {
    Outcome check = solve(engine, model.withoutObjective(), effort);
    Status status = check.solution().isPresent() ? Status.UNBOUNDED : check.status();
    return new Outcome(status, check.solution(), Optional.empty(), spent + check.work());
  }

  /**
   * Solves with the tolerance that this magnitude needs, and again if the answer shows a larger.
   */
  private static Outcome attempt(
      Engine engine, ScaledModel model, Solver.Effort effort, double expected) {
    boolean tight = expected > Magnitudes.ORDINARY;
    double tolerance = tight ? TIGHT_TOLERANCE : ORDINARY_TOLERANCE;
    MpRun run = MpRun.of(engine, model, effort, tolerance);
    double[] values = run.values().stream().mapToDouble(Double::doubleValue).toArray();
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      return Outcomes.bare(Status.UNRELIABLE, run.work());
    }
    double magnitude =
        Math.max(
            expected, values.length > 0 ? Magnitudes.at(model, values) : Magnitudes.forced(model));
    boolean trusted = magnitude <= engine.trusted();
    if (trusted
        && !tight
        && magnitude > Magnitudes.ORDINARY
        && engine != Engine.GLOP
        && run.status() != Status.LIMIT) {
      return Outcomes.plusWork(attempt(engine, model, effort, magnitude), run.work());
    }
    if (run.status() == Status.INFEASIBLE
        && trusted
        && effort.style() != Solver.Style.WITHOUT_PRESOLVE
        && (engine == Engine.GLOP || tight)) {
      // A presolve in floating point can refute a model that has solutions, and nothing checks
      // that.
      Solver.Effort bare = effort.in(Solver.Style.WITHOUT_PRESOLVE);
      return Outcomes.plusWork(attempt(engine, model, bare, expected), run.work());
    }
    if (run.status() == Status.INFEASIBLE) {
      return Outcomes.bare(trusted ? Status.INFEASIBLE : Status.UNRELIABLE, run.work());
    }
    return withBound(engine, model, run, values, trusted, tolerance);
  }

  /**
   * Goes on from the basis of a linear program that GLOP holds. That is fastest without scaling,
   * but a small reduced cost then passes for zero, so such a solve gives no bound.
   */
  static Outcome resume(MPSolver glop, ScaledModel model, Solver.Effort effort) {
    boolean scales = effort.style() != Solver.Style.RESUMING;
    MpRun run =
        MpRun.ofLoaded(
            Engine.GLOP,
            glop,
            model,
            scales ? effort.in(Solver.Style.WITHOUT_PRESOLVE) : effort,
            ORDINARY_TOLERANCE);
    double[] values = run.values().stream().mapToDouble(Double::doubleValue).toArray();
    return run.status() == Status.SOLVED && Magnitudes.at(model, values) <= Engine.GLOP.trusted()
        ? withBound(Engine.GLOP, model, run, values, scales, ORDINARY_TOLERANCE)
        : Outcomes.bare(
            run.status() == Status.LIMIT ? Status.LIMIT : Status.UNRELIABLE, run.work());
  }

  private static Outcome withBound(
      Engine engine,
      ScaledModel model,
      MpRun run,
      double[] values,
      boolean trusted,
      double tolerance) {
    Optional<Rational> bound = Optional.empty();
    if (trusted && Math.abs(run.bound()) <= engine.trusted()) {
      double error =
          ABSOLUTE_ERROR
              + (engine == Engine.GLOP ? ORDINARY_TOLERANCE : tolerance) * Math.abs(run.bound());
      bound =
          Optional.of(
              Rational.of(BigDecimal.valueOf(run.bound() - error).setScale(6, RoundingMode.FLOOR)));
    }
    return new Outcome(
        run.status(),
        values.length > 0 ? Optional.of(exact(model, values)) : Optional.empty(),
        bound,
        run.work());
  }

  private static Outcome.Solution exact(ScaledModel model, double[] values) {
    List<Rational> exact = new ArrayList<>(values.length);
    for (int column = 0; column < values.length; column++) {
      int digits = model.columns().get(column).integer() ? 0 : 9;
      exact.add(
          values[column] == 0
              ? Rational.ZERO
              : Rational.of(
                  BigDecimal.valueOf(values[column]).setScale(digits, RoundingMode.HALF_EVEN)));
    }
    return new Outcome.Solution(exact);
  }
}
