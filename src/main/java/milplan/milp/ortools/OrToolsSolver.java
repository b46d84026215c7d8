package milplan.milp.ortools;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import milplan.math.Rational;
import milplan.milp.Backend;
import milplan.milp.ConfirmingSolver;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.milp.Outcome.Status;
import milplan.milp.Solver;

/**
 * Solves models with OR-Tools; {@code docs/solvers.md} has the details. A model without integer
 * columns goes to the LP solver GLOP, and one that CP-SAT cannot take exactly goes to SCIP. Running
 * out of time is the status LIMIT, never an exception. Native code is loaded at the first solve.
 */
public final class OrToolsSolver implements Solver {
  private final Backend backend;

  public OrToolsSolver(Backend backend) {
    this.backend = backend;
  }

  /** This solver, with every verdict derived again by CP-SAT, SCIP or GLOP without presolve. */
  public Solver confirmed(Consumer<String> disagreements) {
    return new ConfirmingSolver(
        this, new OrToolsSolver(Backend.CP_SAT), new OrToolsSolver(Backend.SCIP), disagreements);
  }

  @Override
  public Outcome solve(Model model, Effort effort) {
    return solve(
        model,
        ScaledModel.of(model),
        effort,
        scaled -> BackendChoice.solve(backend, scaled, effort));
  }

  /** The back end gets only a model that is worth loading it for. */
  static Outcome solve(
      Model model, ScaledModel scaled, Effort effort, Function<ScaledModel, Outcome> backend) {
    if (scaled.isPlainlyInfeasible()) {
      return Outcomes.bare(Status.INFEASIBLE, Outcomes.overhead(scaled));
    }
    Outcome outcome = solveScaled(scaled, effort, backend);
    if (outcome.status() == Status.INFEASIBLE) {
      return outcome;
    }
    Rational unit = ScaledModel.unit(model.objective());
    Optional<Rational> bound =
        Stream.concat(outcome.bound().stream(), scaled.plainBound().stream())
            .max(Comparator.naturalOrder())
            .map(value -> scaled.hasIntegralObjective() ? value.ceil() : value)
            .map(value -> value.times(unit).plus(model.objective().constant()))
            // A solver's objective may have drifted above that of its own solution.
            .map(
                value ->
                    outcome
                        .solution()
                        .map(found -> found.valueOf(model.objective()).min(value))
                        .orElse(value));
    return new Outcome(outcome.status(), outcome.solution(), bound, outcome.work());
  }

  @Override
  public Series series() {
    return new GlopSeries();
  }

  private static Outcome solveScaled(
      ScaledModel model, Effort effort, Function<ScaledModel, Outcome> backend) {
    if (model.columns().isEmpty()) {
      return new Outcome(
          Status.SOLVED,
          Optional.of(new Outcome.Solution(List.of())),
          Optional.empty(),
          Outcomes.overhead(model));
    }
    if (effort.deadline().isReached()) {
      return Outcomes.bare(Status.LIMIT, Outcomes.overhead(model));
    }
    NativeLibraries.load();
    return backend.apply(model);
  }
}
