package milplan.milp.ortools;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import com.google.ortools.linearsolver.MPSolverParameters;
import java.time.Duration;
import java.util.List;
import milplan.limit.Deadline;
import milplan.milp.Outcome.Status;
import milplan.milp.Solver;

/**
 * One call of {@code MPSolver} on an integer program, and what it claimed.
 *
 * @param values the solution; empty if there is none
 * @param bound negative infinity if there is none
 */
record MpRun(Status status, List<Double> values, double bound, double work) {
  /** CBC keeps its state in global variables. */
  private static final Object CBC_LOCK = new Object();

  static MpRun of(Engine engine, ScaledModel model, Solver.Effort effort) {
    MPSolver solver = MPSolver.createSolver(engine.name());
    try {
      return solver.loadModelFromProto(MpModels.of(engine, model, effort.hint())).isEmpty()
          ? ofLoaded(engine, solver, model, effort)
          : new MpRun(
              Status.UNRELIABLE,
              List.of(),
              Double.NEGATIVE_INFINITY,
              Outcomes.overhead(model.size()));
    } finally {
      solver.delete();
    }
  }

  private static MpRun ofLoaded(
      Engine engine, MPSolver solver, ScaledModel model, Solver.Effort effort) {
    MPSolverParameters generic = new MPSolverParameters();
    try {
      long millis = Outcomes.millisLeft(effort.deadline());
      if (engine == Engine.CBC) {
        generic.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        millis = (long) Math.max(1, Math.min((double) millis, 1e3 * effort.work()));
      } else {
        solver.setSolverSpecificParametersAsString(engine.parameters(model.size(), effort));
      }
      solver.setTimeLimit(millis);
      long start = engine == Engine.CBC ? cbcClockMillis() : 0;
      ResultStatus result = call(engine, solver, generic, effort.deadline());
      // Stopped by the clock in its preprocessing, CBC says "infeasible".
      boolean late =
          effort.deadline().isReached()
              || (engine == Engine.CBC && cbcClockMillis() - start + 20 >= millis);
      return read(
          engine,
          model,
          effort,
          solver,
          late && result == ResultStatus.INFEASIBLE ? ResultStatus.NOT_SOLVED : result);
    } finally {
      generic.delete();
    }
  }

  /** Runs no slower than CBC's clock, which may be the wall's or the whole process's CPU time. */
  private static long cbcClockMillis() {
    return System.nanoTime() / 1_000_000
        + ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toMillis();
  }

  private static ResultStatus call(
      Engine engine, MPSolver solver, MPSolverParameters generic, Deadline deadline) {
    if (engine == Engine.SCIP) {
      return Interrupter.during(deadline, solver::interruptSolve, () -> solver.solve(generic));
    }
    if (engine == Engine.CBC) {
      synchronized (CBC_LOCK) {
        return solver.solve(generic);
      }
    }
    try {
      return solver.solve(generic);
    } catch (IllegalArgumentException statusWithoutJavaName) {
      // How HiGHS reports a limit (or-tools issue 5372).
      return ResultStatus.NOT_SOLVED;
    }
  }

  private static MpRun read(
      Engine engine,
      ScaledModel model,
      Solver.Effort effort,
      MPSolver solver,
      ResultStatus result) {
    long size = model.size();
    double nodes = (double) Math.max(0, solver.nodes()) * engine.nodeWork(size, effort.style());
    double iterations = (double) solver.iterations() * engine.iterationWork(size, effort.style());
    double work =
        Outcomes.overhead(size)
            + engine.rootWork(size, effort.style())
            + Math.max(nodes, iterations);
    Status status = status(result, effort, work);
    if (engine == Engine.CBC && status == Status.LIMIT && Double.isFinite(effort.work())) {
      work = Math.max(work, effort.work());
    }
    if (result != ResultStatus.OPTIMAL && result != ResultStatus.FEASIBLE) {
      return new MpRun(status, List.of(), Double.NEGATIVE_INFINITY, work);
    }
    // At a limit, OR-Tools passes off HiGHS's best solution as its bound.
    double bound =
        status == Status.SOLVED
            ? solver.objective().value()
            : engine == Engine.SCIP ? solver.objective().bestBound() : Double.NEGATIVE_INFINITY;
    return new MpRun(
        status, solver.createSolutionResponseProto().getVariableValueList(), bound, work);
  }

  /** What the back end claims after this much work. */
  static Status status(ResultStatus result, Solver.Effort effort, double work) {
    return switch (result) {
      case OPTIMAL -> Status.SOLVED;
      case INFEASIBLE -> Status.INFEASIBLE;
      case UNBOUNDED -> Status.UNBOUNDED;
      case FEASIBLE, NOT_SOLVED -> Status.LIMIT;
      default ->
          effort.deadline().isReached() || work >= effort.work() ? Status.LIMIT : Status.UNRELIABLE;
    };
  }
}
