package milplan.model.occurrence.job;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import milplan.limit.WorkMeter;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import org.jspecify.annotations.Nullable;

/**
 * The reachable states in which some expressions over integer fluents are at least zero. Questions
 * are answered exactly by Fourier–Motzkin elimination, with rounding. An answer may be too weak,
 * and is never wrong.
 *
 * @param ranges holds each fluent's value in every reachable state
 */
public record Polyhedron(List<Linear> rows, IntFunction<Interval> ranges, WorkMeter meter) {
  /** Further rows are dropped during an elimination, which only weakens its answer. */
  private static final int MOST_ROWS = 64;

  private static final long TICKS_PER_ROW = 700;

  /** The variable that stands for the expression in question. */
  private static final int VALUE = Integer.MAX_VALUE;

  Polyhedron and(Linear row) {
    return new Polyhedron(Stream.concat(rows.stream(), Stream.of(row)).toList(), ranges, meter);
  }

  boolean isEmpty() {
    Rational constant = eliminate(rows).get(Linear.ZERO);
    return constant != null && constant.signum() < 0;
  }

  /** Whether the expression is at least zero throughout. */
  public boolean implies(Linear expression) {
    meter.spend(TICKS_PER_ROW);
    Linear terms = expression.withoutConstant();
    for (Linear row : rows) {
      if (!row.constant().isAbove(expression.constant()) && row.withoutConstant().equals(terms)) {
        return true;
      }
    }
    Rational least = least(expression);
    return least != null && least.signum() >= 0;
  }

  /** A number that the expression is never below, if one is found. */
  public @Nullable Rational least(Linear expression) {
    if (expression.isConstant()) {
      return expression.constant();
    }
    Rational unit = expression.weightGcd();
    List<Linear> system = new ArrayList<>(rows);
    system.add(
        Linear.of(VALUE).minus(expression.withoutConstant().times(Rational.ONE.dividedBy(unit))));
    Rational constant = eliminate(system).get(Linear.of(VALUE));
    return constant == null ? null : expression.constant().minus(constant.times(unit));
  }

  /** What the rows imply without their fluents: the least constant for each sum of terms. */
  private Map<Linear, Rational> eliminate(List<Linear> system) {
    int[] fluents =
        system.stream()
            .flatMapToInt(Linear::variables)
            .filter(fluent -> fluent != VALUE)
            .distinct()
            .toArray();
    Map<Linear, Rational> left = new LinkedHashMap<>();
    system.forEach(row -> keep(row, left));
    for (int fluent : fluents) {
      List<Linear> below = new ArrayList<>();
      List<Linear> above = new ArrayList<>();
      Interval range = ranges.apply(fluent);
      if (range.lower() != null) {
        keep(Linear.of(fluent).plus(range.min().negate()), left);
      }
      if (range.upper() != null) {
        keep(Linear.of(fluent).negate().plus(range.max()), left);
      }
      left.forEach(
          (terms, constant) -> {
            Rational weight = terms.weightOf(fluent);
            if (!weight.isZero()) {
              (weight.signum() > 0 ? below : above).add(scaled(terms.plus(constant), weight.abs()));
            }
          });
      left.keySet().removeIf(terms -> !terms.weightOf(fluent).isZero());
      below.forEach(lower -> above.forEach(upper -> keep(lower.plus(upper), left)));
    }
    return left;
  }

  private void keep(Linear row, Map<Linear, Rational> system) {
    meter.spend(TICKS_PER_ROW);
    if (row.isConstant()) {
      system.merge(Linear.ZERO, row.constant(), Rational::min);
    } else if (system.size() < MOST_ROWS) {
      Linear coprime = scaled(row, row.weightGcd());
      system.merge(coprime.withoutConstant(), coprime.constant().floor(), Rational::min);
    }
  }

  private static Linear scaled(Linear row, Rational divisor) {
    return divisor.equals(Rational.ONE) ? row : row.times(Rational.ONE.dividedBy(divisor));
  }
}
