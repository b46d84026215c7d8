package milplan.milp.ortools;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.List;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.milp.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a linear program in GLOP, whose dual simplex goes on from its last basis when rows are
 * added.
 */
final class GlopSeries implements Solver.Series {
  private @Nullable MPSolver glop;
  private MPVariable[] columns = {};

  /** The scaled rows that GLOP holds. */
  private List<Model.Row> held = List.of();

  @Override
  public Outcome solve(Model model, Effort effort) {
    return OrToolsSolver.solve(
        model, ScaledModel.of(model, held), effort, scaled -> solveScaled(scaled, effort));
  }

  private Outcome solveScaled(ScaledModel model, Effort effort) {
    MPSolver solver =
        Magnitudes.ofData(model) <= Engine.GLOP.trusted() ? hold(model, effort) : null;
    return solver == null
        ? Outcomes.bare(Outcome.Status.UNRELIABLE, Outcomes.overhead(model))
        : FloatingPoint.resume(solver, model, effort);
  }

  /** Nothing if GLOP does not accept the model. */
  private @Nullable MPSolver hold(ScaledModel model, Effort effort) {
    MPSolver solver = glop;
    if (solver != null && columns.length == model.columns().size()) {
      for (Model.Row row : model.rows().subList(held.size(), model.rows().size())) {
        add(solver, row);
      }
    } else {
      close();

      solver = MPSolver.createSolver(Engine.GLOP.name());
      glop = solver;
      if (!MpRun.load(Engine.GLOP, solver, model, effort)) {
        close();
        return null;
      }
      columns = solver.variables();
    }
    held = model.rows();
    return solver;
  }

  private void add(MPSolver solver, Model.Row row) {
    MPConstraint added =
        solver.makeConstraint(Magnitudes.lower(row.range()), Magnitudes.upper(row.range()));
    for (int term = 0; term < row.terms().size(); term++) {
      added.setCoefficient(
          columns[row.terms().variable(term)], row.terms().weight(term).doubleValue());
    }
  }

  @Override
  public void close() {
    if (glop != null) {
      glop.delete();
      glop = null;
    }
  }
}
