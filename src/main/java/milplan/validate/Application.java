package milplan.validate;

import milplan.pddl.lifted.Schema;

/** An action with an object for each of its parameters. */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Application(Schema action, int[] arguments) {
  /** A new binding that holds the arguments. */
  public int[] binding() {
    return action.bind(arguments);
  }
}
