package milplan.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import milplan.limit.Deadline;
import milplan.limit.WorkMeter;
import milplan.math.Rational;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.milp.ProvedBound;
import milplan.milp.Solver;
import org.junit.jupiter.api.Test;

class SettingsTest {
  @Test
  void aSolveThatIgnoresItsBudgetIsAbandonedAndCharged() {
    Solver stuck =
        (model, effort) -> {
          while (!effort.deadline().isReached()) {
            LockSupport.parkNanos(10_000_000);
          }
          return new Outcome(
              Outcome.Status.LIMIT,
              Optional.empty(),
              ProvedBound.claimedBy(ProvedBound.Source.CP_SAT, Rational.ONE),
              0);
        };
    Settings settings =
        new Settings(
            stuck, Deadline.never(), 1, OptionalInt.empty(), OptionalInt.empty(), Set.of());
    WorkMeter meter = WorkMeter.unlimited();
    assertThat(settings.solve(new Model(), 0.01, 0.01, Solver.Style.PLAIN, meter).bound())
        .isEmpty();
    assertThat(meter.work()).isEqualTo(1.5);
  }
}
