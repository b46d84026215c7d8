package milplan.model.stage;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import milplan.math.Linear;
import milplan.model.stage.StageEffects.Firing;
import milplan.task.Condition.Literal;

/**
 * Two operators may each test for a fact that the other adds, as in a price for two clashing exams.
 * If nothing deletes those facts, they cannot both find them false: one of them comes second.
 */
final class PairTests {
  private PairTests() {}

  static void add(Stage stage, StageEffects effects, StageFacts facts) {
    Map<Operator, Map<Integer, Linear>> foundFalse = new LinkedHashMap<>();
    for (StageEffects.Test test : effects.tests()) {
      if (test.leaf() instanceof Literal literal
          && facts.achievers(new Literal(literal.fact(), false)).isEmpty()) {
        Linear count = stage.count(test.operator());
        foundFalse
            .computeIfAbsent(test.operator(), unused -> new LinkedHashMap<>())
            .put(literal.fact(), literal.positive() ? count.minus(test.holds()) : test.holds());
      }
    }
    for (Operator operator : foundFalse.isEmpty() ? List.<Operator>of() : stage.operators) {
      for (Literal need : stage.isOnce(operator) ? operator.needs() : List.<Literal>of()) {
        if (!need.positive() && facts.achievers(need).isEmpty()) {
          foundFalse
              .computeIfAbsent(operator, unused -> new LinkedHashMap<>())
              .put(need.fact(), stage.count(operator));
        }
      }
    }
    foundFalse.forEach(
        (operator, own) ->
            own.forEach(
                (fact, missed) -> {
                  for (Firing adder : facts.achievers(new Literal(fact, true))) {
                    Operator other = adder.operator();
                    stage.model.meter().spend(300);
                    if (other.index() > operator.index() && adds(other).contains(fact)) {
                      addRows(
                          stage, missed, adds(operator), foundFalse.getOrDefault(other, Map.of()));
                    }
                  }
                }));
  }

  private static void addRows(
      Stage stage, Linear missed, List<Integer> added, Map<Integer, Linear> missedByOther) {
    for (int fact : added) {
      Linear alsoMissed = missedByOther.get(fact);
      if (alsoMissed != null) {
        stage.model.atMost(missed.plus(alsoMissed), Linear.ONE, "pair");
      }
    }
  }

  private static List<Integer> adds(Operator operator) {
    return operator.action().effect().adds();
  }
}
