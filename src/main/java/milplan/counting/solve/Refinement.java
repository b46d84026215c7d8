package milplan.counting.solve;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import milplan.analysis.Scope;
import milplan.counting.Counts;
import milplan.counting.CountsModel;
import milplan.counting.Cuts;
import milplan.math.Interval;
import milplan.math.Rational;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.proof.Proofs;
import org.jspecify.annotations.Nullable;

/** Solves one counting relaxation again and again, cutting off the solutions that are no plans. */
public final class Refinement {

  /** After this many limits without a solution, perhaps there is none at all. */
  private static final int SUSPICIOUS_REFUTATIONS = 4;

  /** The same for the linear relaxation, which is cheap to solve without a limit. */
  private static final int SUSPICIOUS_LINEAR_REFUTATIONS = 2;

  /** It looks for no more conflicts after this many rounds in which its bound has not risen. */
  private static final int CONFLICT_PATIENCE = 8;

  private final CountingSolver solver;

  private final Function<Scope, Optional<CountsModel>> models;

  /** Whether to try other optima when one cannot be scheduled. */
  private final BooleanSupplier persistent;

  private final CostLimit limit;
  private final Alternatives alternatives;
  private final CuttingPlanes planes;
  private final Tightening tightening;
  private final Learner learner;
  private final KernelSearch kernel;
  private final BestPlanCheck check;

  /** The bound that this relaxation has proved by itself. */
  private @Nullable Rational own;

  /**
   * The last proved optimum. A solver that reaches it again can stop; a lower floor only hinders.
   */
  private @Nullable Rational floor;

  private int linearRefutations;
  private int integerRefutations;
  private int idleConflictRounds;

  /** A linear relaxation that had a solution has one under every higher limit. */
  private boolean mayRefuteLinearly = true;

  private boolean isPreliminary;

  /** The models share the cuts; there is none for a scope where the relaxation does not apply. */
  public Refinement(
      CountingSolver solver,
      Cuts cuts,
      BooleanSupplier persistent,
      Function<Scope, Optional<CountsModel>> models) {
    this.persistent = persistent;
    this.solver = solver;
    this.models = models;
    this.limit = new CostLimit(solver);
    this.alternatives = new Alternatives(solver);
    this.planes = new CuttingPlanes(solver);
    this.tightening = new Tightening(solver, planes);
    BooleanSupplier wantsConflicts = () -> !isPreliminary && persistent.getAsBoolean();
    this.learner = new Learner(solver, cuts, wantsConflicts);
    this.kernel = new KernelSearch(solver, limit, new Learner(solver, cuts, wantsConflicts));
    this.check = new BestPlanCheck(solver, limit, models);
  }

  /**
   * A finer model follows. So it learns no conflicts, and stops at an optimum below the run's
   * bound.
   */
  public void makePreliminary() {
    isPreliminary = true;
  }

  /** The last solution found. */
  public List<Counts> last() {
    return learner.last();
  }

  public Optional<Rational> ownBound() {
    return Optional.ofNullable(own);
  }

  /** Looks at the plans of any cost, and so may refute them all. Says whether it got to the end. */
  private boolean solveWithoutLimit(Proofs proofs, boolean linearOnly) {
    CountsModel counts = models.apply(solver.everything()).orElse(null);
    if (counts == null) {
      return true;
    }
    Model model = counts.model();
    Outcome outcome =
        planes.run(
            counts,
            bound -> {
              prove(proofs, bound);
              return !proofs.isDone();
            });
    kernel.add(counts, outcome);
    mayRefuteLinearly &= outcome.status() != Outcome.Status.SOLVED;
    boolean linear = linearOnly || outcome.status() == Outcome.Status.INFEASIBLE;
    if (!linear) {
      outcome = solver.solve(model, 0.5);
      outcome.bound().ifPresent(bound -> prove(proofs, bound));
    }
    if (outcome.status() == Outcome.Status.INFEASIBLE) {
      proofs.proveUnsolvable("no counts of the actions reach the goal");
    }
    return outcome.status() != Outcome.Status.LIMIT;
  }

  /** Works until the run is done, or the relaxation's optimum gives no more cuts or plans. */
  public void run(Proofs proofs) {
    if (proofs.lowerBound().isEmpty()) {
      boundWithoutLimit(proofs);
    }
    for (boolean open = true; open && !proofs.isDone() && !check.distrusts(); ) {
      open = proofs.lowerBound().filter(bound -> step(proofs, bound)).isPresent();
    }
  }

  /** Solves the linear relaxation for the plans of any cost, and so may refute them all. */
  public void boundWithoutLimit(Proofs proofs) {
    for (boolean finished = false; !finished && !proofs.isDone(); ) {
      finished = solveWithoutLimit(proofs, true);
    }
  }

  /** Takes a bound, and perhaps a plan, from the linear relaxation of a model for all plans. */
  public void sketch(Proofs proofs, CountsModel counts) {
    Outcome outcome = solver.solve(counts.model().linearRelaxation());
    outcome.bound().ifPresent(bound -> prove(proofs, bound));
    outcome.solution().ifPresent(solution -> solver.repair(counts.rounded(solution), proofs));
  }

