package milplan.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import milplan.limit.Deadline;
import milplan.milp.Backend;
import milplan.milp.ortools.OrToolsSolver;
import milplan.proof.Ledger;
import milplan.proof.Rung;
import milplan.proof.Standing;
import milplan.strategy.Settings;
import milplan.task.Task;

/** Defaults for running a strategy or a rung in a test. */
public final class Runs {
  private Runs() {}

  /** One thread, no limits, every method allowed. */
  public static Settings settings(Backend backend) {
    return settings(backend, OptionalInt.empty(), OptionalInt.empty());
  }

  public static Settings settings(Backend backend, OptionalInt horizon, OptionalInt maxHorizon) {
    return new Settings(
        new OrToolsSolver(backend), Deadline.never(), 1, horizon, maxHorizon, Set.of());
  }

  public static Ledger ledger(Task task) {
    return new Ledger(task, new Ledger.Owner() {});
  }

  /** Gives one rung alone up to so many slices of work, and returns what it established. */
  public static Standing alone(Task task, Rung rung, int slices) {
    Ledger ledger = ledger(task);
    for (int slice = 1; slice <= slices && !ledger.isDone(); slice++) {
      double work = 0.05 * slice;
      Rung.Report report =
          rung instanceof Rung.Relaxation relaxation
              ? relaxation.advance(ledger, work)
              : ((Rung.Restriction) rung).advance(ledger, work);
      if (report.exhausted()) {
        break;
      }
    }
    return ledger.standing();
  }

  /** Fails if the bound or the verdict contradicts exhaustive search. */
  public static void assertSound(Task task, Standing standing, String label) {
    Optional<Standing.Verdict.Kind> verdict = standing.verdict().map(Standing.Verdict::kind);
    if (Exhaustive.isUnbounded(task)) {
      assertThat(standing.bound()).as(label).isEmpty();
      assertThat(verdict).as(label).isNotEqualTo(Optional.of(Standing.Verdict.Kind.UNSOLVABLE));
      return;
    }
    Exhaustive.optimum(task)
        .ifPresent(
            optimum -> {
              assertThat(verdict).as(label).isEmpty();
              standing
                  .bound()
                  .ifPresent(
                      bound -> assertThat(bound.value()).as(label).isLessThanOrEqualTo(optimum));
            });
  }
}
