package milplan;

import milplan.pddl.PddlException;

/**
 * An input cannot be read, is wrong, or is outside the supported fragment. The message has every
 * error as {@code FILE:LINE:COLUMN: error: what is wrong}, with the line and the fix below it.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** See {@link #isUnsupported()}. */
  private final boolean unsupported;

  InputException(PddlException errors) {
    super(errors.getMessage());
    this.unsupported = errors.isUnsupported();
  }

  /** Whether the input is valid PDDL that this planner does not take. */
  public boolean isUnsupported() {
    return unsupported;
  }
}
