package milplan.counting.cut;

import java.util.Map;
import milplan.math.Interval;
import milplan.task.Action;
import milplan.task.Condition;

/**
 * A fact that limits some loads, as being a cart does.
 *
 * @param isLasting whether no action deletes it
 * @param ranges by fluent, its values in those states of a plan where the fact is true
 */
public record Kind(int fact, boolean isLasting, Map<Integer, Interval> ranges) {
  Interval rangeOf(Quantity quantity) {
    return quantity.isFact()
        ? Interval.ALL
        : quantity.signed(ranges.getOrDefault(quantity.id(), Interval.ALL));
  }

  boolean holdsBefore(Action action) {
    return action.precondition().conjuncts().contains(new Condition.Literal(fact, true));
  }

  /** Whether it is true in every state after the action. */
  boolean holdsAfter(Action action) {
    return isLasting && (holdsBefore(action) || action.effect().adds().contains(fact));
  }
}
