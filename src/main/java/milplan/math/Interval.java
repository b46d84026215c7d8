package milplan.math;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A closed interval. A null end is infinite; an interval whose ends cross is empty. */
public record Interval(@Nullable Rational lower, @Nullable Rational upper) {
  public static final Interval ALL = new Interval(null, null);
  public static final Interval ZERO = point(Rational.ZERO);
  public static final Interval UNIT = of(0, 1);
  public static final Interval NON_NEGATIVE = atLeast(Rational.ZERO);

  private static final int LONGEST_BITS = 1000;

  public static Interval of(long lower, long upper) {
    return new Interval(Rational.of(lower), Rational.of(upper));
  }

  public static Interval point(Rational value) {
    return new Interval(value, value);
  }

  public static Interval atLeast(Rational lower) {
    return new Interval(lower, null);
  }

  public static Interval atMost(Rational upper) {
    return new Interval(null, upper);
  }

  public boolean isEmpty() {
    return lower != null && upper != null && lower.isAbove(upper);
  }

  public boolean isBounded() {
    return lower != null && upper != null;
  }

  public boolean isPoint() {
    return lower != null && lower.equals(upper);
  }

  public boolean isNonNegative() {
    return lower != null && lower.signum() >= 0;
  }

  public boolean isNonPositive() {
    return upper != null && upper.signum() <= 0;
  }

  /** The lower end, which must be finite. */
  public Rational min() {
    return Objects.requireNonNull(lower, "no lower end");
  }

  /** The upper end, which must be finite. */
  public Rational max() {
    return Objects.requireNonNull(upper, "no upper end");
  }

  /** The end at which a multiple with this weight is least; null if that end is infinite. */
  public @Nullable Rational end(Rational weight) {
    return weight.signum() > 0 ? lower : upper;
  }

  public boolean contains(Rational value) {
    return (lower == null || !value.isBelow(lower)) && (upper == null || !value.isAbove(upper));
  }

  public Interval plus(Interval other) {
    return new Interval(
        lower == null || other.lower == null ? null : lower.plus(other.lower),
        upper == null || other.upper == null ? null : upper.plus(other.upper));
  }

  public Interval times(Rational factor) {
    if (factor.isZero()) {
      return ZERO;
    }
    Rational first = lower == null ? null : lower.times(factor);
    Rational second = upper == null ? null : upper.times(factor);
    return factor.signum() > 0 ? new Interval(first, second) : new Interval(second, first);
  }

  /** Holds every product of a value from each; neither may be empty. */
  public Interval times(Interval other) {
    Interval finite =
        times(
            other.lower != null
                ? other.lower
                : Objects.requireNonNullElse(other.upper, Rational.ZERO));
    finite = other.upper == null ? finite : finite.hull(times(other.upper));
    boolean falls =
        (other.upper == null && !isNonNegative()) || (other.lower == null && !isNonPositive());
    boolean rises =
        (other.upper == null && !isNonPositive()) || (other.lower == null && !isNonNegative());
    return new Interval(falls ? null : finite.lower, rises ? null : finite.upper);
  }

  /** Holds 1/x for every x in it but 0. */
  public Interval reciprocal() {
    if (!isNonNegative() && !isNonPositive()) {
      return ALL;
    }
    return new Interval(inverse(upper), inverse(lower));
  }

  private static @Nullable Rational inverse(@Nullable Rational end) {
    return end == null ? Rational.ZERO : end.isZero() ? null : Rational.ONE.dividedBy(end);
  }

  /** Wider where an end has hundreds of digits, as repeated products soon give it. */
  public Interval shortened() {
    return new Interval(
        isLong(lower) ? (isNonNegative() ? Rational.ZERO : null) : lower,
        isLong(upper) ? (isNonPositive() ? Rational.ZERO : null) : upper);
  }

  private static boolean isLong(@Nullable Rational end) {
    return end != null
        && !end.isIntegerWithin(62)
        && end.numerator().bitLength() + end.denominator().bitLength() > LONGEST_BITS;
  }

  public Interval negate() {
    return times(Rational.MINUS_ONE);
  }

  /** The smallest interval that holds both; neither may be empty. */
  public Interval hull(Interval other) {
    return new Interval(
        lower == null || other.lower == null ? null : lower.min(other.lower),
        upper == null || other.upper == null ? null : upper.max(other.upper));
  }

  /** Holds the greater of a value from each; neither may be empty. */
  public Interval greater(Interval other) {
    return new Interval(intersect(other).lower, hull(other).upper);
  }

  public Interval intersect(Interval other) {
    return new Interval(
        lower == null ? other.lower : other.lower == null ? lower : lower.max(other.lower),
        upper == null ? other.upper : other.upper == null ? upper : upper.min(other.upper));
  }

  /** The smallest interval that holds the same integers. */
  public Interval integers() {
    return new Interval(lower == null ? null : lower.ceil(), upper == null ? null : upper.floor());
  }

  @Override
  public String toString() {
    return "[" + (lower == null ? "-inf" : lower) + ", " + (upper == null ? "inf" : upper) + "]";
  }
}
