package milplan.milp;

/** The solvers behind {@link Solver}. */
public enum Backend {
  /** Chosen for each model by its shape. */
  AUTO,
  SCIP,
  CBC,
  HIGHS,
  CP_SAT
}
