package milplan.counting.solve;

import java.util.Objects;
import java.util.function.Predicate;
import milplan.counting.CountsModel;
import milplan.limit.WorkMeter;
import milplan.math.Rational;
import milplan.milp.Outcome;
import milplan.milp.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Solves a model's linear relaxation again and again, with the rows that its last solution broke. A
 * round is a fast solve that proves nothing, so a careful one follows now and then.
 */
final class CuttingPlanes {
  /**
   * It stops after this many rounds without a gain, or half as many as came before them if more.
   */
  private static final int PATIENCE = 6;

  /** A gain is a rise by this share of the bound. */
  private static final Rational LEAST_GAIN = Rational.of(1, 300);

  /**
   * The next proof waits for this many times the work of the last, and this part of all the work.
   */
  private static final double ROUNDS_PER_PROOF = 3;

  private static final int PROOFS_PER_DOUBLING = 4;

  /** It gives up on a round after this many solves that ran out of work. */
  private static final int MOST_UNFINISHED = 3;

  private static final Rational GOOD_PART = Rational.of(1, 4);

  private record Proof(Outcome outcome, boolean goesOn) {}

  private final CountingSolver solver;
  private final WorkMeter meter;

  /** The first value of the relaxation, and the last that was a gain. */
  private @Nullable Rational first;

  private @Nullable Rational best;

  CuttingPlanes(CountingSolver solver) {
    this.solver = solver;
    meter = solver.everything().meter();
  }

  /** Whether it has ever solved a relaxation. */
  boolean hasRun() {
    return first != null;
  }

  /** Whether its rows have raised a bound by a good part of the way to this one, or past it. */
  boolean hasGainedTowards(Rational known) {
    return first != null
        && best != null
        && best.isAbove(first)
        && !best.minus(first).isBelow(known.minus(first).times(GOOD_PART));
  }

  /** Reports each bound while more are wanted, and returns the outcome of the last proof. */
  Outcome run(CountsModel counts, Predicate<Rational> wantsMore) {
    try (Solver.Series series = solver.series()) {

      long nextProof = meter.ticks();
      for (int round = 0, lastGain = 0; ; round++) {
        Outcome.Solution solution =
            solve(series, counts, Solver.Style.RESUMING).solution().orElse(null);
        if (solution == null) {
          return prove(series, counts, wantsMore).outcome;
        }
        Rational value = solution.valueOf(counts.model().objective());
        if (round == 0 || isGain(Objects.requireNonNull(best), value)) {
          first = first == null ? value : first;
          best = value;

          lastGain = round;
        }
        Proof proof =
            lastGain == round && meter.ticks() >= nextProof
                ? prove(series, counts, wantsMore)
                : null;
        if (proof != null) {
          nextProof =
              meter.after(
                  Math.max(
                      ROUNDS_PER_PROOF * proof.outcome.work(), meter.work() / PROOFS_PER_DOUBLING));
        }
        if ((proof != null && !proof.goesOn)
            || round - lastGain >= Math.max(PATIENCE, lastGain / 2)
            || !solver.addBrokenCuts(counts, solution)) {
          Outcome last = (proof == null ? prove(series, counts, wantsMore) : proof).outcome;
          counts.cutRows().dropLoose(solution);
          return last;
        }
      }
    }
  }

  /** Where the series comes to no verdict, a solve from scratch may. */
  private Proof prove(Solver.Series series, CountsModel counts, Predicate<Rational> wantsMore) {
    Outcome resumed = solve(series, counts, Solver.Style.PLAIN);
    Outcome outcome =
        resumed.status() == Outcome.Status.SOLVED || resumed.status() == Outcome.Status.INFEASIBLE
            ? resumed
            : solver.solve(counts.model().linearRelaxation());
    return new Proof(
        outcome,
        outcome.bound().filter(wantsMore).isPresent() && outcome.status() == Outcome.Status.SOLVED);
  }

  private Outcome solve(Solver.Series series, CountsModel counts, Solver.Style style) {
    Outcome outcome;
    int attempts = 0;
    do {
      outcome = solver.solve(series, counts.model().linearRelaxation(), style);
    } while (outcome.status() == Outcome.Status.LIMIT && ++attempts < MOST_UNFINISHED);
    return outcome;
  }

  private boolean isGain(Rational before, Rational after) {
    return after
        .minus(before)
        .isAbove(after.minus(solver.task().initialCost()).abs().times(LEAST_GAIN));
  }
}
