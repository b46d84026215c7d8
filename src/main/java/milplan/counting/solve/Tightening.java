package milplan.counting.solve;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import milplan.counting.CountsModel;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Model;
import milplan.milp.Outcome;

/**
 * Bounds and solutions for a model whose flows are too hard in integers. It adds cutting planes to
 * the linear relaxation. If they raise its bound well towards the known one, it then solves the
 * relaxation in which only some totals are whole, where parity and the number of trips come to
 * bear.
 */
final class Tightening {
  private enum Stage {
    WAITING,
    LINEAR,
    WHOLE_TOTALS,
    OVER
  }

  /** It gives up after this many solves that ran out of work. */
  private static final int MOST_UNFINISHED = 3;

  /** A model with its totals fixed gets this part of a solve's budget. */
  private static final double SHARE_OF_BUDGET = 0.25;

  private final CountingSolver solver;
  private final CuttingPlanes planes;
  private Stage stage = Stage.WAITING;
  private int unfinished;

  Tightening(CountingSolver solver, CuttingPlanes planes) {
    this.solver = solver;
    this.planes = planes;
  }

  /** Has no effect after the first time. */
  void begin() {
    stage = stage == Stage.WAITING ? Stage.LINEAR : stage;
  }

  /**
   * Solves one relaxation of the model, unless there is nothing to do. Its solution is no plan.
   *
   * @param learn is given a solution of the model itself, and says whether it drew anything from it
   */
  Optional<Outcome> round(
      CountsModel counts,
      Rational known,
      Predicate<Rational> wantsMore,
      Predicate<Outcome.Solution> learn) {
    if (stage == Stage.LINEAR && planes.hasRun()) {
      stage = afterPlanes(known);
    }
    if (stage == Stage.WAITING || stage == Stage.OVER || counts.approaches().isEmpty()) {
      return Optional.empty();
    }
    Outcome outcome =
        stage == Stage.LINEAR
            ? planes.run(counts, wantsMore)
            : solveWithWholeTotals(counts, wantsMore, learn);
    if (stage == Stage.LINEAR && isFinal(outcome)) {
      stage = afterPlanes(known);
    }
    if (outcome.status() == Outcome.Status.LIMIT && ++unfinished == MOST_UNFINISHED) {
      stage = Stage.OVER;
    }

    return Optional.of(outcome);
  }

  /** Whether neither more work nor a higher limit would change it. */
  private static boolean isFinal(Outcome outcome) {
    return outcome.status() != Outcome.Status.LIMIT
        && outcome.status() != Outcome.Status.INFEASIBLE;
  }

  private Stage afterPlanes(Rational known) {
    if (!planes.hasGainedTowards(known)) {
      return Stage.OVER;
    }
    solver.stopBranching();
    return Stage.WHOLE_TOTALS;
  }

  private Outcome solveWithWholeTotals(
      CountsModel counts, Predicate<Rational> wantsMore, Predicate<Outcome.Solution> learn) {
    List<Linear> totals = totals(counts);
    Outcome outcome = solver.solve(counts.model().relaxationWithWhole(totals));
    boolean hasLearned =
        outcome.bound().map(wantsMore::test).orElse(true)
            && outcome
                .solution()
                .flatMap(solution -> complete(counts.model(), totals, solution))
                .filter(learn)
                .isPresent();
    if (!hasLearned && isFinal(outcome)) {
      stage = Stage.OVER;
    }
    return outcome;
  }

  /**
   * A fleet's traffic leaves open which vehicle makes a trip, so a solver need not try them all.
   */
  private static List<Linear> totals(CountsModel counts) {
    return counts.fleet().size() > 1
        ? counts.fleet().traffic()
        : counts.scope().task().actions().stream().map(counts::count).toList();
  }

  private Optional<Outcome.Solution> complete(
      Model model, List<Linear> totals, Outcome.Solution partial) {
    Model fixed = model.copy();
    for (Linear total : totals) {
      long value = Math.round(partial.valueOf(total).doubleValue());
      fixed.equal(total, Linear.constant(value), () -> "same_total");
    }
    return solver.solve(fixed, SHARE_OF_BUDGET).solution();
  }
}
