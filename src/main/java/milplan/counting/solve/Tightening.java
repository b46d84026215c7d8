package milplan.counting.solve;

import java.util.Optional;
import java.util.function.Predicate;
import milplan.counting.CountsModel;
import milplan.math.Rational;
import milplan.milp.Outcome;

/**
 * Bounds for a model whose flows are too hard in integers. It adds cutting planes to the linear
 * relaxation. If they raise its bound well towards the known one, it then solves the relaxation in
 * which only the counts are whole, where parity and the number of trips come to bear.
 */
final class Tightening {
  private enum Stage {
    WAITING,
    LINEAR,
    WHOLE_COUNTS,
    OVER
  }

  /** It gives up after this many solves that ran out of work. */
  private static final int MOST_UNFINISHED = 3;

  private final CountingSolver solver;
  private final CuttingPlanes planes;
  private Stage stage = Stage.WAITING;
  private int unfinished;

  Tightening(CountingSolver solver) {
    this.solver = solver;
    planes = new CuttingPlanes(solver);
  }

  /** Has no effect after the first time. */
  void begin() {
    stage = stage == Stage.WAITING ? Stage.LINEAR : stage;
  }

  /** Solves one relaxation of the model, unless there is nothing to do. Its solution is no plan. */
  Optional<Outcome> round(CountsModel counts, Rational known, Predicate<Rational> wantsMore) {
    if (stage == Stage.WAITING || stage == Stage.OVER || counts.approaches().isEmpty()) {
      return Optional.empty();
    }
    Outcome outcome =
        stage == Stage.LINEAR
            ? planes.run(counts, wantsMore)
            : solver.solve(counts.withWholeCounts());
    boolean hasGained = planes.hasGainedTowards(known);
    stage = next(outcome, hasGained);
    if (stage == Stage.OVER && hasGained) {
      solver.stopBranching();
    }
    return Optional.of(outcome);
  }

  private Stage next(Outcome outcome, boolean hasGained) {
    if (outcome.status() == Outcome.Status.INFEASIBLE) {
      return stage;
    }
    if (outcome.status() == Outcome.Status.LIMIT) {
      return ++unfinished < MOST_UNFINISHED ? stage : Stage.OVER;
    }
    return stage == Stage.LINEAR && hasGained ? Stage.WHOLE_COUNTS : Stage.OVER;
  }
}
