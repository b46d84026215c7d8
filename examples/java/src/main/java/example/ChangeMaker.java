package example;

import java.time.Duration;
import java.util.List;
import milplan.Input;
import milplan.Options;
import milplan.Plan;
import milplan.Planner;
import milplan.Result;

/** Pays an amount with the fewest coins of 1, 3 and 4. */
public final class ChangeMaker {
  private static final String DOMAIN =
      """
      (define (domain change)
        (:types coin)
        (:functions (worth ?c - coin) (owed))
        (:action pay :parameters (?c - coin) :effect (decrease (owed) (worth ?c))))
      """;

  private static final String PROBLEM =
      """
      (define (problem bill) (:domain change)
        (:objects one three four - coin)
        (:init (= (worth one) 1) (= (worth three) 3) (= (worth four) 4) (= (owed) %s))
        (:goal (= (owed) 0)))
      """;

  private ChangeMaker() {}

  public static List<String> coinsFor(int amount) {
    Result result =
        new Planner(
                Input.text("domain", DOMAIN),
                Input.text("problem", PROBLEM.formatted(amount)),
                Options.defaults().withTimeLimit(Duration.ofMinutes(1)))
            .solve();
    Plan plan =
        result
            .plan()
            .orElseThrow(
                () ->
                    new IllegalArgumentException("cannot pay " + amount + ": " + result.status()));
    return plan.steps().stream().map(step -> step.arguments().get(0)).toList();
  }
}
