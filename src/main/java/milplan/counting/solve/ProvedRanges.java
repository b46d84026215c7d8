package milplan.counting.solve;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import milplan.analysis.Scope;
import milplan.counting.Segment;
import milplan.counting.Snapshot;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Model;
import org.jspecify.annotations.Nullable;

/**
 * Ranges that the linear relaxation proves. Every state of a plan ends a prefix and begins a
 * suffix, whose counts balance. That bounds what intervals cannot, such as a load that is the sum
 * of what was picked up, or a count of steps that would overshoot the goal.
 */
public final class ProvedRanges {
  private final CountingSolver solver;
  private final Scope everything;
  private final Model plans;
  private final Map<Integer, Interval> ranges = new HashMap<>();
  private @Nullable Snapshot anyState;

  public ProvedRanges(CountingSolver solver) {
    this.solver = solver;
    everything = solver.everything();
    plans = new Model(everything.meter());
  }

  /** The scope, with what can be proved about these fluents and has been about others. */
  public Scope narrow(Scope scope, IntStream fluents) {
    fluents.forEach(fluent -> ranges.computeIfAbsent(fluent, this::prove));
    return scope.withRanges(fluent -> ranges.getOrDefault(fluent, Interval.ALL));
  }

  private Interval prove(int fluent) {
    Interval invariant = everything.ranges().of(fluent);
    if (invariant.isBounded()) {
      return invariant;
    }
    if (anyState == null) {
      anyState = new Segment(plans, everything, Snapshot.initial(solver.task())).end();
      new Segment(plans, everything, anyState)
          .end()
          .require(solver.task().goal(), Linear.ONE, plans);
    }
    Linear value = anyState.values().get(fluent);
    return new Interval(
        invariant.lower() != null
            ? invariant.lower()
            : solver.most(plans, value.negate()).map(Rational::negate).orElse(null),
        invariant.upper() != null ? invariant.upper() : solver.most(plans, value).orElse(null));
  }
}
