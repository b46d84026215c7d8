package milplan.milp.ortools;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import com.google.ortools.linearsolver.MPSolverParameters;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import milplan.limit.Deadline;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Model;
import milplan.milp.Outcome.Status;
import milplan.milp.Solver;

/**
 * One call of {@code MPSolver}, and what it claimed.
 *
 * @param values the solution; empty if there is none
 * @param bound negative infinity if there is none
 */
record MpRun(Status status, List<Double> values, double bound, double work) {
  /** CBC keeps its state in global variables. */
  private static final Object CBC_LOCK = new Object();

  /** The share of the work of handing a model over that is left where the solver holds it. */
  private static final double RESUMED_OVERHEAD = 0.2;

  static MpRun of(Engine engine, ScaledModel model, Solver.Effort effort, double tolerance) {
    MPSolver solver = MPSolver.createSolver(engine.name());
    try {
      return load(engine, solver, model, effort)
          ? ofLoaded(engine, solver, model, effort, tolerance)
          : new MpRun(
              Status.UNRELIABLE, List.of(), Double.NEGATIVE_INFINITY, Outcomes.overhead(model));
    } finally {
      solver.delete();
    }
  }

  /** Says whether the solver accepts the model. */
  static boolean load(Engine engine, MPSolver solver, ScaledModel model, Solver.Effort effort) {
    return solver
        .loadModelFromProto(
            engine == Engine.SCIP
                ? guarded(model, proto(model, effort.hint()))
                : proto(model, Map.of()))
        .isEmpty();
  }

  /** The solver holds this model. */
  static MpRun ofLoaded(
      Engine engine, MPSolver solver, ScaledModel model, Solver.Effort effort, double tolerance) {
    MPSolverParameters generic = new MPSolverParameters();
    try {
      long millis = Outcomes.millisLeft(effort.deadline());
      if (engine == Engine.CBC) {
        generic.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        millis = (long) Math.max(1, Math.min((double) millis, 1e3 * effort.work()));
      } else {
        solver.setSolverSpecificParametersAsString(
            engine.parameters(model.size(), effort, tolerance));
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
    if (engine.isInterruptible()) {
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
    double work =
        Outcomes.overhead(model) * (effort.style() == Solver.Style.RESUMING ? RESUMED_OVERHEAD : 1);
    if (engine == Engine.GLOP) {
      work +=
          (double) Math.max(0, solver.iterations()) * engine.iterationWork(size, effort.style());
    } else {
      double nodes = (double) Math.max(0, solver.nodes()) * engine.nodeWork(size, effort.style());
      work +=
          engine.rootWork(size, effort.style())
              + Math.max(
                  nodes, (double) solver.iterations() * engine.iterationWork(size, effort.style()));
    }
    boolean spent = effort.deadline().isReached() || work >= effort.work();
    Status status =
        switch (result) {
          case OPTIMAL -> Status.SOLVED;
          case INFEASIBLE -> Status.INFEASIBLE;
          case UNBOUNDED -> Status.UNBOUNDED;
          case FEASIBLE, NOT_SOLVED -> Status.LIMIT;
          default -> spent ? Status.LIMIT : Status.UNRELIABLE;
        };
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

  private static MPModelProto proto(ScaledModel model, Map<Integer, Rational> hint) {
    MPModelProto.Builder proto = MPModelProto.newBuilder();
    double objectiveScale = scale(model.objective());
    for (int index = 0; index < model.columns().size(); index++) {
      Model.Column column = model.columns().get(index);
      proto
          .addVariableBuilder()
          .setLowerBound(Magnitudes.lower(column.bounds()))
          .setUpperBound(Magnitudes.upper(column.bounds()))
          .setIsInteger(column.integer())
          .setObjectiveCoefficient(
              model.objective().weightOf(index).doubleValue() * objectiveScale);
      Rational value = hint.get(index);
      if (value != null
          && column.bounds().contains(value)
          && value.abs().doubleValue() < Magnitudes.TIGHT) {
        proto.getSolutionHintBuilder().addVarIndex(index).addVarValue(value.doubleValue());
      }
    }
    for (Model.Row row : model.rows()) {
      double scale = scale(row.terms());
      Interval range =
          scale == 1 ? row.range() : row.range().times(Rational.of(BigDecimal.valueOf(scale)));
      MPConstraintProto.Builder constraint =
          proto
              .addConstraintBuilder()
              .setLowerBound(Magnitudes.lower(range))
              .setUpperBound(Magnitudes.upper(range));
      for (int term = 0; term < row.terms().size(); term++) {
        constraint
            .addVarIndex(row.terms().variable(term))
            .addCoefficient(row.terms().weight(term).doubleValue() * scale);
      }
    }
    return proto.build();
  }

  private static MPModelProto guarded(ScaledModel model, MPModelProto plain) {
    MPModelProto.Builder proto = plain.toBuilder();
    for (Model.Guard guard : model.guards()) {
      MPConstraintProto.Builder row =
          proto
              .addGeneralConstraintBuilder()
              .getIndicatorConstraintBuilder()
              .setVarIndex(guard.binary())
              .setVarValue(0)
              .getConstraintBuilder()
              .setUpperBound(guard.terms().constant().negate().doubleValue());
      for (int term = 0; term < guard.terms().size(); term++) {
        row.addVarIndex(guard.terms().variable(term))
            .addCoefficient(guard.terms().weight(term).doubleValue());
      }
    }
    return proto.build();
  }

  /** Shrinks weights that are past all trust, so that they can still yield a candidate. */
  private static double scale(Linear terms) {
    double largest = Magnitudes.largestWeight(terms);
    return largest > Magnitudes.TIGHT ? Magnitudes.ORDINARY / largest : 1;
  }
}
