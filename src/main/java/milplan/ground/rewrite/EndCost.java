package milplan.ground.rewrite;

import java.util.Map;
import milplan.math.Linear;
import milplan.task.Condition;

/**
 * The part of the metric that no action of the user's pays for. It is read in the last state.
 *
 * @param cases each amount counts where its condition holds
 * @param products a sum of derived fluents
 */
public record EndCost(Map<Condition, Linear> cases, Linear products) {
  public boolean isZero() {
    return cases.isEmpty() && products.isZero();
  }
}
