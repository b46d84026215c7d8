package milplan.bench.store;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How an attempt ended: one of the planner's five answers, or a failure. */
public enum Status {
  OPTIMAL,
  FEASIBLE,
  UNSOLVABLE,
  UNBOUNDED,
  UNKNOWN,
  /** The plan failed the replay, or does not cost what was claimed. */
  INVALID,
  /** The process crashed, or rejected the task. */
  ERROR;

  @JsonValue
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether this claims that nothing is left to prove. */
  public boolean isProof() {
    return this == OPTIMAL || this == UNSOLVABLE || this == UNBOUNDED;
  }
}
