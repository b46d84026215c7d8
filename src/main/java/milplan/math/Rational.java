package milplan.math;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An exact fraction in lowest terms. Small values stay in two longs, because grounding and replay
 * are dominated by them; anything larger moves to {@link BigInteger}.
 */
public final class Rational implements Comparable<Rational> {
  public static final Rational ZERO = new Rational(0, 1);
  public static final Rational ONE = new Rational(1, 1);
  public static final Rational MINUS_ONE = new Rational(-1, 1);

  /** Both parts below 2^62 in magnitude: sums of two cannot overflow. */
  private static final int SMALL_BITS = 62;

  private record Big(BigInteger numerator, BigInteger denominator) {}

  private final long numerator;
  private final long denominator;
  private final @Nullable Big big;

  private Rational(long numerator, long denominator) {
    this.numerator = numerator;
    this.denominator = denominator;
    this.big = null;
  }

  private Rational(Big big) {
    this.numerator = 0;
    this.denominator = 0;
    this.big = big;
  }

  public static Rational of(long value) {
    if (value == 0 || value == 1 || value == -1) {
      return value == 0 ? ZERO : value == 1 ? ONE : MINUS_ONE;
    }
    return fits(value, SMALL_BITS) ? new Rational(value, 1) : of(BigInteger.valueOf(value));
  }

  public static Rational of(long numerator, long denominator) {
    if (denominator == 1) {
      return of(numerator);
    }
    if (denominator <= 0 || !fits(numerator, SMALL_BITS) || !fits(denominator, SMALL_BITS)) {
      return of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
    }
    long divisor = gcd(Math.abs(numerator), denominator);
    return new Rational(numerator / divisor, denominator / divisor);
  }

  public static Rational of(BigInteger value) {
    return of(value, BigInteger.ONE);
  }

  public static Rational of(BigInteger numerator, BigInteger denominator) {
    if (denominator.signum() == 0) {
      throw new ArithmeticException("division by zero");
    }
    BigInteger divisor =
        denominator.equals(BigInteger.ONE) ? denominator : numerator.gcd(denominator);
    divisor = denominator.signum() < 0 ? divisor.negate() : divisor;
    BigInteger top = numerator.divide(divisor);
    BigInteger bottom = denominator.divide(divisor);
    return top.abs().bitLength() <= SMALL_BITS && bottom.bitLength() <= SMALL_BITS
        ? new Rational(top.longValue(), bottom.longValue())
        : new Rational(new Big(top, bottom));
  }

