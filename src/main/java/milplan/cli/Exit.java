package milplan.cli;

import milplan.Result;
import milplan.Result.Ending;

/** The exit codes. They follow Fast Downward's, which the field's scripts already know. */
public enum Exit {
  SUCCESS(0, "an optimal plan, or the plan asked for; a valid plan; a clean check"),
  REJECTED(1, "validate: an invalid plan; bench: a regression or a contradiction"),
  UNPROVED(2, "a plan, not proved optimal within the limits"),
  UNSOLVABLE(11, "proved unsolvable"),
  GAVE_UP(12, "no plan, and gave up: a horizon is too short, or numerical trouble"),
  UNBOUNDED(13, "the metric has no finite optimum; a valid plan is printed"),
  OUT_OF_MEMORY(22, "no plan: out of memory"),
  OUT_OF_TIME(23, "no plan: out of time, or interrupted"),
  FAULT(32, "a fault of the planner or of its installation"),
  BAD_FILE(33, "an input cannot be read or is wrong, or an output cannot be written"),
  UNSUPPORTED(34, "valid PDDL outside the supported fragment"),
  USAGE(36, "wrong usage");

  private final int code;
  private final String meaning;

  Exit(int code, String meaning) {
    this.code = code;
    this.meaning = meaning;
  }

  public int code() {
    return code;
  }

  public String meaning() {
    return meaning;
  }

  static Exit of(Result.Status status, Ending ending) {
    return switch (status) {
      case OPTIMAL -> SUCCESS;
      case FEASIBLE -> ending == Ending.ANSWERED ? SUCCESS : UNPROVED;
      case UNSOLVABLE -> UNSOLVABLE;
      case UNBOUNDED -> UNBOUNDED;
      case UNKNOWN ->
          switch (ending) {
            case OUT_OF_MEMORY -> OUT_OF_MEMORY;
            case OUT_OF_TIME, CANCELLED -> OUT_OF_TIME;
            case RUNNING, ANSWERED, GAVE_UP -> GAVE_UP;
          };
    };
  }

  static Exit ofInput(boolean unsupported) {
    return unsupported ? UNSUPPORTED : BAD_FILE;
  }
}
