package milplan.method;

import java.time.Duration;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import milplan.limit.Deadline;
import milplan.limit.WorkMeter;
import milplan.math.Rational;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.milp.Solver;

/**
 * The user's choices that a strategy obeys.
 *
 * @param horizon solve this one horizon of SCN, whatever the strategy
 * @param maxHorizon build no horizon above this
 * @param disabled methods switched off for an ablation
 */
public record Settings(
    Solver solver,
    Deadline deadline,
    int threads,
    OptionalInt horizon,
    OptionalInt maxHorizon,
    Set<String> disabled) {
  /** What handing a model to a solver takes, in units of work for each non-zero. */
  private static final double LOADING_WORK = 1.5e-5;

  private static final double LINEAR_LOADING_WORK = 3e-6;

  /** A linear program may take this many times its budget, since a cut-off one gives nothing. */
  private static final double LINEAR_GRACE = 4;

  /**
   * A solve is abandoned after so many seconds for each unit of its budget, and at least so many.
   */
  private static final double SECONDS_PER_WORK = 20;

  private static final double LEAST_OVERRUN = 3;

  /**
   * A solve cannot be paused, so it waits until the meter allows the work that it is likely to
   * take. One that takes far longer than that is abandoned. Its results are dropped, so that they
   * do not depend on the clock.
   */
  public Outcome solve(
      Model model, double budget, double likelyWork, Solver.Style style, WorkMeter meter) {
    return solve(model, budget, likelyWork, style, Map.of(), meter);
  }

  /** The same, from values for some or all of the columns. */
  public Outcome solve(
      Model model,
      double budget,
      double likelyWork,
      Solver.Style style,
      Map<Integer, Rational> hint,
      WorkMeter meter) {
    boolean isLinear = model.columns().stream().noneMatch(Model.Column::integer);
    double loading = (isLinear ? LINEAR_LOADING_WORK : LOADING_WORK) * (double) model.nonZeros();
    meter.reserve(Math.min(budget, likelyWork) + loading);
    double allowed = isLinear ? LINEAR_GRACE * budget : budget;
    double seconds =
        Math.max(LEAST_OVERRUN, SECONDS_PER_WORK * Math.max(budget + loading, allowed));
    Duration overrun = Duration.ofMillis((long) (1000 * seconds));
    boolean mayOverrun = overrun.compareTo(deadline.remaining()) < 0;
    Deadline own = Deadline.after(mayOverrun ? overrun : deadline.remaining());
    Outcome outcome;
    try (Deadline.Registration unused = deadline.onCancel(own::cancel)) {
      outcome = solver.solve(model, new Solver.Effort(own, allowed, hint, false, style));
    }
    if (mayOverrun && own.isReached() && !deadline.isReached()) {
      outcome = Outcome.bare(Outcome.Status.LIMIT, seconds / 2);
    }
    meter.spendWork(outcome.work());
    return outcome;
  }

  public Settings withDeadline(Deadline other) {
    return new Settings(solver, other, threads, horizon, maxHorizon, disabled);
  }

  public Settings withSolver(Solver other) {
    return new Settings(other, deadline, threads, horizon, maxHorizon, disabled);
  }

  public Settings onOneThread() {
    return new Settings(solver, deadline, 1, horizon, maxHorizon, disabled);
  }

  public boolean allows(String method) {
    return !disabled.contains(method);
  }
}
