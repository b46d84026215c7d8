package milplan.model.stage;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Condition.Literal;
import milplan.task.Effect;

/**
 * Prices that the first user pays: {@code (when (not (used ?b)) (increase (cost) 70))}. If nothing
 * in the stage deletes the fact, and all that add it pay the same, the stage pays for its change.
 */
final class FixedCharges {
  private final Map<Integer, Rational> prices = new TreeMap<>();

  /** The actions are those of the stage. */
  FixedCharges(List<Action> actions) {
    Set<Integer> others = new HashSet<>();
    for (Action action : actions) {
      Set<Integer> charged = new HashSet<>();
      for (Effect effect : action.conditionalEffects()) {
        Optional<Integer> fact = chargedFact(action, effect);
        if (fact.isEmpty()) {
          others.addAll(effect.adds());
        } else if (!charged.add(fact.get())
            || !prices
                .computeIfAbsent(fact.get(), unused -> effect.cost().constant())
                .equals(effect.cost().constant())) {
          others.add(fact.get());
        }
      }
      action.effects().forEach(effect -> others.addAll(effect.deletes()));
      action.effect().adds().stream().filter(it -> !charged.contains(it)).forEach(others::add);
    }
    prices.keySet().removeAll(others);
  }

  /** The fact, if the effect only pays for its being false, and the action leaves it true. */
  private static Optional<Integer> chargedFact(Action action, Effect effect) {
    return effect.condition() instanceof Literal unused
            && !unused.positive()
            && effect.cost().isConstant()
            && effect.updates().isEmpty()
            && effect.deletes().isEmpty()
            && effect.adds().stream().allMatch(it -> it == unused.fact())
            && (!effect.adds().isEmpty() || action.effect().adds().contains(unused.fact()))
        ? Optional.of(unused.fact())
        : Optional.empty();
  }

  /** The action adds those facts whether they are true or not, and pays nothing for them. */
  Action rewritten(Action action) {
    List<Effect> effects = new ArrayList<>();
    for (Effect effect : action.conditionalEffects()) {
      effects.add(
          chargedFact(action, effect).filter(prices::containsKey).isPresent()
              ? new Effect(Condition.TRUE, effect.adds(), List.of(), List.of(), Linear.ZERO)
              : effect);
    }
    return CaseSplit.settled(
        new Action(action.id(), action.name(), action.precondition(), action.effect(), effects));
  }

  /** The prices of the facts that are true in a state. */
  Linear in(Valuation state) {
    Linear.Builder sum = Linear.builder();
    prices.forEach((fact, price) -> sum.add(state.facts().get(fact), price));
    return sum.build();
  }
}
