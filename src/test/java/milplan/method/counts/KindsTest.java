package milplan.method.counts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import milplan.analysis.Scope;
import milplan.counting.cut.Kind;
import milplan.counting.solve.CountingSolver;
import milplan.counting.solve.ProvedRanges;
import milplan.milp.Backend;
import milplan.task.State;
import milplan.task.Task;
import milplan.testing.Exhaustive;
import milplan.testing.RandomTasks;
import milplan.testing.Runs;
import milplan.testing.Shape;
import milplan.testing.ShapedTasks;
import milplan.testing.TaskBuilder;
import org.junit.jupiter.api.Test;

class KindsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 60);

  @Test
  void theRangesOfAKindHoldWhereverItsFactDoes() {
    int tested = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Task task = seed % 4 == 0 ? ShapedTasks.tankers(seed) : RandomTasks.of(seed, Shape.all());
      for (Kind kind : kindsOf(task)) {
        for (State state : Exhaustive.states(task)) {
          if (state.isTrue(kind.fact())) {
            assertThat(kind.ranges())
                .as("seed %d", seed)
                .allSatisfy(
                    (fluent, range) -> assertThat(range.contains(state.value(fluent))).isTrue());
            tested += kind.ranges().size();
          }
        }
      }
    }
    assertThat(tested).isGreaterThan(SEEDS);
  }

  @Test
  void aBarrowHoldsLessThanAWagon() {
    Task task =
        TaskBuilder.init("spare, room = 0, sand = 0, heap = 0")
            .action("barrow", "spare", "!spare, isBarrow, room += 1")
            .action("wagon", "spare", "!spare, isWagon, room += 5, cost 50")
            .action("load", "room >= 1", "room -= 1, sand += 1")
            .action("tip", "isBarrow & sand >= 1", "room += 1, sand -= 1, heap += 1")
            .action("shovel", "isWagon & sand >= 1", "room += 1, sand -= 1, heap += 1")
            .goal("heap >= 3");
    assertThat(kindsOf(task))
        .extracting(
            kind -> task.facts().get(kind.fact()).symbol() + " " + kind.ranges().get(1).max())
        .containsExactlyInAnyOrder("spare 0", "isBarrow 1", "isWagon 5");
  }

  private static List<Kind> kindsOf(Task task) {
    Scope scope = Scope.of(task);
    return new Kinds(scope)
        .prove(new ProvedRanges(new CountingSolver(scope, Runs.settings(Backend.AUTO))));
  }
}
