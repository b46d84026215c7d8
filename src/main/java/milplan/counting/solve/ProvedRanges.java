package milplan.counting.solve;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import milplan.analysis.Scope;
import milplan.counting.Segment;
import milplan.counting.Snapshot;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Model;
import milplan.task.Condition;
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
  private final Model prefixes;
  private @Nullable Snapshot anyState;
  private @Nullable Snapshot prefixEnd;

  public ProvedRanges(CountingSolver solver) {
    this.solver = solver;
    everything = solver.everything();
    plans = new Model(everything.meter());
    prefixes = new Model(everything.meter());
  }

  /** Later scopes have what can be proved about these fluents. */
  public void prove(IntStream fluents) {
    fluents.forEach(fluent -> ranges.computeIfAbsent(fluent, this::rangeOf));
  }

  /** The scope, with the ranges that have been proved. */
  public Scope narrow(Scope scope) {
    return scope.withRanges(fluent -> ranges.getOrDefault(fluent, Interval.ALL));
  }

  private Interval rangeOf(int fluent) {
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

  /**
   * Upper ends for some fluents, in the states where a condition holds. Each has a least value, so
   * one bound on their sum bounds them all.
   */
  public Map<Integer, Interval> given(Condition condition, Set<Integer> fluents) {
    if (prefixEnd == null) {
      prefixEnd = new Segment(prefixes, everything, Snapshot.initial(solver.task())).end();
    }
    Model model = prefixes.copy();
    prefixEnd.require(condition, Linear.ONE, model);
    Linear.Builder excess = Linear.builder();
    for (int fluent : fluents) {
      excess.add(prefixEnd.values().get(fluent)).add(everything.ranges().of(fluent).min().negate());
    }
    Map<Integer, Interval> given = new TreeMap<>();
    solver
        .most(model, excess.build())
        .ifPresent(
            most -> fluents.forEach(fluent -> given.put(fluent, atMostAboveLeast(fluent, most))));
    return given;
  }

  private Interval atMostAboveLeast(int fluent, Rational excess) {
    Interval range = Interval.atMost(everything.ranges().of(fluent).min().plus(excess));
    return solver.task().fluents().get(fluent).integral() ? range.integers() : range;
  }

  /** Later scopes have the upper ends that {@link #given} proves for every state. */
  public void boundTogether(Set<Integer> fluents) {
    if (!ranges.keySet().containsAll(fluents)) {
      given(Condition.TRUE, fluents)
          .forEach((fluent, range) -> ranges.merge(fluent, range, Interval::intersect));
    }
  }
}
