package milplan.task;

import java.util.List;
import milplan.math.Linear;

/**
 * What an action does where a condition holds in the state before it. No fact is both added and
 * deleted, and no fluent is updated twice, within one effect.
 *
 * @param cost what firing adds to the plan's cost, read in the state before; it may be negative
 */
public record Effect(
    Condition condition,
    List<Integer> adds,
    List<Integer> deletes,
    List<Update> updates,
    Linear cost) {
  public Effect {
    adds = List.copyOf(adds);
    deletes = List.copyOf(deletes);
    updates = List.copyOf(updates);
  }

  /** What firing adds to the expression, read in the state before. */
  public Linear change(Linear expression) {
    Linear.Builder change = Linear.builder();
    updates.forEach(update -> change.add(update.change(), expression.weightOf(update.fluent())));
    return change.build();
  }
}
