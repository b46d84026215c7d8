package milplan.portfolio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalInt;
import java.util.Set;
import java.util.function.LongFunction;
import milplan.limit.Deadline;
import milplan.method.Settings;
import milplan.milp.Backend;
import milplan.milp.ortools.OrToolsSolver;
import milplan.proof.BestKnown;
import milplan.proof.Standing;
import milplan.task.Task;
import milplan.testing.RandomTasks;
import milplan.testing.Runs;
import milplan.testing.Shape;
import milplan.testing.ShapedTasks;
import milplan.testing.TaskBuilder;
import org.junit.jupiter.api.Test;

/** All methods together find and prove what exhaustive search finds. */
class PortfolioTest {
  private static final int SEEDS = Integer.getInteger("seeds", 60);

  @Test
  void oneThreadSettlesRandomTasks() {
    assertSettles(1, seed -> RandomTasks.of(seed, Shape.all()), SEEDS);
  }

  @Test
  void twoThreadsSettleRandomTasks() {
    assertSettles(2, seed -> RandomTasks.of(SEEDS + seed, Shape.all()), SEEDS);
  }

  @Test
  void shapedTasksAreSettled() {
    assertSettles(1, ShapedTasks::porters, 4);
    assertSettles(1, ShapedTasks::pump, 4);
    assertSettles(1, ShapedTasks::lifts, 4);
    assertSettles(1, ShapedTasks::pedlar, 4);
  }

  @Test
  void oneThreadFindsTheSamePlanEveryTime() {
    Task task = ShapedTasks.porters(3);
    assertThat(solve(task, 1, Set.of()).plan())
        .isPresent()
        .isEqualTo(solve(task, 1, Set.of()).plan());
  }

  @Test
  void aMethodThatIsSwitchedOffProvesNothing() {
    Task task = TaskBuilder.init("x = 0").action("step", "", "x += 1").goal("x >= 9");
    assertThat(solve(task, 1, Set.of()).bound().orElseThrow().method()).isEqualTo("search");
    Standing without = solve(task, 1, Set.of("search", "stages"));
    assertThat(without.isOptimal()).isTrue();
    assertThat(without.bound().orElseThrow().method()).isEqualTo("counts");
  }

  @Test
  void aRefutationThatCountsCannotExplainStands() {
    Task task =
        TaskBuilder.init("x = 0")
            .action("up", "x <= 0", "x += 3")
            .action("down", "x >= 3", "x -= 2")
            .goal("x = 2");
    Standing.Verdict verdict = solve(task, 1, Set.of()).verdict().orElseThrow();
    assertThat(verdict.kind()).isEqualTo(Standing.Verdict.Kind.UNSOLVABLE);
    assertThat(verdict.method()).isEqualTo("search");
  }

  private static void assertSettles(int threads, LongFunction<Task> tasks, int seeds) {
    for (int seed = 0; seed < seeds; seed++) {
      Task task = tasks.apply(seed);
      Standing standing = solve(task, threads, Set.of());
      Runs.assertSound(task, standing, "seed " + seed);
      assertThat(standing.isSettled()).as("seed %d", seed).isTrue();
    }
  }

  private static Standing solve(Task task, int threads, Set<String> disabled) {
    BestKnown known = Runs.known(task);
    Portfolio.solve(
        task,
        new Settings(
            new OrToolsSolver(Backend.AUTO),
            Deadline.never(),
            threads,
            OptionalInt.empty(),
            OptionalInt.empty(),
            disabled),
        known);
    return known.standing();
  }
}
