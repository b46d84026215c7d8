package milplan.strategy.counting;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import milplan.encoding.counts.Scope;
import milplan.math.Rational;
import milplan.milp.Backend;
import milplan.milp.Model;
import milplan.milp.Solver;
import milplan.proof.Ledger;
import milplan.proof.Method;
import milplan.strategy.Settings;
import milplan.task.Task;
import milplan.testing.Runs;
import milplan.testing.TaskBuilder;
import org.junit.jupiter.api.Test;

/** Corners of the counting arguments that random tasks do not reach. */
class CounterexamplesTest {
  private static final Settings SETTINGS = Runs.settings(Backend.AUTO);

  /** z never moves, so the conditional effect always fires, and equals the unconditional one. */
  private static final Task TWIN_EFFECTS =
      TaskBuilder.init("x = 0, z = 0")
          .action("push", "!done", "done, x += 1, cost 0")
          .when("z >= 0", "done, x += 1")
          .action("scale", "", "z += z")
          .goal("x >= 2");

  /** x + y stays 0, which counts alone do not see at the moment of the rescue. */
  private static final Task NO_RESCUE =
      TaskBuilder.init("x = 0, y = 0")
          .action("east", "y >= -2", "x += 1, y += -1")
          .action("west", "x >= -2", "x += -1, y += 1")
          .action("rescue", "x >= 1 & y >= 1", "saved")
          .action("sing", "", "sung")
          .goal("saved & sung");

  @Test
  void twinEffectsGainAFactOnce() {
    assertThat(TWIN_EFFECTS.costOf(List.of(TWIN_EFFECTS.actions().get(0)))).contains(Rational.ZERO);
    Ledger ledger = boundedByZero(TWIN_EFFECTS);
    new CountsRung(Scope.of(TWIN_EFFECTS), SETTINGS).advance(ledger, 1);
    assertThat(ledger.standing().verdict()).isEmpty();
    assertThat(ledger.bestCost()).contains(Rational.ZERO);
  }

  @Test
  void aDroppedGoalTakesItsMilestoneAlong() {
    Ledger ledger = boundedByZero(NO_RESCUE);
    new MilestoneRung(Scope.of(NO_RESCUE), SETTINGS).advance(ledger, 1);
    assertThat(ledger.standing().verdict().orElseThrow().reason())
        .startsWith("no plan reaches the goal on (saved)");
  }

  @Test
  void anotherThreadMayRefuteTheTaskDuringASolve() {
    Ledger ledger = boundedByZero(NO_RESCUE);
    Solver overtaken =
        (model, effort) -> {
          if (model.columns().stream().anyMatch(Model.Column::integer)) {
            ledger.proveUnsolvable("elsewhere", Method.MILESTONES);
          }
          return SETTINGS.solver().solve(model, effort);
        };
    Settings settings =
        new Settings(
            overtaken,
            SETTINGS.deadline(),
            2,
            SETTINGS.horizon(),
            SETTINGS.maxHorizon(),
            SETTINGS.disabled());
    new CountsRung(Scope.of(NO_RESCUE), settings).advance(ledger, 1);
    assertThat(ledger.standing().verdict().orElseThrow().reason()).isEqualTo("elsewhere");
  }

  private static Ledger boundedByZero(Task task) {
    Ledger ledger = Runs.ledger(task);
    ledger.proveBound(Rational.ZERO, Method.ANALYSIS);
    return ledger;
  }
}
