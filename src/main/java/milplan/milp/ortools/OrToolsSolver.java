package milplan.milp.ortools;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import milplan.milp.Backend;
import milplan.milp.ConfirmingSolver;
import milplan.milp.LinearProgram;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.milp.Outcome.Status;
import milplan.milp.ProvedBound;
import milplan.milp.Solver;
import milplan.milp.exact.CheckedSimplex;

/**
 * Solves models with OR-Tools; {@code docs/solvers.md} has the details. Running out of time is the
 * status LIMIT, never an exception. Native code is loaded at the first solve.
 */
public final class OrToolsSolver implements Solver {
  private final Backend backend;

  public OrToolsSolver(Backend backend) {
    this.backend = backend;
  }

  /** This solver, with every verdict that is not a checked one derived again in another way. */
  public Solver confirmed(Consumer<String> disagreements) {
    return new ConfirmingSolver(this, OrToolsSolver::others, disagreements);
  }

  /** This solver, which tells before it hands out a verdict of floating point. */
  public Solver watched(Runnable floatingPoint) {
    return new Solver() {
      @Override
      public Outcome solve(Model model, Effort effort) {
        Outcome outcome = OrToolsSolver.this.solve(model, effort);
        if (outcome.proved().source() == ProvedBound.Source.FLOATING_POINT) {
          floatingPoint.run();
        }
        return outcome;
      }

      @Override
      public Series series() {
        return OrToolsSolver.this.series();
      }
    };
  }

  /** The exact ways to solve, without presolve, that do not repeat this source. */
  static List<Solver> others(ProvedBound.Source source) {
    Solver cpSat =
        through(
            (model, effort) ->
                CpSat.accepts(model)
                    ? CpSat.solve(model, effort)
                    : Outcome.bare(Status.UNRELIABLE, 0));
    Solver branching =
        through((model, effort) -> BackendChoice.branchAndBound(model, Optional.empty(), effort));
    return source == ProvedBound.Source.CP_SAT_WITHOUT_PRESOLVE
        ? List.of(branching)
        : List.of(cpSat, branching);
  }

  private static Solver through(BiFunction<ScaledModel, Effort, Outcome> backend) {
    return (model, effort) ->
        solve(model, ScaledModel.of(model), effort, scaled -> backend.apply(scaled, effort));
  }

  @Override
  public Outcome solve(Model model, Effort effort) {
    return through((scaled, given) -> BackendChoice.solve(backend, scaled, given))
        .solve(model, effort);
  }

  /** The back end gets only a model that is worth loading it for. */
  private static Outcome solve(
      Model model, ScaledModel scaled, Effort effort, Function<ScaledModel, Outcome> backend) {
    ProvedBound plain = ProvedBound.plain(scaled.relaxation());
    double overhead = Outcomes.overhead(scaled.size());
    Outcome outcome;
    if (plain.isRefutation()) {
      return new Outcome(Status.INFEASIBLE, Optional.empty(), plain, overhead);
    } else if (scaled.columns().isEmpty()) {
      outcome =
          new Outcome(Status.SOLVED, Optional.of(new Outcome.Solution(List.of())), plain, overhead);
    } else if (effort.deadline().isReached()) {
      outcome = Outcome.bare(Status.LIMIT, overhead);
    } else {
      NativeLibraries.load();
      outcome = backend.apply(scaled);
    }
    ProvedBound found = outcome.proved();
    ProvedBound bound = plain.max(scaled.hasIntegralObjective() ? found.roundedUp() : found);
    return new Outcome(
        outcome.status(),
        outcome.solution(),
        bound.unscaled(ScaledModel.unit(model.objective()), model.objective().constant()),
        outcome.work());
  }

  @Override
  public Series series() {
    return new Series() {
      private final CheckedSimplex simplex = new CheckedSimplex(Glop::new);

      /** The rows that have been scaled. */
      private List<Model.Row> held = List.of();

      @Override
      public Outcome solve(Model model, Effort effort) {
        ScaledModel scaled = ScaledModel.of(model, held);
        held = scaled.rows();
        LinearProgram program = scaled.relaxation();
        return OrToolsSolver.solve(
            model,
            scaled,
            effort,
            unused ->
                effort.style() == Style.RESUMING
                    ? simplex.estimate(program, effort)
                    : simplex.solve(program, effort.in(Style.WITHOUT_PRESOLVE)));
      }

      @Override
      public void close() {
        simplex.close();
      }
    };
  }
}
