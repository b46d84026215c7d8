package milplan.milp.ortools;

import java.util.List;
import milplan.milp.Solver;

/**
 * The floating-point back ends for integer programs, under the names that {@code MPSolver} knows,
 * each with its own parameters.
 */
enum Engine {
  SCIP,
  CBC,
  HIGHS;

  /** How far a row may be broken. That of CBC cannot be set, and is the same. */
  static final double TOLERANCE = 1e-7;

  /** An iteration of the light SCIP counts as one on a model of so many times the size. */
  private static final int LIGHT_PASSES = 5;

  /** Leaves out what takes most of SCIP's time on counting models, and gains least. */
  private static final String LIGHT_SCIP =
      """
      presolving/maxrestarts = 0
      propagating/probing/maxprerounds = 0
      separating/aggregation/freq = -1
      separating/rapidlearning/freq = -1
      separating/gomory/freq = 0
      separating/gomory/maxsepacutsroot = 20
      separating/gomory/trystrongcg = FALSE
      heuristics/lpface/freq = -1
      heuristics/crossover/freq = -1
      heuristics/gins/freq = -1
      heuristics/alns/freq = -1
      heuristics/rens/freq = -1
      heuristics/rins/freq = -1
      heuristics/feaspump/freq = -1
      heuristics/farkasdiving/freq = -1
      heuristics/conflictdiving/freq = -1
      heuristics/indicatordiving/freq = -1
      branching/relpscost/sbiterofs = 2000
      branching/relpscost/initcand = 15
      branching/relpscost/inititer = 20
      branching/relpscost/maxreliable = 2""";

  /** They halve the time on some models and double it on others, so the styles differ in this. */
  private static final String NO_GOMORY_CUTS = "separating/gomory/freq = -1";

  /** The work of one simplex iteration. */
  static double iterationWork(long size) {
    return 1e-5 + 2e-9 * size;
  }

  /** The same, with what a branch and bound does between its iterations. */
  double iterationWork(long size, Solver.Style style) {
    return iterationWork(isLight(style) ? LIGHT_PASSES * size : size);
  }

  private boolean isLight(Solver.Style style) {
    return this == SCIP && style != Solver.Style.PLAIN;
  }

  /** The work of presolving and of the root's cuts and heuristics. */
  double rootWork(long size, Solver.Style style) {
    return (isLight(style) ? 2.5e-5 : 8e-5) * size;
  }

  /**
   * The work of one branch-and-bound node. A larger model takes more iterations for each, and
   * dearer ones.
   */
  double nodeWork(long size, Solver.Style style) {
    return 6e-4 + (isLight(style) ? 2e-7 + 8e-11 * size : 1e-6) * size;
  }

  String parameters(long size, Solver.Effort effort) {
    long nodes = steps(effort.work(), nodeWork(size, effort.style()));
    boolean plain = effort.style() == Solver.Style.PLAIN;
    boolean presolve = effort.style() != Solver.Style.WITHOUT_PRESOLVE;
    List<String> lines =
        switch (this) {
          case SCIP ->
              List.of(
                  "limits/gap = 0",
                  "limits/absgap = 0",
                  "misc/catchctrlc = FALSE",
                  "numerics/feastol = " + TOLERANCE,
                  "presolving/maxrounds = " + (presolve ? -1 : 0),
                  "limits/totalnodes = " + nodes,
                  "limits/solutions = " + (effort.firstSolution() ? 1 : -1),
                  // The node limit does not see the root's rounds of cuts.
                  "separating/maxroundsroot = " + (plain ? Math.max(2, nodes / 10) : 5),
                  plain ? "" : LIGHT_SCIP,
                  effort.style() == Solver.Style.LINEAR ? NO_GOMORY_CUTS : "");
          case HIGHS ->
              List.of(
                  "output_flag=false",
                  "threads=1",
                  "presolve=" + (presolve ? "choose" : "off"),
                  "mip_rel_gap=0",
                  "mip_abs_gap=0",
                  "mip_feasibility_tolerance=" + TOLERANCE,
                  "primal_feasibility_tolerance=" + TOLERANCE,
                  "mip_max_nodes=" + nodes);
          case CBC -> List.of();
        };
    return String.join("\n", lines);
  }

  /** How many steps of this work each fit. */
  static long steps(double work, double each) {
    return (long) Math.max(1, Math.min(Integer.MAX_VALUE, Math.ceil(work / each)));
  }
}
