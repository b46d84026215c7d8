package milplan.method.occurrences;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import milplan.limit.WorkMeter;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.method.Settings;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.milp.Solver;
import milplan.model.occurrence.rows.OccurrenceModel;
import milplan.proof.Proofs;
import milplan.proof.Standing;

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

  private final OccurrenceModel occurrences;
  private final Settings settings;
  private final WorkMeter meter;
  private final Proofs proofs;
  private final double firstBudget;
  private final Solver.Style likelier;
  private final Deque<Solver.Style> untried = new ArrayDeque<>();
  private Solver.Style leader;
  private Optional<Rational> leadersBound = Optional.empty();
  private Optional<Outcome.Solution> incumbent = Optional.empty();
  private double budget;
  private double neighbourhoodsBudget;
  private boolean improvesNext;

  SolverRounds(OccurrenceModel occurrences, Settings settings, WorkMeter meter, Proofs proofs) {
    this.occurrences = occurrences;
    this.settings = settings;
    this.meter = meter;
    this.proofs = proofs;
    firstBudget = FIRST_BUDGET + BUDGET_PER_NON_ZERO * (double) occurrences.model().nonZeros();
    budget = firstBudget;
    neighbourhoodsBudget = firstBudget;
    boolean linear = occurrences.hasRoutes();
    likelier = linear ? Solver.Style.LEARNING : Solver.Style.PROPAGATING;
    untried.add(likelier);
    untried.add(linear ? Solver.Style.PROPAGATING : Solver.Style.LEARNING);
    leader = likelier;
  }

  /** One solve; false if no further one can give more. */
  boolean next() {
    if (improvesNext) {
      improvesNext = false;
      Optional<Rational> before = proofs.bestCost();
      solve(Solver.Style.NEIGHBOURHOODS, neighbourhoodsBudget);
      boolean gained = before.isEmpty() || !before.equals(proofs.bestCost());
      neighbourhoodsBudget = gained ? Math.max(2 * neighbourhoodsBudget, budget) : firstBudget;
      return true;
    }
    budget *= untried.isEmpty() ? GROWTH : 1;
    Solver.Style style = untried.isEmpty() ? leader : untried.remove();
    Outcome outcome = solve(style, budget);
    if (outcome.bound().filter(it -> leadersBound.map(it::isAbove).orElse(true)).isPresent()) {
      leader = style;
      leadersBound = outcome.bound();
    }
    improvesNext = style == likelier || style == leader;
    return outcome.status() == Outcome.Status.LIMIT;
  }

  /** The best plan stays a solution, so that a model or a solver that loses it is found out. */
  private Outcome solve(Solver.Style style, double work) {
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
    Outcome outcome = settings.solve(model, work, work, style, hint, meter);
    if (outcome.solution().isPresent() && !outcome.solution().equals(incumbent)) {
      incumbent = outcome.solution();
      occurrences.plans(incumbent.get()).forEach(proofs::offer);
    }
    if (outcome.status() == Outcome.Status.INFEASIBLE && style != Solver.Style.NEIGHBOURHOODS) {
      if (best.isPresent()) {
        throw new IllegalStateException("the occurrence model rejects a valid plan");
      }
      proofs.proveUnsolvable(
          "no choice and order of the actions that happen once reaches the goal");
    }
    outcome.bound().ifPresent(proofs::proveBound);
    return outcome;
  }
}