  public static Rational of(BigDecimal value) {
    return value.scale() <= 0
        ? of(value.toBigIntegerExact())
        : of(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
  }

  /** The integer that is nearest to a finite double. */
  public static Rational nearestInteger(double value) {
    return Math.abs(value) < 0x1p62 ? of((long) Math.rint(value)) : of(new BigDecimal(value));
  }

  /** Reads a decimal such as {@code -1.5} or {@code 2e3}. */
  public static Rational parse(String decimal) {
    return of(new BigDecimal(decimal));
  }

  public BigInteger numerator() {
    return big == null ? BigInteger.valueOf(numerator) : big.numerator;
  }

  public BigInteger denominator() {
    return big == null ? BigInteger.valueOf(denominator) : big.denominator;
  }

  public Rational plus(Rational other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    if (big == null && denominator == other.denominator) {
      return of(numerator + other.numerator, denominator);
    }
    if (isTiny() && other.isTiny()) {
      return of(
          numerator * other.denominator + other.numerator * denominator,
          denominator * other.denominator);
    }
    return of(
        numerator().multiply(other.denominator()).add(other.numerator().multiply(denominator())),
        denominator().multiply(other.denominator()));
  }

  public Rational minus(Rational other) {
    return plus(other.negate());
  }

  public Rational times(Rational other) {
    if (isTiny() && other.isTiny()) {
      return of(numerator * other.numerator, denominator * other.denominator);
    }
    if (denominator == 1 && other.denominator == 1 && bitLength() + other.bitLength() < Long.SIZE) {
      return of(numerator * other.numerator);
    }
    return of(numerator().multiply(other.numerator()), denominator().multiply(other.denominator()));
  }

  public Rational times(long factor) {
    return times(of(factor));
  }

  /** Throws {@link ArithmeticException} on a zero divisor. */
  public Rational dividedBy(Rational other) {
    if (isTiny() && other.isTiny() && !other.isZero()) {
      return of(
          other.signum() * numerator * other.denominator, denominator * Math.abs(other.numerator));
    }
    return of(numerator().multiply(other.denominator()), denominator().multiply(other.numerator()));
  }

  public Rational negate() {
    return big == null
        ? new Rational(-numerator, denominator)
        : new Rational(new Big(big.numerator.negate(), big.denominator));
  }

  public Rational abs() {
    return signum() < 0 ? negate() : this;
  }

  public Rational floor() {
    if (big == null) {
      return denominator == 1 ? this : of(Math.floorDiv(numerator, denominator));
    }
    return of(big.numerator.subtract(big.numerator.mod(big.denominator)).divide(big.denominator));
  }

  public Rational ceil() {
    return negate().floor().negate();
  }

  /** The largest g ≥ 0 of which both are whole multiples; gcd(0, x) is |x|. */
  public Rational gcd(Rational other) {
    if (isTiny() && other.isTiny()) {
      return of(
          gcd(Math.abs(numerator * other.denominator), Math.abs(other.numerator * denominator)),
          denominator * other.denominator);
    }
    return of(
        numerator().multiply(other.denominator()).gcd(other.numerator().multiply(denominator())),
        denominator().multiply(other.denominator()));
  }

  private static long gcd(long a, long b) {
    while (b != 0) {
      long rest = a % b;
      a = b;
      b = rest;
    }
    return a;
  }

  public Rational min(Rational other) {
    return compareTo(other) <= 0 ? this : other;
  }

  public Rational max(Rational other) {
    return compareTo(other) >= 0 ? this : other;
  }

  public int signum() {
    return big == null ? Long.signum(numerator) : big.numerator.signum();
  }

  public boolean isZero() {
    return big == null && numerator == 0;
  }

  public boolean isInteger() {
    return big == null ? denominator == 1 : big.denominator.equals(BigInteger.ONE);
  }

  /** Whether this is an integer whose magnitude is below 2^bits, for bits up to 62. */
  public boolean isIntegerWithin(int bits) {
    return denominator == 1 && fits(numerator, bits);
  }

  /** The bits of the longer of its two parts, without the sign. */
  public int bitLength() {
    return big == null
        ? Long.SIZE - Long.numberOfLeadingZeros(Math.abs(numerator) | denominator)
        : Math.max(big.numerator.abs().bitLength(), big.denominator.bitLength());
  }

  public boolean isBelow(Rational other) {
    return compareTo(other) < 0;
  }

  public boolean isAbove(Rational other) {
    return compareTo(other) > 0;
  }

  /** Throws {@link ArithmeticException} unless this is an integer that a long holds. */
  public long longValueExact() {
    if (!isInteger()) {
      throw new ArithmeticException(this + " is not an integer");
    }
    return big == null ? numerator : big.numerator.longValueExact();
  }

  /** An approximation, for solvers and displays. */
  public double doubleValue() {
    return big == null
        ? (double) numerator / denominator
        : new BigDecimal(big.numerator)
            .divide(new BigDecimal(big.denominator), MathContext.DECIMAL128)
            .doubleValue();
  }

  /** A plain decimal: exact where the expansion ends, else 15 digits rounded as asked. */
  public BigDecimal toDecimal(RoundingMode rounding) {
    BigDecimal top = new BigDecimal(numerator());
    BigDecimal bottom = new BigDecimal(denominator());
    boolean ends =
        BigInteger.TEN.modPow(BigInteger.valueOf(denominator().bitLength()), denominator()).signum()
            == 0;
    return ends ? top.divide(bottom) : top.divide(bottom, new MathContext(15, rounding));
  }

  /** Whether products of two such numbers, and sums of two products, fit a long. */
  private boolean isTiny() {
    return big == null && fits(numerator, 31) && fits(denominator, 31);
  }

  private static boolean fits(long value, int bits) {
    return value > -(1L << bits) && value < (1L << bits);
  }

  @Override
  public int compareTo(Rational other) {
    if (big == null && denominator == other.denominator) {
      return Long.compare(numerator, other.numerator);
    }
    if (isTiny() && other.isTiny()) {
      return Long.compare(numerator * other.denominator, other.numerator * denominator);
    }
    return numerator()
        .multiply(other.denominator())
        .compareTo(other.numerator().multiply(denominator()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rational that
        && numerator == that.numerator
        && denominator == that.denominator
        && Objects.equals(big, that.big);
  }

  @Override
  public int hashCode() {
    return big == null
        ? 31 * Long.hashCode(numerator) + Long.hashCode(denominator)
        : big.hashCode();
  }

  @Override
  public String toString() {
    return isInteger() ? numerator().toString() : numerator() + "/" + denominator();
  }
}
