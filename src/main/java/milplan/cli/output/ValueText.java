package milplan.cli.output;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Locale;
import milplan.math.Rational;

/** How values are spelt in all output, whatever the locale. */
public final class ValueText {
  private ValueText() {}

  /** {@code CP_SAT} as {@code cp-sat}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A plain decimal: no exponent, no grouping, no trailing zeros. */
  public static String of(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }

  /** A plain decimal: exact where the expansion ends, else to 15 digits. */
  public static String of(Rational value) {
    return value.isInteger() ? value.toString() : of(value.toDecimal(RoundingMode.HALF_EVEN));
  }

  /** A plain decimal where that is exact, else a fraction such as {@code 1/3}. */
  public static String exact(Rational value) {
    BigDecimal decimal = value.toDecimal(RoundingMode.HALF_EVEN);
    return Rational.of(decimal).equals(value)
        ? of(decimal)
        : value.numerator() + "/" + value.denominator();
  }

  static String seconds(Duration time, int decimals) {
    return BigDecimal.valueOf(time.toNanos(), 9)
        .setScale(decimals, RoundingMode.HALF_EVEN)
        .toPlainString();
  }
}
