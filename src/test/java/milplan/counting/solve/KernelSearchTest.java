package milplan.counting.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import milplan.analysis.Scope;
import milplan.counting.CountsModel;
import milplan.counting.Cuts;
import milplan.counting.Division;
import milplan.math.Rational;
import milplan.milp.Backend;
import milplan.proof.Proofs;
import milplan.task.Task;
import milplan.testing.Exhaustive;
import milplan.testing.Runs;
import milplan.testing.TaskBuilder;
import org.junit.jupiter.api.Test;

class KernelSearchTest {
  /** The linear relaxation takes a part of a crate. */
  @Test
  void itFindsTheBestPlanOfTheKernelAndProvesNothing() {
    Task task =
        TaskBuilder.init("eggs = 0")
            .action("crate", "eggs <= 30", "eggs += 10, cost 10")
            .action("egg", "eggs <= 30", "eggs += 1, cost 2")
            .action("box", "eggs <= 30", "eggs += 6, cost 11")
            .goal("eggs >= 21");
    Scope scope = Scope.of(task);
    CountingSolver solver = new CountingSolver(scope, Runs.settings(Backend.AUTO));
    Cuts cuts = new Cuts();
    CountsModel counts = new CountsModel(scope, List.of(), Division.NONE, cuts);
    KernelSearch kernel =
        new KernelSearch(solver, new CostLimit(solver), new Learner(solver, cuts, () -> true));
    kernel.add(counts, solver.solve(counts.model().linearRelaxation()));
    Proofs known = Runs.proofs(task);

    kernel.run(known, () -> Optional.of(counts), 10);

    assertThat(known.bestCost()).contains(Rational.of(30));
    assertThat(Exhaustive.optimum(task)).contains(Rational.of(22));
    assertThat(known.lowerBound()).isEmpty();
  }
}
