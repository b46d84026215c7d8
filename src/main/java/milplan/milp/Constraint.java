package milplan.milp;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;

/**
 * What a model can require of integer columns besides its rows. Only CP-SAT takes these, and to
 * leave one out is a relaxation. A <i>literal</i> is a binary column x, or 1 − x, or 0 or 1.
 */
public sealed interface Constraint {
  /** Whether the constraint holds, given the value of each expression. */
  boolean holds(Function<Linear, Rational> value);

  /** Every expression in it, literals included. */
  Stream<Linear> expressions();

  /** {@code terms ∈ range} wherever all the literals are 1. The terms have no constant. */
  record Enforced(List<Linear> literals, Linear terms, Interval range) implements Constraint {
    @Override
    public boolean holds(Function<Linear, Rational> value) {
      return literals.stream().map(value).anyMatch(Rational::isZero)
          || range.contains(value.apply(terms));
    }

    @Override
    public Stream<Linear> expressions() {
      return Stream.concat(literals.stream(), Stream.of(terms));
    }
  }

  /** An arc that is taken where its literal is 1. */
  record Arc(int tail, int head, Linear literal) {}

  /**
   * One arc is taken into each node and one out of it. Those that are not loops form at most one
   * cycle, so a loop makes its node optional. Nodes are numbered from 0, and each has an arc and at
   * most one loop.
   */
  record Circuit(List<Arc> arcs) implements Constraint {
    @Override
    public boolean holds(Function<Linear, Rational> value) {
      List<Arc> taken = arcs.stream().filter(arc -> !value.apply(arc.literal).isZero()).toList();
      long nodes = arcs.stream().flatMap(arc -> Stream.of(arc.tail, arc.head)).distinct().count();
      if (taken.size() != nodes
          || taken.stream().map(Arc::tail).distinct().count() != nodes
          || taken.stream().map(Arc::head).distinct().count() != nodes) {
        return false;
      }
      Map<Integer, Integer> next = new HashMap<>();
      taken.stream().filter(arc -> arc.tail != arc.head).forEach(it -> next.put(it.tail, it.head));
      Integer node = next.keySet().stream().findFirst().orElse(null);
      while (node != null) {
        node = next.remove(node);
      }
      return next.isEmpty();
    }

    @Override
    public Stream<Linear> expressions() {
      return arcs.stream().map(Arc::literal);
    }
  }

  /**
   * The time from a start up to an end, where the literal {@code present} is 1. It then requires
   * {@code start + size = end}. Each of the three has whole numbers and at most one column, and the
   * size is never negative.
   */
  record Period(Linear start, Linear size, Linear end, Linear present) {
    private boolean addsUp(Function<Linear, Rational> value) {
      return value.apply(start.plus(size).minus(end)).isZero();
    }

    private boolean isPresent(Function<Linear, Rational> value) {
      return !value.apply(present).isZero();
    }

    private Stream<Linear> expressions() {
      return Stream.of(start, size, end, present);
    }
  }

  /** The present periods have an order in which none starts before the last has ended. */
  record NoOverlap(List<Period> periods) implements Constraint {
    @Override
    public boolean holds(Function<Linear, Rational> value) {
      List<Period> sorted =
          periods.stream()
              .filter(period -> period.isPresent(value))
              .sorted(
                  Comparator.comparing((Period period) -> value.apply(period.start))
                      .thenComparing(period -> value.apply(period.end)))
              .toList();
      for (int next = 1; next < sorted.size(); next++) {
        if (value.apply(sorted.get(next).start).isBelow(value.apply(sorted.get(next - 1).end))) {
          return false;
        }
      }
      return sorted.stream().allMatch(period -> period.addsUp(value));
    }

    @Override
    public Stream<Linear> expressions() {
      return periods.stream().flatMap(Period::expressions);
    }
  }

  /** A period that takes this much of a resource, from its start until just before its end. */
  record Demand(Period period, long amount) {}

  /** At no time do the present demands add up to more than the capacity. None is negative. */
  record Cumulative(List<Demand> demands, long capacity) implements Constraint {
    @Override
    public boolean holds(Function<Linear, Rational> value) {
      List<Demand> present = demands.stream().filter(it -> it.period.isPresent(value)).toList();
      for (Demand demand : present) {
        Rational time = value.apply(demand.period.start);
        long load =
            present.stream()
                .filter(other -> !time.isBelow(value.apply(other.period.start)))
                .filter(other -> time.isBelow(value.apply(other.period.end)))
                .mapToLong(Demand::amount)
                .sum();
        if (load > capacity || !demand.period.addsUp(value)) {
          return false;
        }
      }
      return true;
    }

    @Override
    public Stream<Linear> expressions() {
      return demands.stream().flatMap(demand -> demand.period.expressions());
    }
  }
}
