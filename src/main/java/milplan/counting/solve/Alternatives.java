package milplan.counting.solve;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import milplan.analysis.Scope;
import milplan.counting.CountsModel;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.task.Action;
import milplan.task.Condition;

/** Other solutions of the same cost, with few actions, which may be easier to order. */
final class Alternatives {
  private static final int MOST_ATTEMPTS = 4;
  private static final Rational GREATEST_DEMAND = Rational.of(1000);
  private static final double SHARE_OF_BUDGET = 0.25;

  private final CountingSolver solver;
  private final Random random = new Random(0);

  Alternatives(CountingSolver solver) {
    this.solver = solver;
  }

  /**
   * The same solution with as few free actions as are found. Where they have no cap, a solver adds
   * them at will, and they then hide the order of the rest.
   */
  Outcome.Solution withFewFreeActions(CountsModel counts, Outcome.Solution solution) {
    Scope scope = counts.scope();
    List<Action> free = solver.task().actions().stream().filter(scope::isFree).toList();
    Linear applications = Linear.sum(free.stream().map(counts::count).toList());
    if (!scope.costsOnlyRise()
        || scope.count(free).isBounded()
        || solution.valueOf(applications).isZero()) {
      return solution;
    }
    Model model = noDearerThan(solution, counts);
    solver.task().actions().stream()
        .filter(action -> !scope.isFree(action))
        .map(counts::count)
        .forEach(
            count ->
                model.equal(count, Linear.constant(solution.valueOf(count)), () -> "same_count"));
    model.minimize(applications);
    return solver
        .solve(model, SHARE_OF_BUDGET)
        .solution()
        .filter(found -> found.valueOf(applications).isBelow(solution.valueOf(applications)))
        .orElse(solution);
  }

  /** Says whether any of them passed the test. The given solution has not. */
  boolean anyMatch(CountsModel counts, Outcome.Solution failed, Predicate<Outcome.Solution> test) {
    double share = Math.max(SHARE_OF_BUDGET, 2 * solver.shareOfLastSolve(counts.model()));
    Model model = noDearerThan(failed, counts);
    if (withSameRoutes(model, counts, failed)
        .flatMap(same -> solver.solve(same, SHARE_OF_BUDGET).solution())
        .filter(test)
        .isPresent()) {
      return true;
    }
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      model.minimize(preference(counts, attempt % 2 == 1));
      Optional<Outcome.Solution> other = solver.solve(model, share).solution();
      if (other.isEmpty() || test.test(other.get())) {
        return other.isPresent();
      }
    }
    return false;
  }

  /**
   * The routes are what makes a model hard. So they are kept at first, if the solution has another
   * action that is hard to place.
   */
  private Optional<Model> withSameRoutes(Model model, CountsModel counts, Outcome.Solution failed) {
    Set<Action> routed = new LinkedHashSet<>();
    counts
        .read(failed)
        .get(0)
        .routes()
        .forEach(route -> route.projection().labels().forEach(routed::addAll));
    if (routed.isEmpty()
        || solver.task().actions().stream()
            .noneMatch(
                it ->
                    !routed.contains(it)
                        && !failed.valueOf(counts.count(it)).isZero()
                        && difficulty(it) > 1)) {
      return Optional.empty();
    }
    Model same = model.copy();
    for (Action action : routed) {
      Linear count = counts.count(action);
      same.equal(count, Linear.constant(failed.valueOf(count)), () -> "same_route");
    }
    same.minimize(preference(counts, true));
    return Optional.of(same);
  }

  private static Model noDearerThan(Outcome.Solution solution, CountsModel counts) {
    Model model = counts.model().copy();
    model.within(
        model.objective(), Interval.atMost(solution.valueOf(model.objective())), () -> "same_cost");
    return model;
  }

  private Linear preference(CountsModel counts, boolean weighsDifficulty) {
    Linear.Builder preference = Linear.builder();
    for (Action action : solver.task().actions()) {
      preference.add(
          counts.count(action),
          Rational.of((1 + random.nextInt(8)) * (weighsDifficulty ? difficulty(action) : 1)));
    }
    return preference.build();
  }

  /** An action that needs much at once is harder to place than several that need little each. */
  private long difficulty(Action action) {
    Rational demand = Rational.ONE;
    for (Condition part : action.precondition().conjuncts()) {
      if (part instanceof Condition.Comparison test) {
        demand =
            demand.max(test.expression().evaluate(solver.task().initial()::value).negate().ceil());
      }
    }
    long capped = demand.min(GREATEST_DEMAND).longValueExact();
    return capped * capped;
  }
}
