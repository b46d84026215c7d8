package milplan.counting.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import milplan.counting.sequence.CountSequencer;
import milplan.math.Rational;
import milplan.method.counts.CountsMethod;
import milplan.milp.Backend;
import milplan.proof.Standing;
import milplan.task.Task;
import milplan.testing.Runs;
import milplan.testing.TaskBuilder;
import org.junit.jupiter.api.Test;

/** Tasks with two actions that almost undo each other, where floating point sees no solution. */
class CancellingActionsTest {
  /**
   * The changes (n, −n − 1) and (1 − n, n) have the determinant 1. So one more unit of heat takes
   * exactly n and n + 1 applications, and nothing is cheaper. In half of the tasks a dearer action
   * gives it at once.
   */
  @Test
  void countsProvesTheirOptimum() {
    for (int seed = 0; seed < Integer.getInteger("seeds", 8); seed++) {
      Random random = new Random(seed);
      long n = (long) Math.pow(10, 3 + seed % 3) + random.nextInt(1000);
      int digits = random.nextInt(3);
      long units = 1L + random.nextInt(3);
      TaskBuilder builder =
          TaskBuilder.init("heat = 0, charge = 0")
              .action("warm", "", change(n, -n - 1, digits))
              .action("cool", "", change(1 - n, n, digits));
      if (random.nextBoolean()) {
        builder.action("burn", "", "heat += " + amount(1, digits) + ", cost " + 3 * n);
      }
      Task task = builder.goal("heat >= " + amount(units, digits) + " & charge >= 0");
      // The plans are too long to be worth writing out here.
      Standing standing =
          Runs.run(
              Runs.proofs(task),
              task,
              Runs.without(Runs.settings(Backend.AUTO), CountSequencer.NAME),
              CountsMethod::new,
              0.05);
      assertThat(standing.lowerBound())
          .as("seed %d", seed)
          .contains(Rational.of(units * (2 * n + 1)));
    }
  }

  private static String change(long heat, long charge, int digits) {
    return "heat += " + amount(heat, digits) + ", charge += " + amount(charge, digits);
  }

  private static String amount(long units, int digits) {
    return BigDecimal.valueOf(units, digits).toPlainString();
  }
}
