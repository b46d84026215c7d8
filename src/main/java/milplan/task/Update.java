package milplan.task;

import milplan.math.Linear;

/**
 * The numeric effect {@code fluent += change}, with the change read in the state before the action.
 * An assignment {@code v := e} is the change {@code e − v}.
 */
public record Update(int fluent, Linear change) {
  /** The fluent's new value, if no other update of it fires. */
  public Linear result() {
    return change.plus(Linear.of(fluent));
  }
}
