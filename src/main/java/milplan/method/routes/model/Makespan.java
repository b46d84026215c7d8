package milplan.method.routes.model;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Effect;
import milplan.task.Update;

/**
 * A fluent that only records the greatest of other values, and is paid for as it rises. Each tour
 * can keep a copy of its own, since a plan pays for the greatest of these.
 *
 * @param weight the cost of one unit
 */
record Makespan(int fluent, double weight) {
  /** The first such fluent among those that nothing but costs depend on. */
  static Optional<Makespan> of(List<Action> actions, IntPredicate isOnlyPaidFor) {
    Map<Integer, Rational> weights = new HashMap<>();
    BitSet refuted = new BitSet();
    for (Action action : actions) {
      for (Effect effect : action.effects()) {
        Linear cost = effect.cost();
        int raised = -1;
        for (Update update : effect.updates()) {
          Rational weight = cost.weightOf(update.fluent()).negate();
          if (weight.signum() > 0
              && raises(effect, update)
              && weights.computeIfAbsent(update.fluent(), it -> weight).equals(weight)) {
            raised = update.fluent();
          } else {
            refuted.set(update.fluent());
          }
        }
        for (int term = 0; term < cost.size(); term++) {
          if (cost.variable(term) != raised) {
            refuted.set(cost.variable(term));
          }
        }
      }
    }
    return weights.entrySet().stream()
        .filter(it -> !refuted.get(it.getKey()) && isOnlyPaidFor.test(it.getKey()))
        .min(Map.Entry.comparingByKey())
        .map(it -> new Makespan(it.getKey(), it.getValue().doubleValue()));
  }

  /** Whether it assigns a value where a comparison says that this is greater. */
  private static boolean raises(Effect effect, Update update) {
    return update.change().weightOf(update.fluent()).equals(Rational.MINUS_ONE)
        && effect.condition().conjuncts().stream()
            .anyMatch(
                part ->
                    part instanceof Condition.Comparison test
                        && test.expression().minus(update.change()).isConstant());
  }
}
