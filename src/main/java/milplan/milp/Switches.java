package milplan.milp;

import java.util.function.Supplier;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;

/**
 * Rows that a switch turns on. A switch is an expression that is 0 or 1 in every solution. Each M
 * is the least that the columns' bounds allow, so those must be finite.
 */
public final class Switches {
  private Switches() {}

  /** {@code on = 1 ⇒ expression ≥ 0}, as {@code expression ≥ m·(1 − on)}. */
  public static void nonNegativeIf(
      Model model, Linear on, Linear expression, Supplier<String> name) {
    nonNegativeIf(model, on, expression, model.range(expression).min(), name);
  }

  /** The same, where the caller knows that the expression is never below {@code least}. */
  public static void nonNegativeIf(
      Model model, Linear on, Linear expression, Rational least, Supplier<String> name) {
    if (least.signum() < 0) {
      model.atLeast(expression, Linear.ONE.minus(on).times(least), name);
    }
  }

  /** An expression equal to {@code on · factor}; its column is integer if all the factor's are. */
  public static Linear product(Model model, Linear on, Linear factor, Supplier<String> name) {
    if (factor.isConstant() || on.isConstant()) {
      return factor.isConstant() ? on.times(factor.constant()) : factor.times(on.constant());
    }
    Rational unit = factor.weightGcd();
    Linear scaled = factor.withoutConstant().times(Rational.ONE.dividedBy(unit));
    Interval range = model.range(scaled);
    boolean integer = scaled.variables().allMatch(column -> model.columns().get(column).integer());
    Linear product = model.variable(range.hull(Interval.ZERO), integer, name);
    Linear off = Linear.ONE.minus(on);
    model.atLeast(product, on.times(range.min()), name);
    model.atMost(product, on.times(range.max()), name);
    model.atLeast(scaled.minus(product), off.times(range.min()), name);
    model.atMost(scaled.minus(product), off.times(range.max()), name);
    return product.times(unit).plus(on.times(factor.constant()));
  }
}
