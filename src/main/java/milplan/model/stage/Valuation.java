package milplan.model.stage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import milplan.analysis.Footprint;
import milplan.math.Linear;
import milplan.task.Condition.Literal;
import milplan.task.Task;

/** A state between two stages: for each fact and fluent, its value over the model's columns. */
record Valuation(List<Linear> facts, List<Linear> fluents) {
  static Valuation initial(Task task) {
    return new Valuation(
        IntStream.range(0, task.facts().size())
            .mapToObj(fact -> task.initial().isTrue(fact) ? Linear.ONE : Linear.ZERO)
            .toList(),
        IntStream.range(0, task.fluents().size())
            .mapToObj(fluent -> Linear.constant(task.initial().value(fluent)))
            .toList());
  }

  /** A switch that is on exactly where the literal holds. */
  Linear of(Literal literal) {
    Linear fact = facts.get(literal.fact());
    return literal.positive() ? fact : Linear.ONE.minus(fact);
  }

  Linear of(Linear expression) {
    return expression.substitute(fluents::get);
  }

  /** This state, but with the other's values of these variables. */
  Valuation with(Footprint variables, Valuation other) {
    List<Linear> mixedFacts = new ArrayList<>(facts);
    List<Linear> mixedFluents = new ArrayList<>(fluents);
    variables.facts().forEach(fact -> mixedFacts.set(fact, other.facts.get(fact)));
    variables.fluents().forEach(fluent -> mixedFluents.set(fluent, other.fluents.get(fluent)));
    return new Valuation(mixedFacts, mixedFluents);
  }

  Valuation simplified(IndicatorModel model) {
    model.meter().spend(150L * (facts.size() + fluents.size()));
    return new Valuation(simplified(facts, model), simplified(fluents, model));
  }

  private static List<Linear> simplified(List<Linear> values, IndicatorModel model) {
    return values.stream().map(it -> it.isConstant() ? it : model.simplified(it)).toList();
  }
}
