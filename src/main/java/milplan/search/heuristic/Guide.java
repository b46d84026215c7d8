package milplan.search.heuristic;

import it.unimi.dsi.fastutil.ints.IntList;

/** Steers a greedy search. Its estimates may be too high, and prove nothing. */
public interface Guide {
  /** The estimate, or {@link Heuristic#DEAD_END}. */
  long estimate(long[] state);

  /** Whether the last estimate counted on this action. */
  default boolean isHelpful(int action) {
    return false;
  }

  /**
   * Moves the last estimated state as far towards the goal as is easy, and appends the actions.
   *
   * @return their cost
   */
  default long lookAhead(long[] state, IntList path) {
    return 0;
  }
}
