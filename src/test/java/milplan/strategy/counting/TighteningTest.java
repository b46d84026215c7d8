package milplan.strategy.counting;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import milplan.analysis.Footprint;
import milplan.analysis.projection.Projection;
import milplan.encoding.counts.CountsModel;
import milplan.encoding.counts.Cuts;
import milplan.encoding.counts.Division;
import milplan.encoding.counts.Scope;
import milplan.math.Rational;
import milplan.milp.Backend;
import milplan.milp.Outcome;
import milplan.proof.Ledger;
import milplan.proof.Method;
import milplan.task.Task;
import milplan.testing.Exhaustive;
import milplan.testing.Runs;
import milplan.testing.ShapedTasks;
import milplan.testing.TaskBuilder;
import org.junit.jupiter.api.Test;

class TighteningTest {
  private static final int SEEDS = Integer.getInteger("seeds", 12);

  @Test
  void cutsRaiseTheBoundButNeverPastTheOptimum() {
    int raised = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Task task = ShapedTasks.keeper(seed);
      Rational optimum = Exhaustive.optimum(task).orElseThrow();
      Workshop shop = shop(task);
      Cuts cuts = new Cuts();
      Tightening tightening = new Tightening(shop, cuts);
      tightening.begin();
      List<Rational> bounds =
          Stream.generate(() -> tightening.round(tour(shop, optimum.times(2), cuts)))
              .takeWhile(Optional::isPresent)
              .map(outcome -> outcome.flatMap(Outcome::bound).orElseThrow().ceil())
              .toList();
      assertThat(bounds).as("seed %d", seed).noneMatch(optimum::isBelow);
      raised += bounds.size() > 1 && bounds.get(1).isAbove(bounds.get(0)) ? 1 : 0;
    }
    assertThat(raised).isPositive();
  }

  @Test
  void wholeCountsRaiseTheBoundButNeverPastTheOptimum() {
    int raised = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Task task = ShapedTasks.keeper(seed);
      Rational optimum = Exhaustive.optimum(task).orElseThrow();
      Workshop shop = shop(task);
      CountsModel counts = tour(shop, optimum, new Cuts());
      Rational linear = shop.solve(counts.model().linearRelaxation()).bound().orElseThrow();
      Rational whole = shop.solve(counts.withWholeCounts()).bound().orElseThrow();
      assertThat(whole).as("seed %d", seed).isLessThanOrEqualTo(optimum);
      raised += whole.isAbove(linear.ceil()) ? 1 : 0;
    }
    assertThat(raised).isPositive();
  }

  /** The first slices are too small for a solve in integers, which starts the tightening. */
  @Test
  void aRungThatTightensStillEndsAtTheOptimum() {
    for (int seed = 0; seed < SEEDS / 2; seed++) {
      Task task = ShapedTasks.keeper(seed);
      Ledger ledger = Runs.ledger(task);
      ledger.proveBound(task.initialCost(), Method.ANALYSIS);
      FlowRung rung = FlowRung.agents(Scope.of(task), Runs.settings(Backend.AUTO));
      for (double slice = 0.002; slice < 4 && !ledger.isDone(); slice *= 1.5) {
        rung.advance(ledger, slice);
      }
      assertThat(ledger.lowerBound()).as("seed %d", seed).isEqualTo(Exhaustive.optimum(task));
    }
  }

  @Test
  void aGraphMadeUnderALowLimitIsNotUsedUnderAHigherOne() {
    Workshop shop =
        shop(TaskBuilder.init("x = 0").action("step", "x <= 19", "x += 1").goal("x >= 2"));
    Projections.Memory memory = new Projections.Memory();
    Footprint position = Footprint.of(List.of(), List.of(0));
    for (int limit : new int[] {3, 9}) {
      Scope scope = shop.everything().upTo(Rational.of(limit));
      assertThat(
              new Projections(shop, scope, memory).open(100).build(position).orElseThrow().nodes())
          .hasSize(limit + 1);
    }
  }

  private static Workshop shop(Task task) {
    Workshop shop = new Workshop(Scope.of(task), Runs.settings(Backend.AUTO));
    shop.beginSlice(100);
    return shop;
  }

  /** The keeper's flow through his position and his can. */
  private static CountsModel tour(Workshop shop, Rational limit, Cuts cuts) {
    Scope scope = shop.everything().upTo(limit);
    Projection graph =
        new Projections(shop, scope, new Projections.Memory())
            .contracted(1000)
            .build(Footprint.of(List.of(), List.of(0, 1)))
            .orElseThrow();
    return new CountsModel(scope, List.of(graph), Division.NONE, cuts);
  }
}
