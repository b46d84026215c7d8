package milplan.milp.exact;

import java.util.ArrayList;
import java.util.List;
import milplan.math.Rational;
import milplan.milp.Multipliers;

/**
 * Turns floating-point duals into whole multipliers, which are quick to add up. Its tolerances
 * affect only how strong the bound is.
 */
final class Duals {
  /** A dual is taken for a fraction that is this near. */
  private static final double NOISE = 1e-9;

  private static final long MOST_DENOMINATOR = 1 << 20;

  /** Otherwise the largest dual keeps this many bits. */
  private static final int BITS = 44;

  /**
   * The duals then shrink by 2⁻³⁰, which lifts the reduced cost of every column that has a cost.
   */
  private static final int SHRINKING_BITS = 30;

  private Duals() {}

  /**
   * A column with an open end needs a reduced cost of exactly the right sign. So fractions with a
   * small common denominator come first: they are most often the true duals.
   */
  static Multipliers rounded(double[] duals) {
    double largest = 1;
    long denominator = 1;
    for (double dual : duals) {
      largest = Math.max(largest, Math.abs(dual));
      if (dual != 0 && denominator <= MOST_DENOMINATOR) {
        denominator *= denominatorOf(dual * (double) denominator, NOISE * (double) denominator);
      }
    }
    if (denominator <= MOST_DENOMINATOR) {
      return new Multipliers(Rational.of(denominator), times(duals, denominator));
    }
    long scale = 1L << Math.max(SHRINKING_BITS, BITS - Math.getExponent(largest));
    return new Multipliers(Rational.of(scale + (scale >> SHRINKING_BITS)), times(duals, scale));
  }

  /** Of the first convergent of the continued fraction that is near enough, or one too large. */
  private static long denominatorOf(double value, double noise) {
    double before = 0;
    double denominator = 1;
    double rest = value - Math.floor(value);
    while (Math.abs(value - Math.rint(value * denominator) / denominator) > noise) {
      double quotient = Math.floor(1 / rest);
      double next = quotient * denominator + before;
      if (!(next <= MOST_DENOMINATOR)) {
        return MOST_DENOMINATOR + 1;
      }
      rest = 1 / rest - quotient;
      before = denominator;
      denominator = next;
    }
    return (long) denominator;
  }

  private static List<Rational> times(double[] duals, long factor) {
    List<Rational> whole = new ArrayList<>(duals.length);
    for (double dual : duals) {
      whole.add(Rational.nearestInteger(dual * (double) factor));
    }
    return whole;
  }
}
