package milplan.method.occurrences;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.method.Settings;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.milp.Solver;
import milplan.model.occurrence.Gaps;
import milplan.model.occurrence.Structure;
import milplan.model.occurrence.job.Unsuited;
import milplan.model.occurrence.rows.OccurrenceModel;
import milplan.proof.Proofs;
import milplan.proof.Standing;
import org.jspecify.annotations.Nullable;

/**
 * Hands the occurrence model to the solver again and again, with growing budgets. It tries with and
 * without the linear relaxation, and keeps to the way that has proved more. In between it searches
 * the neighbourhoods of the best solution.
 */
final class SolverRounds {
  /** In units of work, and more for each non-zero of the model. */
  private static final double FIRST_BUDGET = 0.25;

  private static final double BUDGET_PER_NON_ZERO = 2e-5;

  /** A solve forgets what the last one has learnt, so each gets much more than that had. */
  private static final double GROWTH = 3;

  private final Structure structure;
  private final List<Gaps> gaps;
  private final Settings settings;
  private final Proofs proofs;
  private final Deque<Solver.Style> untried = new ArrayDeque<>();
  private @Nullable OccurrenceModel built;
  private Solver.Style leader = Solver.Style.PROPAGATING;
  private Optional<Rational> leadersBound = Optional.empty();
  private Optional<Outcome.Solution> incumbent = Optional.empty();

  /** Both in first budgets. */
  private double budget = 1;

  private double neighbourhoodsBudget = 1;
  private boolean improvesNext;
  private boolean seemsExact = true;
  private double work;
  private double lastWork;

  SolverRounds(Structure structure, List<Gaps> gaps, Settings settings, Proofs proofs) {
    this.structure = structure;
    this.gaps = gaps;
    this.settings = settings;
    this.proofs = proofs;
  }

  /** The units of work that its solves have taken. */
  double work() {
    return work;
  }

  /** What the next solve is likely to take. */
  double nextWork() {
    return work == 0 ? FIRST_BUDGET : lastWork;
  }

  /** Whether each solution so far was a plan at its cost. */
  boolean seemsExact() {
    return seemsExact;
  }

  /** One solve; false if no further one can give more. */
  boolean next() {
    OccurrenceModel model = built;
    if (model == null) {
      try {
        model = new OccurrenceModel(structure, gaps);
      } catch (Unsuited unsuited) {
        return false;
      }
      built = model;
      untried.addAll(List.of(Solver.Style.PROPAGATING, Solver.Style.LEARNING));
      if (model.hasRoutes()) {
        untried.add(untried.remove());
      }
      leader = untried.element();
    }
    boolean isOpen = improvesNext ? improve(model) : prove(model);
    // No bound of this model can pass one of its solutions.
    Linear objective = model.model().objective();
    return isOpen
        && incumbent
            .flatMap(
                it -> proofs.lowerBound().filter(bound -> !bound.isBelow(it.valueOf(objective))))
            .isEmpty();
  }

  private boolean improve(OccurrenceModel model) {
    improvesNext = false;
    Optional<Rational> before = proofs.bestCost();
    solve(model, Solver.Style.NEIGHBOURHOODS, neighbourhoodsBudget);
    boolean gained = before.isEmpty() || !before.equals(proofs.bestCost());
    neighbourhoodsBudget = gained ? Math.max(2 * neighbourhoodsBudget, budget) : 1;
    return true;
  }

  private boolean prove(OccurrenceModel model) {
    budget *= untried.isEmpty() ? GROWTH : 1;
    Solver.Style style = untried.isEmpty() ? leader : untried.remove();
    Outcome outcome = solve(model, style, budget);
    if (outcome.bound().filter(it -> leadersBound.map(it::isAbove).orElse(true)).isPresent()) {
      leader = style;
      leadersBound = outcome.bound();
    }
    improvesNext = style == leader;
    return outcome.status() == Outcome.Status.LIMIT;
  }

  /** The best plan stays a solution, so that a model or a solver that loses it is found out. */
  private Outcome solve(OccurrenceModel occurrences, Solver.Style style, double budgets) {
    Model model = occurrences.model().copy();
    Optional<Standing.Plan> best = proofs.standing().plan();
    best.ifPresent(
        it -> model.atMost(model.objective(), Linear.constant(it.cost()), () -> "limit"));
    Map<Integer, Rational> hint =
        incumbent
            .filter(
                it -> best.isEmpty() || !it.valueOf(model.objective()).isAbove(best.get().cost()))
            .map(Outcome.Solution::asHint)
            .or(() -> best.map(plan -> occurrences.hint(plan.actions())))
            .orElse(Map.of());
    double allowed = budgets * (FIRST_BUDGET + BUDGET_PER_NON_ZERO * (double) model.nonZeros());
    // The first solve often ends at once, and a later one follows one that ran out of work.
    double likely = work == 0 ? 0 : allowed;
    Outcome outcome = settings.solve(model, allowed, likely, style, hint, structure.meter());
    lastWork = outcome.work();
    work += lastWork;
    if (outcome.solution().isPresent() && !outcome.solution().equals(incumbent)) {
      incumbent = outcome.solution();
      occurrences.plans(incumbent.get()).forEach(proofs::offer);
      seemsExact &= OccurrencesMethod.isMatched(incumbent.get().valueOf(model.objective()), proofs);
    }
    if (outcome.status() == Outcome.Status.INFEASIBLE && style != Solver.Style.NEIGHBOURHOODS) {
      if (best.isPresent()) {
        throw new IllegalStateException("the occurrence model rejects a valid plan");
      }
      proofs.proveUnsolvable(OccurrencesMethod.NO_ORDER);
    }
    outcome.bound().ifPresent(proofs::proveBound);
    return outcome;
  }
}
