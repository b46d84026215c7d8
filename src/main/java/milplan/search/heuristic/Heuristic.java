package milplan.search.heuristic;

/** A lower bound on the cost from a state to the goal, in the space's cost units. */
public interface Heuristic {
  long DEAD_END = Long.MAX_VALUE;

  Heuristic BLIND = state -> 0;

  long estimate(long[] state);

  /** About how much memory its tables take. */
  default long bytes() {
    return 0;
  }
}
