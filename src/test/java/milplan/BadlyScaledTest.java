package milplan;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import milplan.Result.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Tasks whose amounts span up to ten orders of magnitude. {@code -Dseeds=N} makes it a soak. */
class BadlyScaledTest {
  private static final int SEEDS = Integer.getInteger("seeds", 6);
  private static final int ACTIONS = 6;

  /** Each action applies a few times at most, so that search knows the optimum. */
  static Input[] task(int seed) {
    Random random = new Random(seed);
    int digits = 3 + seed % 8;
    StringBuilder actions = new StringBuilder();
    StringBuilder counters = new StringBuilder();
    BigDecimal[] goal = {BigDecimal.ZERO, BigDecimal.ZERO};
    for (int action = 0; action < ACTIONS; action++) {
      int most = 1 + random.nextInt(3);
      BigDecimal[] gain = {amount(random, digits), amount(random, digits)};
      BigDecimal wanted = BigDecimal.valueOf(random.nextInt(most + 1));
      for (int stock = 0; stock < goal.length; stock++) {
        goal[stock] = goal[stock].add(gain[stock].multiply(wanted));
      }
      String[] needs = {"", "(lit)", "(not (lit))", "(or (lit) (> (ore) " + text(goal[0]) + "))"};
      counters.append(" (used%d)".formatted(action));
      actions.append(
          """
          (:action work%1$d :precondition (and (< (used%1$d) %2$d) %3$s)
            :effect (and (increase (used%1$d) 1) (increase (ore) %4$s) (increase (gas) %5$s) %6$s
              (increase (total-cost) %7$d)))
          """
              .formatted(
                  action,
                  most,
                  needs[random.nextInt(needs.length)],
                  text(gain[0]),
                  text(gain[1]),
                  random.nextBoolean() ? "(lit)" : "(not (lit))",
                  1 + random.nextInt(500)));
    }
    String functions = "(ore) (gas) (total-cost)" + counters;
    return new Input[] {
      Input.text(
          "domain",
          "(define (domain mine) (:predicates (lit)) (:functions %s) %s)"
              .formatted(functions, actions)),
      Input.text(
          "problem",
          """
          (define (problem shift) (:domain mine) (:init %s)
            (:goal (and (>= (ore) %s) (>= (gas) %s)))
            (:metric minimize (+ (total-cost) (* %s (ore)))))
          """
              .formatted(
                  functions.replaceAll("\\(\\S+\\)", "(= $0 0)"),
                  text(goal[0]),
                  text(goal[1]),
                  random.nextBoolean() ? "0" : "0.000001"))
    };
  }

  private static BigDecimal amount(Random random, int digits) {
    return BigDecimal.valueOf(
        (long) Math.pow(10, digits * random.nextDouble()), digits > 6 ? random.nextInt(4) : 0);
  }

  private static String text(BigDecimal number) {
    return number.toPlainString();
  }

  @ParameterizedTest
  @EnumSource
  void theModelsAgreeWithSearch(Options.Solver solver) {
    Options models = Options.defaults().withSolver(solver).without("search").without("intervals");
    int settled = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Input[] task = task(seed);
      Result truth =
          MeteredPlanner.solve(task[0], task[1], Options.defaults().without("counts"), 100);
      Result result = MeteredPlanner.solve(task[0], task[1], models, 0.5);
      if (result.status() == Status.OPTIMAL || result.status() == Status.UNSOLVABLE) {
        assertThat(result.cost()).as("seed %d", seed).isEqualTo(truth.cost());
        settled++;
      } else if (result.bound().isPresent() && truth.cost().isPresent()) {
        assertThat(result.bound().get())
            .as("seed %d", seed)
            .isLessThanOrEqualTo(truth.cost().get());
      }
    }
    assertThat(settled).isGreaterThan(SEEDS / 2);
  }
}
