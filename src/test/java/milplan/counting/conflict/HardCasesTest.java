package milplan.counting.conflict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import milplan.analysis.Scope;
import milplan.counting.sequence.CountRepair;
import milplan.limit.Deadline;
import milplan.limit.WorkMeter;
import milplan.math.Rational;
import milplan.method.Method;
import milplan.method.Settings;
import milplan.method.counts.CountsMethod;
import milplan.method.flows.FlowsMethod;
import milplan.milp.Backend;
import milplan.proof.Proofs;
import milplan.proof.Standing;
import milplan.task.Task;
import milplan.testing.Exhaustive;
import milplan.testing.Runs;
import milplan.testing.TaskBuilder;
import org.junit.jupiter.api.Test;

/** Spans, conflicts and repairs on tasks at the edges of what they handle. */
class HardCasesTest {
  private static final double WORK = 1;

  @Test
  void aGoalThatOverflowsIsNotRememberedAsFalse() {
    Task task =
        TaskBuilder.init("x = 0, y = 0")
            .action("leap", "x <= 0", "x += 4294967296, y += 1")
            .action("step", "x <= 0", "x += 1, y += 1")
            .goal("4294967296*x + y >= 4294967298");
    assertThat(Exhaustive.shortestPlan(task, task.initial()))
        .contains(List.of(task.actions().get(0)));
    ConflictFinder finder = new ConflictFinder(task, WorkMeter.unlimited());

    assertThat(finder.find(new long[] {1, 0}, WORK, order -> {})).as("first search").isEmpty();
    assertThat(finder.find(new long[] {1, 0}, WORK, order -> {})).as("second search").isEmpty();
  }

  @Test
  void conflictsAllowForEffectsThatOtherVariablesSwitchOn() {
    Task task =
        TaskBuilder.init("heat = 0, bread = 0")
            .action("bake", "heat < 5 & bread <= 7", "bread += 1")
            .when("!ajar", "heat += 3")
            .when("ajar", "heat += 1, !ajar")
            .action("scorch", "heat < 5 & bread <= 0", "heat += 30")
            .action("open", "!ajar & (bread <= 1 | heat >= 4)", "ajar, cost 2")
            .action("vent", "heat > 0", "heat := 0, cost 5")
            .goal("bread >= 5");
    assertBounds(task, CountsMethod::new);
  }

  @Test
  void spansAllowForAssignmentsAndConditionalEffects() {
    Task task =
        TaskBuilder.init("hook = 5")
            .action("drop", "hook >= 3", "hook := 0")
            .action("up", "hook <= 9", "hook += 1")
            .when("fetched", "hook += 4")
            .action("double", "hook >= 1 & hook <= 6", "hook += hook")
            .action("fetch", "hook <= 1", "fetched")
            .action("pass", "hook >= 10", "passed")
            .goal("fetched & passed & hook >= 5");
    assertBounds(task, CountsMethod::new);
  }

  @Test
  void spansAllowForStrictComparisonsOfFluentsOnNoGrid() {
    Task task =
        TaskBuilder.init("x = 1")
            .action("up", "x < 2", "x += 1/3")
            .action("down", "x > 0", "x -= 1/2")
            .action("peek", "x > 1", "high")
            .action("duck", "x < 1", "low")
            .action("dive", "x <= 0", "high, low, cost 3")
            .rawGoal("high & low & x < 1");
    assertBounds(task, CountsMethod::new);
  }

  @Test
  void aValueThatEndsAtItsLowNeedNotClimbBackOrVisitAnUnusedExtreme() {
    Task task =
        TaskBuilder.init("x = 5")
            .action("up", "x <= 11", "x += 1, cost 3")
            .action("down", "x >= 1", "x -= 1, cost 0")
            .action("near", "x >= 7", "seen")
            .action("far", "x >= 12", "seen, cost 0")
            .action("dig", "x <= 1", "dug")
            .goal("seen & dug");
    assertBounds(task, CountsMethod::new);
  }

  @Test
  void spansAndConflictsAllowForMovesThatAFlowContracts() {
    Task task =
        TaskBuilder.init("x = 3, load = 0, sold = 0")
            .action("right", "x <= 7", "x += 1")
            .action("jump", "x <= 5", "x += 3, cost 2")
            .action("left", "x >= 1", "x -= 1")
            .action("take", "x >= 7 & load <= 1", "load += 1")
            .action("sell", "x <= 1 & load >= 1 & sold <= 3", "load -= 1, sold += 1")
            .goal("sold >= 3 & x = 3");
    assertBounds(task, FlowsMethod::agents);
    assertBounds(task, CountsMethod::new);
  }

  @Test
  void aRepairOfHugeCountsKeepsToItsWork() {
    Task task = TaskBuilder.init("x = 0").action("step", "", "x += 1").goal("x >= 3000000000");
    CountRepair repair = new CountRepair(task, WorkMeter.upTo(0.3, Deadline.never()));

    assertThatCode(() -> repair.offer(new long[] {3_000_000_000L}, 0.01, Runs.proofs(task)))
        .doesNotThrowAnyException();
  }

  @Test
  void aRepairEndsWhereCostsAreNegative() {
    Task task =
        TaskBuilder.init("x = 0")
            .action("earn", "x <= 2", "x += 1, cost -2")
            .action("finish", "x >= 1 & !done", "done")
            .goal("done");
    assertThat(repaired(task, 7, 0)).isPresent().isEqualTo(Exhaustive.optimum(task));
  }

  @Test
  void aTaskWithoutActionsIsRepairedIntoTheEmptyPlan() {
    assertThat(repaired(TaskBuilder.init("done").goal("done"))).contains(Rational.ZERO);
  }

  private static Optional<Rational> repaired(Task task, long... counts) {
    Proofs proofs = Runs.proofs(task);
    new CountRepair(task, WorkMeter.upTo(WORK, Deadline.never())).offer(counts, 0.01, proofs);
    return proofs.bestCost();
  }

  /** The method proves a bound, and exhaustive search finds no cheaper plan. */
  private static void assertBounds(Task task, BiFunction<Scope, Settings, Method> method) {
    Rational optimum = Exhaustive.optimum(task).orElseThrow();
    Standing standing = alone(task, method);
    assertThat(standing.verdict()).isEmpty();
    assertThat(standing.lowerBound().orElseThrow()).isLessThanOrEqualTo(optimum);
  }

  private static Standing alone(Task task, BiFunction<Scope, Settings, Method> method) {
    return Runs.alone(
        task,
        meter ->
            method.apply(
                Scope.of(task).endingAtTheGoal().meteredBy(meter), Runs.settings(Backend.AUTO)),
        WORK);
  }
}
