package milplan.milp.ortools;

import java.util.Optional;
import milplan.milp.Backend;
import milplan.milp.LinearProgram;
import milplan.milp.Outcome;
import milplan.milp.Outcome.Solution;
import milplan.milp.Outcome.Status;
import milplan.milp.ProvedBound;
import milplan.milp.Solver.Effort;
import milplan.milp.Solver.Style;
import milplan.milp.exact.BranchAndBound;
import milplan.milp.exact.CheckedSimplex;

/** Which back end gets a model, and which derives its verdict. */
final class BackendChoice {
  /** Where CP-SAT is the alternative, SCIP must have work for so many times its root. */
  private static final int ROOTS_PER_SOLVE = 4;

  /** However much floating point has taken, this part of the work is left for the proof. */
  private static final double LEAST_PROOF_SHARE = 0.5;

  private BackendChoice() {}

  static Outcome solve(Backend wanted, ScaledModel model, Effort effort) {
    if (!model.constraints().isEmpty() || effort.style() == Style.NEIGHBOURHOODS) {
      return CpSat.accepts(model)
          ? CpSat.solve(model, effort)
          : Outcome.bare(Status.UNRELIABLE, Outcomes.overhead(model.size()));
    }
    if (model.isContinuous()) {
      return linear(model.relaxation(), effort);
    }
    if (wanted != Backend.AUTO && wanted != Backend.CP_SAT) {
      return afterFloatingPoint(Engine.valueOf(wanted.name()), true, model, effort);
    }
    double root = Engine.SCIP.rootWork(model.size(), effort.style());
    if (CpSat.accepts(model)) {
      boolean branches =
          wanted == Backend.AUTO
              && effort.style() == Style.BRANCHING
              && ROOTS_PER_SOLVE * root <= effort.work();
      if (!branches) {
        return CpSat.solve(model, effort);
      }
    } else if (wanted == Backend.AUTO
        && effort.style() != Style.PLAIN
        && root > ROOTS_PER_SOLVE * effort.work()) {
      // No limit stops SCIP before it has done its root, so that waits for a larger slice.
      return Outcome.bare(Status.LIMIT, effort.work());
    }
    return afterFloatingPoint(Engine.SCIP, false, model, effort);
  }

  /** Without floating point's word, and by CP-SAT where it can. */
  static Outcome exactly(ScaledModel model, Optional<Solution> known, Effort effort) {
    return CpSat.accepts(model)
        ? CpSat.solve(model, known.map(effort::from).orElse(effort))
        : branchAndBound(model, known, effort);
  }

  static Outcome branchAndBound(ScaledModel model, Optional<Solution> known, Effort effort) {
    try (CheckedSimplex simplex = new CheckedSimplex(Glop::new)) {
      return new BranchAndBound(model.relaxation(), model.columns(), model.guards(), simplex)
          .solve(known, effort);
    }
  }

  private static Outcome linear(LinearProgram program, Effort effort) {
    try (CheckedSimplex simplex = new CheckedSimplex(Glop::new)) {
      return simplex.solve(program, effort);
    }
  }

  /** A floating-point back end goes first. Unless it is believed, its verdict is derived again. */
  private static Outcome afterFloatingPoint(
      Engine engine, boolean believed, ScaledModel model, Effort effort) {
    LinearProgram relaxation = model.relaxation();
    if (!FloatingPoint.bears(relaxation)) {
      return exactly(model, Optional.empty(), effort);
    }
    Optional<Outcome> relaxed = Optional.empty();
    if (ProvedBound.plain(relaxation)
        .value()
        .filter(least -> least.doubleValue() > -Magnitudes.LARGE)
        .isEmpty()) {
      // SCIP can circle for ever at a root whose relaxation is unbounded, and no limit sees it.
      Outcome first = linear(relaxation, effort);
      if (first.status() == Status.UNBOUNDED) {
        return unboundedIfFeasible(
                afterFloatingPoint(engine, believed, model.withoutObjective(), effort))
            .plusWork(first.work());
      }
      if (first.status() != Status.SOLVED) {
        return first;
      }
      relaxed = Optional.of(first);
    }
    FloatingPoint.Claim claim = FloatingPoint.solve(engine, model, effort);
    double spent = claim.work() + relaxed.map(Outcome::work).orElse(0.0);
    if (believed && !claim.verdict().equals(ProvedBound.NONE)) {
      return new Outcome(claim.status(), claim.solution(), claim.verdict(), spent);
    }
    if (effort.deadline().isReached()) {
      return new Outcome(Status.LIMIT, claim.solution(), ProvedBound.NONE, spent);
    }
    if (claim.status() == Status.LIMIT) {
      Outcome bound = relaxed.orElseGet(() -> linear(relaxation, effort));
      return bound.status() == Status.INFEASIBLE
          ? bound.plusWork(spent)
          : new Outcome(
              Status.LIMIT, claim.solution(), bound.proved(), claim.work() + bound.work());
    }
    Optional<Solution> valid =
        claim
            .solution()
            .filter(it -> it.satisfiesIntegerRows(model.columns(), model.rows(), model.guards()));
    double left = Math.max(effort.work() - spent, LEAST_PROOF_SHARE * effort.work());
    Outcome proof = exactly(model, valid, effort.withWork(left).in(Style.LINEAR));
    return new Outcome(
        proof.status(),
        proof.status() == Status.INFEASIBLE
            ? Optional.empty()
            : cheaper(model, valid, proof.solution()).or(claim::solution),
        proof.proved(),
        spent + proof.work());
  }

  /** The first one in a tie. */
  private static Optional<Solution> cheaper(
      ScaledModel model, Optional<Solution> one, Optional<Solution> other) {
    return one.isPresent()
            && other.isPresent()
            && other.get().valueOf(model.objective()).isBelow(one.get().valueOf(model.objective()))
        ? other
        : one.or(() -> other);
  }

  /** The outcome is that of the model without its objective. */
  private static Outcome unboundedIfFeasible(Outcome outcome) {
    return outcome.status() == Status.INFEASIBLE
        ? outcome
        : new Outcome(
            outcome.solution().isPresent() ? Status.UNBOUNDED : outcome.status(),
            outcome.solution(),
            ProvedBound.NONE,
            outcome.work());
  }
}
