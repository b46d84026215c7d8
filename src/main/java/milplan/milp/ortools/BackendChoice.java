package milplan.milp.ortools;

import milplan.milp.Backend;
import milplan.milp.Outcome;
import milplan.milp.Solver;

/** Which back end gets a model. */
final class BackendChoice {
  /** Where CP-SAT is the alternative, SCIP must have work for so many times its root. */
  private static final int ROOTS_PER_SOLVE = 4;

  private BackendChoice() {}

  static Outcome solve(Backend wanted, ScaledModel model, Solver.Effort effort) {
    if (!model.constraints().isEmpty() || effort.style() == Solver.Style.NEIGHBOURHOODS) {
      return CpSat.accepts(model)
          ? CpSat.solve(model, effort)
          : Outcomes.bare(Outcome.Status.UNRELIABLE, Outcomes.overhead(model));
    }
    if (model.isContinuous()) {
      return FloatingPoint.solve(Engine.GLOP, model, effort);
    }
    if (wanted == Backend.AUTO
        && effort.style() == Solver.Style.BRANCHING
        && CpSat.accepts(model)) {
      return branchOrSat(model, effort);
    }
    if (wanted == Backend.AUTO
        && effort.style() != Solver.Style.PLAIN
        && !CpSat.accepts(model)
        && Engine.SCIP.rootWork(model.size(), effort.style()) > 4 * effort.work()) {
      // No limit stops SCIP before it has done its root, so that waits for a larger slice.
      return Outcomes.bare(Outcome.Status.LIMIT, effort.work());
    }
    return switch (wanted) {
      case AUTO, CP_SAT ->
          CpSat.accepts(model)
              ? CpSat.solve(model, effort)
              : FloatingPoint.solve(Engine.SCIP, model, effort);
      case SCIP -> FloatingPoint.solve(Engine.SCIP, model, effort);
      case CBC -> FloatingPoint.solve(Engine.CBC, model, effort);
      case HIGHS -> FloatingPoint.solve(Engine.HIGHS, model, effort);
    };
  }

  /** SCIP, unless its root would take much of the work or its numbers cannot be trusted. */
  private static Outcome branchOrSat(ScaledModel model, Solver.Effort effort) {
    if (ROOTS_PER_SOLVE * Engine.SCIP.rootWork(model.size(), effort.style()) > effort.work()) {
      return CpSat.solve(model, effort);
    }
    Outcome outcome = FloatingPoint.solve(Engine.SCIP, model, effort);
    boolean usable =
        outcome.status() == Outcome.Status.INFEASIBLE
            || outcome.status() == Outcome.Status.LIMIT
            || outcome.bound().isPresent();
    return usable ? outcome : Outcomes.plusWork(CpSat.solve(model, effort), outcome.work());
  }
}
