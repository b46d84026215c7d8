package milplan.counting.solve;

import java.util.Optional;
import milplan.analysis.Costs;
import milplan.analysis.Scope;
import milplan.counting.CountsModel;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Outcome;
import milplan.proof.Plans;
import org.jspecify.annotations.Nullable;

/** A limit on cost that rises whenever it is proved too low, and the scope that goes with it. */
public final class CostLimit {
  /** No plan that could be printed is this many times dearer than the cheapest action. */
  private static final int MOST_DOUBLINGS = 64;

  private final CountingSolver solver;
  private final Rational step;
  private @Nullable Scope scope;
  private @Nullable Rational room;
  private int rises;

  /** Free actions that had no cap under one limit seldom have one under the next. */
  private boolean mayCapFreeActions = true;

  public CostLimit(CountingSolver solver) {
    this.solver = solver;
    this.step = Costs.step(solver.task());
  }

  /** The plans worth looking at now: some way above the bound, and cheaper than the best. */
  public Scope scope(Plans plans, Rational bound) {
    Rational limit = scope == null ? null : scope.limit().orElseThrow();
    if (limit == null || limit.isBelow(bound)) {
      Rational spent = bound.minus(solver.task().initialCost()).abs();
      Rational least = solver.everything().leastPrice().orElse(Rational.ONE).times(2);
      room =
          room == null
              ? spent.times(Rational.of(1, 8))
              : room.times(2).max(spent.times(Rational.of(1, 16)));
      room = room.max(least);
      rises++;
      limit = above(bound, room);
    }
    limit = plans.bestCost().map(best -> best.minus(step)).map(limit::min).orElse(limit);
    if (scope == null || !scope.limit().orElseThrow().equals(limit)) {
      scope = upTo(limit);
    }
    return scope;
  }

  private Rational above(Rational bound, Rational distance) {
    return bound.plus(step.isZero() ? distance : distance.dividedBy(step).floor().times(step));
  }

  /** Moves the limit most of the way down to the bound, which makes every cap and M smaller. */
  public void tighten(Rational bound) {
    if (scope != null && scope.limit().orElseThrow().isAbove(bound)) {
      room = scope.limit().orElseThrow().minus(bound).times(Rational.of(1, 3));
      scope = upTo(above(bound, room));
    }
  }

  /** The relaxation has a solution of this cost, so nothing dearer is of interest for now. */
  public void lowerTo(Rational cost) {
    if (scope != null && scope.limit().orElseThrow().isAbove(cost)) {
      scope = upTo(cost);
    }
  }

  /** The least cost of a plan outside the scope. */
  public Rational beyond(Scope inside) {
    Rational limit = inside.limit().orElseThrow();
    Rational start = solver.task().initialCost();
    return step.isZero() ? limit : above(start, limit.minus(start)).plus(step);
  }

  /** The next cost below a plan's, if costs come in steps. */
  Optional<Rational> below(Rational cost) {
    return step.isZero() ? Optional.empty() : Optional.of(cost.minus(step));
  }

  /** The least cost that a plan can have from this bound on. */
  public Rational roundUp(Rational bound) {
    Rational start = solver.task().initialCost();
    return step.isZero()
        ? bound
        : bound.minus(start).dividedBy(step).ceil().times(step).plus(start);
  }

  /** The scope has no plan. Says whether it is worth going on with a wider one. */
  public boolean giveUpScope() {
    scope = null;
    return rises < MOST_DOUBLINGS;
  }

  /** Free actions have no cap from the cost, but the linear relaxation may prove one. */
  public Scope upTo(Rational limit) {
    Scope limited = solver.everything().upTo(limit);
    if (!limited.hasFreeActions() || !mayCapFreeActions) {
      return limited;
    }
    CountsModel counts = CountsModel.ofNetChanges(limited);
    Linear free =
        Linear.sum(
            solver.task().actions().stream().filter(limited::isFree).map(counts::count).toList());
    Outcome outcome = solver.maximize(counts.model(), free);
    mayCapFreeActions =
        outcome.status() != Outcome.Status.UNBOUNDED
            && outcome.status() != Outcome.Status.UNRELIABLE;
    return outcome
        .bound()
        .map(bound -> limited.withFreeCap(bound.negate().floor()))
        .orElse(limited);
  }
}
