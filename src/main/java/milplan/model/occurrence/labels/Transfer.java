package milplan.model.occurrence.labels;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.model.occurrence.Trends;
import milplan.model.occurrence.job.Side;
import milplan.model.occurrence.job.Unsuited;
import org.jspecify.annotations.Nullable;

/**
 * What a job or a gap does to the {@link Levels}. If they were below the true values before, they
 * are so after, and the cost is no more than the true one. Lower levels never give higher results.
 */
final class Transfer {
  /** A condition requires {@code weight · side ≥ rest}. */
  private record Lift(int slot, long weight, Levels.Least rest) {}

  private final Lift[] lifts;

  /** Each must be at most zero. */
  private final Levels.Least[] tests;

  private final Levels.Least[] costs;

  /** By slot; none where the level stays. */
  private final Levels.Least[][] results;

  private final long[] ceilings;

  /**
   * @param conditions expressions that are at least zero before
   * @param floors for each side that changes, expressions that it is then at least
   * @param costs expressions that the cost is at least, in whole units
   */
  Transfer(
      Levels levels,
      Trends trends,
      List<Linear> conditions,
      Map<Side, List<Linear>> floors,
      List<Linear> costs) {
    List<Lift> found = new ArrayList<>();
    for (Linear row : conditions) {
      for (Side side : Side.in(row).stream().filter(levels.sides()::contains).toList()) {
        Rational weight = Levels.weight(row, side);
        levels
            .least(side.value().times(weight).minus(row))
            .ifPresent(
                rest -> found.add(new Lift(levels.slot(side), weight.longValueExact(), rest)));
      }
    }
    lifts = found.toArray(Lift[]::new);
    tests = bounds(levels, conditions.stream().map(Linear::negate));
    this.costs = bounds(levels, costs.stream());
    Unsuited.unless(this.costs.length > 0, "a cost has no floor");
    results = new Levels.Least[levels.sides().size()][0];
    ceilings = new long[results.length];
    for (Side side : levels.sides()) {
      List<Linear> own = floors.get(side);
      if (own != null) {
        Stream<Linear> lowest = trends.floor(side).map(Linear::constant).stream();
        results[levels.slot(side)] = bounds(levels, Stream.concat(own.stream(), lowest));
        Unsuited.unless(results[levels.slot(side)].length > 0, "a side has no floor");
      }
      ceilings[levels.slot(side)] =
          trends
              .floor(side.opposite())
              .map(it -> it.negate().ceil().longValueExact())
              .orElse(Long.MAX_VALUE);
    }
  }

  private static Levels.Least[] bounds(Levels levels, Stream<Linear> expressions) {
    return expressions
        .distinct()
        .flatMap(it -> levels.least(it).stream())
        .toArray(Levels.Least[]::new);
  }

  /** The levels, raised as far as the conditions require; null if those cannot hold. */
  long @Nullable [] enter(long[] levels) {
    long[] raised = lifts.length == 0 ? levels : levels.clone();
    for (Lift lift : lifts) {
      long least = -Math.floorDiv(Math.negateExact(lift.rest.at(raised)), lift.weight);
      raised[lift.slot] = Math.max(raised[lift.slot], least);
    }
    for (Levels.Least test : tests) {
      if (test.at(raised) > 0) {
        return null;
      }
    }
    return raised;
  }

  long cost(long[] entered) {
    return greatest(costs, entered);
  }

  /** The levels after. */
  long[] results(long[] entered) {
    long[] after = new long[entered.length];
    for (int slot = 0; slot < results.length; slot++) {
      after[slot] = results[slot].length == 0 ? entered[slot] : greatest(results[slot], entered);
    }
    return after;
  }

  /** Whether no level is beyond its fluent's range. */
  boolean fits(long[] levels) {
    for (int slot = 0; slot < ceilings.length; slot++) {
      if (levels[slot] > ceilings[slot]) {
        return false;
      }
    }
    return true;
  }

  static long greatest(Levels.Least[] bounds, long[] levels) {
    long greatest = Long.MIN_VALUE;
    for (Levels.Least bound : bounds) {
      greatest = Math.max(greatest, bound.at(levels));
    }
    return greatest;
  }
}
