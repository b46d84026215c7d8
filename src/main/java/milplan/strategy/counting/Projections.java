package milplan.strategy.counting;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import milplan.analysis.Footprint;
import milplan.analysis.projection.Contraction;
import milplan.analysis.projection.Patterns;
import milplan.analysis.projection.Projection;
import milplan.analysis.projection.Projector;
import milplan.analysis.projection.View;
import milplan.encoding.counts.Scope;
import milplan.encoding.counts.Segment;
import milplan.encoding.counts.Snapshot;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Model;
import milplan.task.Condition;
import org.jspecify.annotations.Nullable;

/** Builds the graphs of patterns for one scope, and remembers them while the scope stays. */
final class Projections {
  private static final double WORK_PER_ARC = 3e-6;
  private static final long MOST_CONTRACTION_STEPS = 5_000_000;

  private final Workshop shop;
  private final Set<Integer> examined = new HashSet<>();
  private Scope scope;
  private @Nullable Snapshot anyEnd;
  private final Model prefixes = new Model();

  Projections(Workshop shop, Scope scope) {
    this.shop = shop;
    this.scope = scope;
  }

  /** The scope, with what has been proved about the patterns' fluents. */
  Scope scope() {
    return scope;
  }

  /** Graphs for one segment of many: any node may end it. */
  Patterns.Builder open(int mostArcs) {
    return pattern -> project(pattern, Condition.TRUE, mostArcs);
  }

  /** Graphs for a whole plan, contracted where that helps. */
  Patterns.Builder contracted(int mostArcs) {
    Condition goal = scope.task().goal();
    return pattern ->
        project(pattern, goal, 8 * mostArcs)
            .map(full -> Contraction.ofOrSame(full, goal, MOST_CONTRACTION_STEPS))
            .filter(graph -> graph.arcs().size() + graph.exits().size() <= mostArcs);
  }

  private Optional<Projection> project(Footprint pattern, Condition goal, int mostArcs) {
    pattern.fluents().filter(examined::add).forEach(this::narrow);
    if (pattern.fluents().anyMatch(fluent -> isWiderThan(fluent, mostArcs))) {
      return Optional.empty();
    }
    Optional<Projection> graph =
        Projector.project(
            new View(scope.task(), scope.ranges(), scope.mutexes(), pattern), goal, mostArcs);
    shop.charge(WORK_PER_ARC * graph.map(found -> found.arcs().size()).orElse(mostArcs));
    return graph;
  }

  private boolean isWiderThan(int fluent, int most) {
    Interval range = scope.ranges().of(fluent);
    return !range.isBounded() || range.max().minus(range.min()).isAbove(Rational.of(most));
  }

  /**
   * Every state of a plan ends a prefix, whose counts balance. That bounds what intervals cannot,
   * such as a load that is the sum of what was picked up.
   */
  private void narrow(int fluent) {
    Interval invariant = shop.everything().ranges().of(fluent);
    if (invariant.isBounded()) {
      return;
    }
    if (anyEnd == null) {
      Segment prefix = new Segment(prefixes, scope, Snapshot.initial(scope.task()));
      if (scope.costsOnlyRise()) {
        scope
            .limit()
            .ifPresent(
                limit ->
                    prefixes.within(
                        prefix.cost().plus(scope.task().initialCost()),
                        Interval.atMost(limit),
                        () -> "limit"));
      }
      anyEnd = prefix.end();
    }
    Linear value = anyEnd.values().get(fluent);
    Rational lower =
        invariant.lower() != null
            ? null
            : shop.most(prefixes, value.negate()).map(Rational::negate).orElse(null);
    Rational upper = invariant.upper() != null ? null : shop.most(prefixes, value).orElse(null);
    scope = scope.withRanges(each -> each == fluent ? new Interval(lower, upper) : Interval.ALL);
  }
}