  /** Solves once, and says whether solving again can bring anything. */
  private boolean step(Proofs proofs, Rational known) {
    Scope scope = limit.scope(proofs, known);
    CountsModel counts = models.apply(scope).orElse(null);
    if (counts == null) {
      return false;
    }
    Outcome tightened =
        tightening
            .round(
                counts,
                known,
                bound -> {
                  prove(proofs, limit.roundUp(bound).min(limit.beyond(scope)));
                  return !proofs.isDone();
                },
                solution -> learner.learn(proofs, counts, solution))
            .orElse(null);
    if (tightened == null) {
      return solveInIntegers(proofs, scope, counts);
    }
    kernel.add(counts, tightened);
    return tightened.status() != Outcome.Status.INFEASIBLE || refute(proofs, scope, false);
  }

  private boolean solveInIntegers(Proofs proofs, Scope scope, CountsModel counts) {
    Model model = counts.model();
    if (floor != null) {
      model.within(model.objective(), Interval.atLeast(floor), () -> "proved_before");
    }
    // The linear relaxation refutes a limit that is far too low at a fraction of the price.
    if (mayRefuteLinearly
        && solver.solve(model.linearRelaxation()).status() == Outcome.Status.INFEASIBLE) {
      return refute(proofs, scope, true);
    }
    Outcome outcome = solver.solve(model);
    if (outcome.status() == Outcome.Status.INFEASIBLE) {
      return refute(proofs, scope, false);
    }
    mayRefuteLinearly = false;
    outcome.bound().ifPresent(bound -> prove(proofs, bound.min(limit.beyond(scope))));
    floor = outcome.status() == Outcome.Status.SOLVED ? own : null;
    kernel.add(counts, outcome);
    boolean unfinished = outcome.status() == Outcome.Status.LIMIT;
    if (unfinished) {
      tightening.begin();
      // The bound is gone if another method has refuted the task meanwhile.
      proofs.lowerBound().ifPresent(known -> easeNextSolve(outcome, model, known));
    }
    boolean isOpen =
        outcome
            .solution()
            .filter(unused -> !proofs.isDone())
            .map(solution -> alternatives.withFewFreeActions(counts, solution))
            .map(solution -> exploit(proofs, counts, solution, unfinished))
            .orElse(unfinished);
    if (persistent.getAsBoolean()) {
      kernel.run(proofs, () -> models.apply(scope), outcome.work());
    }
    return isOpen;
  }

  /** Draws cuts or a plan from a solution, and says whether solving again can bring anything. */
  private boolean exploit(
      Proofs proofs, CountsModel counts, Outcome.Solution solution, boolean unfinished) {
    Rational value = solution.valueOf(counts.model().objective());
    boolean isBehind = proofs.lowerBound().filter(value::isBelow).isPresent();
    if (learner.learn(proofs, counts, solution)) {
      return !(isBehind && isPreliminary);
    }
    if (isBehind) {
      return false;
    }
    if (!persistent.getAsBoolean() || proofs.isDone()) {
      return unfinished;
    }
    return unfinished
        || (idleConflictRounds++ < CONFLICT_PATIENCE && learner.cutsConflicts(proofs))
        || alternatives.anyMatch(counts, solution, other -> learner.learn(proofs, counts, other));
  }

  /** The scope has no plan. Says whether a wider one is worth trying. */
  private boolean refute(Proofs proofs, Scope scope, boolean linear) {
    prove(proofs, limit.beyond(scope));
    floor = null;
    mayRefuteLinearly = linear;
    liftLimit(proofs, linear);
    return limit.giveUpScope();
  }

  /**
   * Lowers the limit to a solution's cost, and further if the model fell short of the known bound.
   */
  private void easeNextSolve(Outcome outcome, Model model, Rational known) {
    outcome
        .solution()
        .ifPresent(found -> limit.lowerTo(found.valueOf(model.objective()).max(known)));
    if (outcome.bound().map(known::isAbove).orElse(true)) {
      limit.tighten(known);
    }
  }

  /**
   * Lifts the limit now and then, for the kind of relaxation that keeps refuting it. The optimum
   * may be far above it, or there may be none.
   */
  private void liftLimit(Proofs proofs, boolean linear) {
    if (linear
        ? ++linearRefutations == SUSPICIOUS_LINEAR_REFUTATIONS
        : proofs.bestCost().isEmpty() && ++integerRefutations % SUSPICIOUS_REFUTATIONS == 0) {
      solveWithoutLimit(proofs, linear);
    }
  }

  private void prove(Proofs proofs, Rational bound) {
    // Only the last step waits for the check, so that the scheduler sees what the check is worth.
    proofs
        .bestCost()
        .filter(best -> !best.isBelow(bound))
        .flatMap(limit::below)
        .ifPresent(most -> proofs.proveBound(bound.min(most)));
    if (check.allows(bound, proofs)) {
      idleConflictRounds =
          own == null || limit.roundUp(bound).isAbove(limit.roundUp(own)) ? 0 : idleConflictRounds;
      own = own == null ? bound : own.max(bound);
      proofs.proveBound(bound);
    }
  }
}
