package milplan.milp.ortools;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolver.BasisStatus;
import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import java.util.List;
import milplan.math.Interval;
import milplan.milp.LinearProgram;
import milplan.milp.Model;
import milplan.milp.Outcome.Status;
import milplan.milp.Solver;
import milplan.milp.Solver.Style;
import milplan.milp.exact.Basis;
import milplan.milp.exact.FloatingSimplex;
import org.jspecify.annotations.Nullable;

/**
 * GLOP's dual simplex. It keeps a program, and goes on from its last basis if the next has only
 * more rows or other bounds on its columns.
 */
final class Glop implements FloatingSimplex {
  /** Numbers near 1e20 count as infinite, and are reported on the standard error. */
  private static final double MOST_MAGNITUDE = 1e18;

  /** The share of the work of handing a program over that is left where GLOP holds it. */
  private static final double HELD_OVERHEAD = 0.2;

  private @Nullable MPSolver glop;
  private @Nullable LinearProgram held;
  private MPVariable[] columns = {};

  @Override
  public Estimate solve(LinearProgram program, Solver.Effort effort) {
    long size = program.size();
    boolean resumes = held != null && isContinuedBy(held, program);
    double overhead = Outcomes.overhead(size) * (resumes ? HELD_OVERHEAD : 1);
    MPSolver solver = resumes ? update(program) : load(program);
    if (solver == null) {
      close();
      return Estimate.bare(Status.UNRELIABLE, overhead);
    }
    held = program;
    double iterationWork = Engine.iterationWork(size);
    // Without scaling it is fastest, but a small reduced cost then passes for zero.
    boolean scales = effort.style() != Style.RESUMING;
    solver.setSolverSpecificParametersAsString(
        String.join(
            "\n",
            "use_dual_simplex: true",
            "use_preprocessing: " + (scales && effort.style() != Style.WITHOUT_PRESOLVE),
            "use_scaling: " + scales,
            // The checks judge an imprecise optimum.
            "change_status_to_imprecise: false",
            "max_number_of_iterations: " + Engine.steps(effort.work(), iterationWork)));
    solver.setTimeLimit(Outcomes.millisLeft(effort.deadline()));
    ResultStatus result =
        Interrupter.during(effort.deadline(), solver::interruptSolve, solver::solve);
    double work = overhead + (double) Math.max(0, solver.iterations()) * iterationWork;
    Status status = MpRun.status(result, effort, work);
    if (status == Status.UNBOUNDED && Magnitudes.hasDroppedEnd(program)) {
      status = Status.UNRELIABLE;
    }
    return status == Status.SOLVED ? optimum(solver, program, work) : Estimate.bare(status, work);
  }

  private Estimate optimum(MPSolver solver, LinearProgram program, double work) {
    MPSolutionResponse response = solver.createSolutionResponseProto();
    double[] values = new double[program.bounds().size()];
    Arrays.setAll(values, response::getVariableValue);
    double[] duals = new double[program.rows().size()];
    double objectiveScale = Magnitudes.scale(program.objective());
    for (int row = 0; row < duals.length; row++) {
      double dual = response.getDualValue(row);
      duals[row] =
          dual == 0 ? 0 : dual * Magnitudes.scale(program.rows().get(row).terms()) / objectiveScale;
    }
    return Magnitudes.areFinite(values) && Magnitudes.areFinite(duals)
        ? new Estimate(Status.SOLVED, values, duals, () -> basis(solver), work)
        : Estimate.bare(Status.UNRELIABLE, work);
  }

  private Basis basis(MPSolver solver) {
    Basis basis = Basis.none();
    MPVariable[] variables = columns(solver);
    MPConstraint[] rows = solver.constraints();
    for (int index = 0; index < variables.length + rows.length; index++) {
      BasisStatus status =
          index < variables.length
              ? variables[index].basisStatus()
              : rows[index - variables.length].basisStatus();
      basis.basic().set(index, status == BasisStatus.BASIC);
      basis.atUpper().set(index, status == BasisStatus.AT_UPPER_BOUND);
    }
    return basis;
  }

  private static boolean isContinuedBy(LinearProgram old, LinearProgram next) {
    return old.bounds().size() == next.bounds().size()
        && old.objective().equals(next.objective())
        && old.rows().size() <= next.rows().size()
        && old.rows().equals(next.rows().subList(0, old.rows().size()));
  }

  /** Nothing if GLOP cannot take the program. */
  private @Nullable MPSolver load(LinearProgram program) {
    close();
    if (!bears(program)) {
      return null;
    }
    MPSolver solver = MPSolver.createSolver("GLOP");
    glop = solver;
    return solver.loadModelFromProto(MpModels.of(program).build()).isEmpty() ? solver : null;
  }

  private @Nullable MPSolver update(LinearProgram program) {
    MPSolver solver = glop;
    LinearProgram old = held;
    if (solver == null || old == null) {
      return null;
    }
    List<Model.Row> added = program.rows().subList(old.rows().size(), program.rows().size());
    if (!bears(new LinearProgram(program.bounds(), added, program.objective()))) {
      return null;
    }
    for (int column = 0; column < program.bounds().size(); column++) {
      Interval bounds = program.bounds().get(column);
      if (!bounds.equals(old.bounds().get(column))) {
        columns(solver)[column].setBounds(Magnitudes.lower(bounds), Magnitudes.upper(bounds));
      }
    }
    added.forEach(row -> add(solver, row));
    return solver;
  }

  private static boolean bears(LinearProgram program) {
    return Math.max(Magnitudes.largestWeight(program), Magnitudes.largestDemand(program))
        <= MOST_MAGNITUDE;
  }

  private void add(MPSolver solver, Model.Row row) {
    MPConstraintProto proto = MpModels.of(row);
    MPConstraint added = solver.makeConstraint(proto.getLowerBound(), proto.getUpperBound());
    for (int term = 0; term < proto.getVarIndexCount(); term++) {
      added.setCoefficient(columns(solver)[proto.getVarIndex(term)], proto.getCoefficient(term));
    }
  }

  private MPVariable[] columns(MPSolver solver) {
    columns = columns.length == 0 ? solver.variables() : columns;
    return columns;
  }

  @Override
  public void close() {
    if (glop != null) {
      glop.delete();
    }
    glop = null;
    held = null;
    columns = new MPVariable[0];
  }
}
