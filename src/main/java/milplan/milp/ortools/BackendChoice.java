package milplan.milp.ortools;

import milplan.milp.Backend;
import milplan.milp.Outcome;
import milplan.milp.Solver;

/** Which back end gets a model. */
final class BackendChoice {
  private BackendChoice() {}

  static Outcome solve(Backend wanted, ScaledModel model, Solver.Effort effort) {
    if (model.isContinuous()) {
      return FloatingPoint.solve(Engine.GLOP, model, effort);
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
}
