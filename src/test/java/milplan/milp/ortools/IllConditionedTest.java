package milplan.milp.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import milplan.limit.Deadline;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Backend;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.milp.Outcome.Status;
import milplan.milp.Solver;
import org.junit.jupiter.api.Test;

/** Models whose rows almost cancel, each built around a solution that no verdict may rule out. */
class IllConditionedTest {
  private static final int SEEDS = Integer.getInteger("seeds", 120);
  private static final Solver.Effort EFFORT =
      Solver.Effort.of(Deadline.never(), 0.02).in(Solver.Style.BRANCHING);

  /** The cost is that of the planted solution. */
  private record Planted(Model model, Rational cost) {}

  /**
   * The columns come in pairs, whose weights are about n and −n and cancel at the planted point.
   * Each row shifts all its weights by a little, so it is almost a multiple of every other.
   */
  private static Planted planted(int seed) {
    Random random = new Random(seed);
    Model model = new Model();
    int n = (int) Math.pow(10, 3 + random.nextInt(4));
    int[] weights = random.ints(2L + 2L * random.nextInt(2), n, n + 4).toArray();
    List<Rational> point = new ArrayList<>();
    Linear.Builder objective = Linear.builder();
    for (int column = 0; column < weights.length; column++) {
      point.add(Rational.of(weights[column ^ 1]));
      Interval bounds = seed % 2 == 0 ? Interval.NON_NEGATIVE : Interval.of(0, 2L * n);
      objective.add(Models.integer(model, bounds), Rational.of(1 + random.nextInt(9)));
    }
    model.minimize(objective.build());
    for (int row = 0; row < weights.length; row++) {
      int shift = random.nextInt(7) - 3;
      Linear.Builder terms = Linear.builder();
      for (int column = 0; column < weights.length; column++) {
        int weight = weights[column] + shift;
        terms.add(column, Rational.of((row + column) % 2 == 0 ? weight : -weight));
      }
      Linear sum = terms.build();
      model.within(sum, Interval.atLeast(sum.evaluate(point::get)), () -> "row");
    }
    return new Planted(model, model.objective().evaluate(point::get));
  }

  private static Outcome solveSoundly(Model model, Rational planted, int seed) {
    Outcome outcome = new OrToolsSolver(Backend.AUTO).solve(model, EFFORT);
    assertThat(outcome.status()).as("seed %d", seed).isNotEqualTo(Status.INFEASIBLE);
    assertThat(outcome.bound().orElseThrow()).as("seed %d", seed).isLessThanOrEqualTo(planted);
    return outcome;
  }

  @Test
  void everyLinearProgramIsSolvedAndKeepsItsPlantedSolution() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Planted planted = planted(seed);
      Outcome outcome = solveSoundly(planted.model.linearRelaxation(), planted.cost, seed);
      assertThat(outcome.status()).as("seed %d", seed).isEqualTo(Status.SOLVED);
    }
  }

  @Test
  void noIntegerProgramLosesItsPlantedSolution() {
    int solved = 0;
    for (int seed = 0; seed < SEEDS / 4; seed++) {
      Planted planted = planted(seed);
      solved += solveSoundly(planted.model, planted.cost, seed).status() == Status.SOLVED ? 1 : 0;
    }
    assertThat(solved).isGreaterThan(SEEDS / 8);
  }
}
