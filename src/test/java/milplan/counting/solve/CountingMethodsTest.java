package milplan.counting.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.BiFunction;
import java.util.function.LongFunction;
import milplan.analysis.Scope;
import milplan.counting.conflict.ConflictFinder;
import milplan.math.Rational;
import milplan.method.Method;
import milplan.method.Settings;
import milplan.method.counts.CountsMethod;
import milplan.method.flows.FlowsMethod;
import milplan.method.milestones.MilestonesMethod;
import milplan.milp.Backend;
import milplan.proof.Proofs;
import milplan.proof.Standing;
import milplan.task.Task;
import milplan.testing.Exhaustive;
import milplan.testing.RandomTasks;
import milplan.testing.Runs;
import milplan.testing.Shape;
import milplan.testing.ShapedTasks;
import milplan.testing.TaskBuilder;
import org.junit.jupiter.api.Test;

/** Each counting method alone agrees with exhaustive search, and closes what it is made for. */
class CountingMethodsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 60);
  private static final Settings SETTINGS = Runs.settings(Backend.AUTO);

  @Test
  void countsAreSoundOnRandomTasks() {
    assertThat(closed(seed -> RandomTasks.of(seed, Shape.all()), CountsMethod::new, SEEDS))
        .isGreaterThan(SEEDS / 5);
  }

  @Test
  void flowsAndRangesAreSoundOnRandomTasks() {
    assertThat(
            closed(
                seed -> RandomTasks.of(seed, Shape.nonNegativeCosts()), FlowsMethod::agents, SEEDS))
        .isPositive();
    assertThat(
            closed(
                seed -> RandomTasks.of(seed, Shape.nonNegativeCosts()), FlowsMethod::ranges, SEEDS))
        .isPositive();
  }

  @Test
  void rangesCloseWhatCountsCannot() {
    assertThat(closed(ShapedTasks::pump, FlowsMethod::ranges, 12))
        .isGreaterThan(
            Math.max(8, closed(ShapedTasks::pump, CountingMethodsTest::plainCounts, 12)));
  }

  @Test
  void flowsCloseWhatCountsCannot() {
    assertThat(closed(ShapedTasks::porters, FlowsMethod::agents, 12))
        .isGreaterThan(
            Math.max(8, closed(ShapedTasks::porters, CountingMethodsTest::plainCounts, 12)));
  }

  @Test
  void milestonesCloseWhatCountsCannot() {
    assertThat(closed(ShapedTasks::lifts, MilestonesMethod::new, 12))
        .isGreaterThan(
            Math.max(8, closed(ShapedTasks::lifts, CountingMethodsTest::plainCounts, 12)));
  }

  @Test
  void rangesBorrowNoStockFromTheFuture() {
    assertThat(closed(ShapedTasks::convoy, FlowsMethod::ranges, 12))
        .isGreaterThan(
            Math.max(8, closed(ShapedTasks::convoy, CountingMethodsTest::plainCounts, 12)));
  }

  @Test
  void countsCloseMostRoundsOfVansAndBuyers() {
    assertThat(closed(ShapedTasks::vans, CountsMethod::new, 16)).isGreaterThan(10);
    assertThat(closed(ShapedTasks::tankers, CountsMethod::new, 16)).isGreaterThan(12);
    assertThat(closed(ShapedTasks::bazaar, CountsMethod::new, 8)).isGreaterThan(4);
  }

  @Test
  void aFreeActionWithoutACapStillNeedsItsPrecondition() {
    Task task =
        TaskBuilder.init("water = 0, sand = 0")
            .action("dig", "", "well, cost 7")
            .action("draw", "well", "water += 1, cost 0")
            .action("spill", "water >= 1", "water += -1, sand += 1, cost 0")
            .action("beg", "", "water += 1, cost 2")
            .goal("sand >= 5");
    Standing standing = alone(task, CountsMethod::new);
    assertThat(standing.isOptimal()).isTrue();
    assertThat(standing.plan().orElseThrow().cost()).isEqualTo(Rational.of(7));
  }

  @Test
  void aTinyGainOfAFreeActionIsNotTakenForNone() {
    Task task =
        TaskBuilder.init("v = 1")
            .action("buy", "", "v += 240000000")
            .action("inch", "", "v += 1, cost 0")
            .goal("v >= 240000001");
    assertThat(alone(task, CountsMethod::new).lowerBound()).contains(Rational.ZERO);
  }

  @Test
  void aBorrowedStartIsCutOff() {
    Task task =
        TaskBuilder.init("ore = 0, tools = 0")
            .action("mine", "tools >= 1", "tools += -1, ore += 2")
            .action("forge", "ore >= 1", "ore += -1, tools += 2")
            .action("scavenge", "", "ore += 1, cost 9")
            .goal("tools >= 2");
    Standing standing = alone(task, CountsMethod::new);
    assertThat(standing.isOptimal()).isTrue();
    assertThat(standing.plan().orElseThrow().cost()).isEqualTo(Rational.of(10));
  }

  @Test
  void aQuarterOfAMillionActionsNeedNoHorizon() {
    Task task =
        TaskBuilder.init("x = 0")
            .action("stride", "x < 750000", "x += 3")
            .action("inch", "", "x += 1")
            .goal("x = 750000");
    Standing standing = alone(task, CountsMethod::new);
    assertThat(standing.isOptimal()).isTrue();
    assertThat(standing.plan().orElseThrow().actions()).hasSize(250_000);
  }

  /** How many tasks end with a proof. No task ends with a wrong claim. */
  private static int closed(
      LongFunction<Task> tasks, BiFunction<Scope, Settings, Method.Relaxation> method, int seeds) {
    int closed = 0;
    for (int seed = 0; seed < seeds; seed++) {
      Task task = tasks.apply(seed);
      Standing standing = alone(task, method);
      if (Exhaustive.isUnbounded(task)) {
        assertThat(standing.bound()).as("seed %d", seed).isEmpty();
        assertThat(standing.verdict()).as("seed %d", seed).isEmpty();
      } else if (Exhaustive.optimum(task).isPresent()) {
        Rational optimum = Exhaustive.optimum(task).orElseThrow();
        assertThat(standing.verdict()).as("seed %d", seed).isEmpty();
        assertThat(standing.bound().filter(bound -> bound.value().isAbove(optimum)))
            .as("seed %d", seed)
            .isEmpty();
      }
      closed += standing.isSettled() ? 1 : 0;
    }
    return closed;
  }

  private static Standing alone(Task task, BiFunction<Scope, Settings, Method.Relaxation> make) {
    Scope everything = Scope.of(task);
    Proofs known = Runs.proofs(task);
    if (everything.costsOnlyRise()) {
      known.proveBound(task.initialCost());
    }
    return Runs.run(known, task, SETTINGS, make, 0.7);
  }

  private static Method.Relaxation plainCounts(Scope scope, Settings settings) {
    return new CountsMethod(scope, Runs.without(settings, ConflictFinder.NAME));
  }
}
