package milplan.method.rolled.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import milplan.analysis.Scope;
import milplan.limit.Deadline;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Backend;
import milplan.milp.Outcome;
import milplan.milp.Solver;
import milplan.milp.ortools.OrToolsSolver;
import milplan.task.Action;
import milplan.task.Task;
import milplan.testing.RandomPlans;
import milplan.testing.RandomTasks;
import milplan.testing.Shape;
import milplan.testing.TaskBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The raw rolled model holds exactly the plans that fit its slots. */
class RolledModelTest {
  private static final int TASKS = Integer.getInteger("milplan.tasks", 80);
  private static final Set<Shape> ON_GRID = EnumSet.complementOf(EnumSet.of(Shape.OFF_GRID));

  private static RolledModel rolled(Task task, List<Slot> slots) {
    Scope scope = Scope.of(task);
    return new RolledModel(
        task, scope.mutexes(), Box.forLength(task, scope.ranges(), 100), slots, scope.meter());
  }

  private static RolledModel steps(Task task, int steps, long most) {
    return rolled(task, Slot.steps(task.actions(), steps, most));
  }

  private static Optional<Outcome.Solution> solve(RolledModel rolled) {
    return new OrToolsSolver(Backend.AUTO)
        .solve(rolled.model(), Solver.Effort.unlimited(Deadline.never()))
        .solution();
  }

  private static Optional<Rational> oneStep(Task task) {
    RolledModel rolled = steps(task, 1, 100);
    return solve(rolled).map(solution -> task.costOf(rolled.decode(solution)).orElseThrow());
  }

  @Test
  void everySolutionIsAPlanAtItsCost() {
    int repeated = 0;
    for (int seed = 0; seed < TASKS; seed++) {
      Task task = RandomTasks.of(seed, ON_GRID);
      RolledModel rolled = steps(task, 2, 6);
      Linear cost = rolled.model().objective();
      Random random = new Random(seed);
      Linear.Builder odd = Linear.builder();
      IntStream.range(0, rolled.model().columns().size())
          .forEach(column -> odd.add(column, Rational.of(random.nextInt(7) - 4)));
      rolled.model().minimize(odd.build());
      Optional<Outcome.Solution> solution = solve(rolled);
      if (solution.isPresent()) {
        List<Action> plan = rolled.decode(solution.get());
        assertThat(task.costOf(plan)).as("seed " + seed).contains(solution.get().valueOf(cost));
        repeated += Slot.runsOf(task, plan).stream().anyMatch(run -> run.most() > 2) ? 1 : 0;
      }
    }
    assertThat(repeated).isPositive();
  }

  @Test
  void everyPlanFitsItsOwnRunsAndItsOwnActions() {
    int fitted = 0;
    for (int seed = 0; seed < TASKS; seed++) {
      Task task = RandomTasks.of(seed, ON_GRID);
      Optional<List<Action>> plan = RandomPlans.plan(task, new Random(seed), 8);
      if (plan.isPresent()) {
        RolledModel fixed = rolled(task, Slot.runsOf(task, plan.get()));
        RolledModel free =
            rolled(task, plan.get().stream().map(action -> Slot.upTo(action, 3)).toList());
        free.model().equal(free.length(), Linear.constant(plan.get().size()), () -> "length");
        IntStream.range(0, plan.get().size())
            .forEach(slot -> free.model().equal(free.count(slot), Linear.ONE, () -> "once"));
        for (RolledModel rolled : List.of(fixed, free)) {
          assertThat(solve(rolled).map(solution -> solution.valueOf(rolled.model().objective())))
              .as("seed " + seed)
              .isEqualTo(task.costOf(plan.get()));
        }
        fitted += plan.get().isEmpty() ? 0 : 1;
      }
    }
    assertThat(fitted).isGreaterThan(TASKS / 10);
  }

  @Test
  void thePreconditionHoldsAtTheFirstAndTheLastRepetition() {
    TaskBuilder task =
        TaskBuilder.init("x = 0")
            .action("stride", "x <= 20", "x += 5")
            .action("late", "x >= 40", "x += 9")
            .action("inch", "", "x += 1");
    assertThat(oneStep(task.goal("x >= 45"))).contains(Rational.of(5 + 20));
  }

  @Test
  void aRunDoesNotCrossTheGapOfADisjunction() {
    TaskBuilder task = TaskBuilder.init("x = 0").action("step", "x <= 2 | x >= 4", "x += 1");
    assertThat(oneStep(task.goal("x >= 3"))).contains(Rational.of(3));
    assertThat(oneStep(task.goal("x >= 9"))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"5, 85", "90, 40"})
  void aCountIsMultipliedByAFluentOfFewOrManyValues(int topRate, int optimum) {
    Task task =
        TaskBuilder.init("x = 0, rate = 0")
            .action("faster", "rate < " + topRate, "rate += 1")
            .action("go", "", "x += rate")
            .goal("x >= 400");
    assertThat(oneStep(task)).contains(Rational.of(optimum));
  }

  @Test
  void anActionThatFeedsItselfOrUsesUpAFactIsAppliedOnceInASlot() {
    assertThat(oneStep(TaskBuilder.init("x = 1").action("double", "", "x += x").goal("x >= 3")))
        .isEmpty();
    assertThat(
            oneStep(TaskBuilder.init("p, x = 0").action("use", "p", "!p, x += 1").goal("x >= 2")))
        .isEmpty();
  }
}
