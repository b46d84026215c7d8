package milplan.counting.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import milplan.analysis.Footprint;
import milplan.analysis.Scope;
import milplan.counting.CountsModel;
import milplan.counting.Cuts;
import milplan.counting.Division;
import milplan.counting.projection.Projection;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.method.Settings;
import milplan.method.flows.FlowsMethod;
import milplan.method.flows.Projections;
import milplan.milp.Backend;
import milplan.milp.Solver;
import milplan.proof.Proofs;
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
      CountingSolver solver = solver(task);
      List<Rational> bounds = new ArrayList<>();
      new CuttingPlanes(solver)
          .run(tour(solver, optimum.times(2), new Cuts()), bound -> bounds.add(bound.ceil()));
      assertThat(bounds).as("seed %d", seed).isSorted().noneMatch(optimum::isBelow);
      raised += bounds.get(bounds.size() - 1).isAbove(bounds.get(0)) ? 1 : 0;
    }
    assertThat(raised).isPositive();
  }

  @Test
  void wholeCountsRaiseTheBoundButNeverPastTheOptimum() {
    int raised = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Task task = ShapedTasks.keeper(seed);
      Rational optimum = Exhaustive.optimum(task).orElseThrow();
      CountingSolver solver = solver(task);
      CountsModel counts = tour(solver, optimum, new Cuts());
      Rational linear = solver.solve(counts.model().linearRelaxation()).bound().orElseThrow();
      List<Linear> totals = task.actions().stream().map(counts::count).toList();
      Rational whole =
          solver.solve(counts.model().relaxationWithWhole(totals)).bound().orElseThrow();
      assertThat(whole).as("seed %d", seed).isLessThanOrEqualTo(optimum);
      raised += whole.isAbove(linear.ceil()) ? 1 : 0;
    }
    assertThat(raised).isPositive();
  }

  /** The first budgets are too small for a solve in integers, which starts the tightening. */
  @Test
  void aMethodThatTightensStillEndsAtTheOptimum() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Task task = seed % 2 == 0 ? ShapedTasks.keeper(seed) : ShapedTasks.porters(seed * 7919L);
      Proofs known = Runs.proofs(task);
      known.proveBound(task.initialCost());
      Settings plain = Runs.settings(Backend.AUTO);
      double[] most = {0.002};
      Solver stinted =
          (model, effort) ->
              plain
                  .solver()
                  .solve(
                      model,
                      Solver.Effort.of(effort.deadline(), Math.min(effort.work(), most[0] *= 1.2))
                          .in(effort.style()));
      Runs.run(known, task, Runs.settings(stinted), FlowsMethod::agents, 20);
      assertThat(known.lowerBound()).as("seed %d", seed).isEqualTo(Exhaustive.optimum(task));
    }
  }

  @Test
  void aGraphMadeUnderALowLimitIsNotUsedUnderAHigherOne() {
    CountingSolver solver =
        solver(TaskBuilder.init("x = 0").action("step", "x <= 19", "x += 1").goal("x >= 2"));
    Projections.Memory memory = new Projections.Memory(solver);
    Footprint position = Footprint.of(List.of(), List.of(0));
    for (int limit : new int[] {3, 9}) {
      Scope scope = solver.everything().upTo(Rational.of(limit));
      assertThat(
              new Projections(solver, scope, memory)
                  .open(100)
                  .build(position)
                  .orElseThrow()
                  .nodes())
          .hasSize(limit + 1);
    }
  }

  private static CountingSolver solver(Task task) {
    Scope everything = Scope.of(task);
    everything.meter().spendWork(100);
    return new CountingSolver(everything, Runs.settings(Backend.AUTO));
  }

  /** The keeper's flow through his position and his can. */
  private static CountsModel tour(CountingSolver solver, Rational limit, Cuts cuts) {
    Scope scope = solver.everything().upTo(limit);
    Projection graph =
        new Projections(solver, scope, new Projections.Memory(solver))
            .contracted(1000)
            .build(Footprint.of(List.of(), List.of(0, 1)))
            .orElseThrow();
    return new CountsModel(scope, List.of(graph), Division.NONE, cuts);
  }
}
