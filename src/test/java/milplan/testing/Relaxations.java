package milplan.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import milplan.analysis.Scope;
import milplan.counting.CountsModel;
import milplan.limit.Deadline;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Backend;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.milp.Solver;
import milplan.milp.ortools.OrToolsSolver;
import milplan.task.Action;
import milplan.task.Task;

/** Checks that a counting model has the counts of random plans among its solutions. */
public final class Relaxations {
  private static final int SEEDS = Integer.getInteger("seeds", 132);
  private static final Solver SOLVER = new OrToolsSolver(Backend.AUTO);

  /** Builds a relaxation of a scope, or nothing where the structure is missing. */
  public interface Relaxation {
    Optional<CountsModel> of(Scope scope, Random random);
  }

  private Relaxations() {}

  public static void assertAdmitsPlans(Relaxation relaxation, boolean sameCounts) {
    int fired = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      Task task =
          switch (seed % 12) {
            case 0 -> ShapedTasks.porters(seed);
            case 1 -> ShapedTasks.pump(seed);
            case 2 -> ShapedTasks.lifts(seed);
            case 4 -> ShapedTasks.pedlar(seed / 12);
            case 5 -> ShapedTasks.convoy(seed);
            case 6 -> ShapedTasks.keeper(seed);
            case 7, 8 -> ShapedTasks.vans(seed);
            case 9 -> ShapedTasks.bazaar(seed);
            case 10 -> ShapedTasks.tankers(seed);
            case 3 -> RandomTasks.of(seed, Shape.all());
            default -> RandomTasks.of(seed, Shape.nonNegativeCosts());
          };
      List<Action> plan = RandomPlans.plan(task, random, 6).orElse(null);
      if (plan == null) {
        continue;
      }
      Rational cost = task.costOf(plan).orElseThrow();
      Scope scope = Scope.of(task).upTo(cost);
      if (sameCounts && random.nextBoolean()) {
        scope = scope.withFreeCap(Rational.of(plan.stream().filter(scope::isFree).count()));
      }
      CountsModel counts = relaxation.of(scope, random).orElse(null);
      if (counts != null) {
        fired++;
        Model model = counts.model();
        for (Action action : sameCounts ? task.actions() : List.<Action>of()) {
          model.equal(
              counts.count(action),
              Linear.constant(Collections.frequency(plan, action)),
              () -> "plan");
        }
        model.minimize(Linear.ZERO);
        assertThat(SOLVER.solve(model, Solver.Effort.unlimited(Deadline.never())).status())
            .as("seed %d, plan %s", seed, plan)
            .isEqualTo(Outcome.Status.SOLVED);
      }
    }
    assertThat(fired).isGreaterThan(SEEDS / 15);
  }
}
