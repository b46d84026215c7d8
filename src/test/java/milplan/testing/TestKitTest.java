package milplan.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Task;
import org.junit.jupiter.api.Test;

class TestKitTest {
  @Test
  void searchFindsTheCheapestPlanAndNotTheShortest() {
    Task task =
        TaskBuilder.init("open, x = 0")
            .action("step", "open & (x < 3 | done)", "x += 1, cost 1/2")
            .when("x = 2", "done, !open, cost x")
            .action("jump", "x <= 0", "x := 3, done, !open, cost 9")
            .goal("done & x != 0");
    assertThat(Exhaustive.optimum(task)).contains(Rational.of(7, 2));
    assertThat(Exhaustive.optimum(task, 2)).contains(Rational.of(9));
    assertThat(Exhaustive.states(task)).hasSize(4);
  }

  @Test
  void onlyANegativeCycleOnTheWayToTheGoalIsUnbounded() {
    TaskBuilder builder =
        TaskBuilder.init("").action("enter", "", "in").action("earn", "in", "cost -1");
    assertThat(Exhaustive.isUnbounded(builder.goal("in"))).isTrue();
    assertThat(Exhaustive.isUnbounded(builder.goal("!in"))).isFalse();
  }

  @Test
  void randomTasksAreFiniteVariedAndHaveValidRandomPlans() {
    int unsolvable = 0;
    int deep = 0;
    for (int seed = 0; seed < 200; seed++) {
      Task task = RandomTasks.of(seed, Shape.nonNegativeCosts());
      assertThat(task).isEqualTo(RandomTasks.of(seed, Shape.nonNegativeCosts()));
      Optional<List<Action>> plan = RandomPlans.plan(task, new Random(seed), 6);
      assertThat(plan.isPresent()).isEqualTo(Exhaustive.optimum(task).isPresent());
      if (plan.isEmpty()) {
        unsolvable++;
      } else {
        assertThat(task.costOf(plan.get()).orElseThrow())
            .isGreaterThanOrEqualTo(Exhaustive.optimum(task).orElseThrow());
        deep += Exhaustive.optimum(task, 2).isEmpty() ? 1 : 0;
      }
    }
    assertThat(unsolvable).isBetween(5, 50);
    assertThat(deep).isGreaterThan(70);
  }
}
