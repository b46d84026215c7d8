package milplan.method.stages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import milplan.analysis.Scope;
import milplan.limit.WorkMeter;
import milplan.math.Rational;
import milplan.milp.Backend;
import milplan.proof.Standing;
import milplan.task.Action;
import milplan.task.Task;
import milplan.testing.Exhaustive;
import milplan.testing.PeriodTasks;
import milplan.testing.RandomTasks;
import milplan.testing.Rewritings;
import milplan.testing.Runs;
import milplan.testing.Shape;
import milplan.testing.ShapedTasks;
import milplan.testing.TaskBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StagesMethodTest {
  private static final int SEEDS = Integer.getInteger("seeds", 60);

  private static Standing alone(Task task, double work) {
    return Runs.alone(
        task,
        meter ->
            new StagesMethod(task, meter, () -> Scope.of(task, meter), Runs.settings(Backend.AUTO)),
        work);
  }

  private static void assertSettles(Task task, Task same, String label) {
    Standing standing = alone(task, 3);
    assertThat(standing.isSettled()).as(label).isTrue();
    assertThat(standing.cost()).as(label).isEqualTo(Exhaustive.optimum(same));
  }

  @ParameterizedTest
  @EnumSource
  void itSettlesBusinessModelsWithEitherClock(PeriodTasks kind) {
    for (int seed = 0; seed < SEEDS / 30; seed++) {
      Task task = kind.of(seed);
      assertSettles(task, task, "seed " + seed);
    }
  }

  @ParameterizedTest
  @EnumSource
  void otherUnitsAndNamesChangeNoAnswer(PeriodTasks kind) {
    for (int seed = 0; seed < SEEDS / 60; seed++) {
      Task task = kind.of(seed);
      assertSettles(Rewritings.of(task, seed), task, "seed " + seed);
    }
  }

  @Test
  void itAgreesWithExhaustiveSearch() {
    int settled = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Task task = RandomTasks.of(seed, Shape.all());
      Standing standing = alone(task, 0.1);
      Runs.assertSound(task, standing, "seed " + seed);
      settled += standing.isSettled() ? 1 : 0;
    }
    assertThat(settled).isGreaterThan(SEEDS / 2);
  }

  @Test
  void aPedlarSpendsNoCashBeforeHeHasIt() {
    for (int seed = 0; seed < 4; seed++) {
      Task task = ShapedTasks.pedlar(seed);
      assertSettles(task, task, "seed " + seed);
    }
  }

  @Test
  void aFreeTickWithNoEndStillLetsTheBoundClose() {
    Task task =
        TaskBuilder.init("day = 0, used = 0")
            .action("tick", "", "day += 1, used := 0, cost 0")
            .action("job a", "!a & used <= 2", "a, used += 3, cost 2*day")
            .action("job b", "!b & used <= 2", "b, used += 3, cost 3*day")
            .action("job c", "!c & used <= 2", "c, used += 3, cost day")
            .goal("a & b & c");
    Standing standing = alone(task, 3);
    assertThat(standing.isOptimal()).isTrue();
    assertThat(standing.cost()).contains(Rational.of(4));
  }

  @Test
  void twoTanksThatAreRefilledMakeNoClock() {
    TaskBuilder one = TaskBuilder.init("x = 0, y = 0, far = 0");
    one.action("fill x", "", "x := 3").action("go x", "x >= 1", "x -= 1, far += 1");
    assertThat(ticks(one.goal("far >= 7"))).containsExactly("(fill x)");
    one.action("fill y", "", "y := 3").action("go y", "y >= 1 & x >= 1", "y -= 1, far += 2");
    one.action("both", "y >= 1 & x >= 1", "y -= 1, x -= 1, far += 3");
    assertThat(ticks(one.goal("far >= 7"))).isEmpty();
  }

  @Test
  void aStoreThatIsFilledAndEmptiedIsNoCalendar() {
    TaskBuilder days = TaskBuilder.init("first, x = 0").action("work", "first", "x += 1");
    days.action("next", "first", "!first, second").action("last", "second", "!second, third");
    assertThat(hasCalendar(days.goal("x >= 2 & third"))).isTrue();
    days.action("again", "third", "!third, first");
    assertThat(ticks(days.goal("x >= 2 & third"))).isNotEmpty();
    assertThat(hasCalendar(days.goal("x >= 2 & third"))).isFalse();
  }

  private static boolean hasCalendar(Task task) {
    Clocks clocks = new Clocks(task, WorkMeter.unlimited());
    return clocks.isCalendar(clocks.ticks());
  }

  private static List<String> ticks(Task task) {
    return new Clocks(task, WorkMeter.unlimited()).ticks().stream().map(Action::toString).toList();
  }
}
