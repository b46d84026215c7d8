package milplan.analysis.stages;

import java.util.Optional;
import java.util.OptionalInt;
import milplan.math.Rational;
import milplan.task.Action;

/**
 * A part of the state that a few actions, the moves, change and that the other actions depend on,
 * with what is known of it after each number of moves.
 */
public interface Stages {
  boolean isMove(Action action);

  /** False only if the action cannot apply after exactly so many moves. */
  boolean allows(int movesMade, Action action);

  /** The fact that says where the action, which is not a move, must be applied. */
  default OptionalInt placeOf(Action action) {
    return OptionalInt.empty();
  }

  /** The fluent's value after exactly so many moves, if they decide it. */
  default Optional<Rational> value(int movesMade, int fluent) {
    return Optional.empty();
  }
}
