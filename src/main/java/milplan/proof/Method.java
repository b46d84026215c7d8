package milplan.proof;

import java.util.Locale;

/** The ways to a plan or a bound. Results name them, and ablations switch them off. */
public enum Method {
  /** Reachability, intervals and the sign of the costs. */
  ANALYSIS,
  INITIAL_PLAN,
  /** SCN (1)–(19) over growing horizons. */
  HORIZONS,
  COUNTS,
  SCHEDULE,
  RANGES,
  FLOWS,
  MILESTONES,
  LEGS,
  ROLLED,
  PREFIX,
  /** Optimal best-first search. */
  SEARCH,
  /** Search for any plan, and for better ones. */
  GREEDY,
  /** A repeatable cycle that improves the metric. */
  CYCLES;

  /** The name that users type and read. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
