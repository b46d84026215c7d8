package milplan.model.stage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import milplan.limit.WorkMeter;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Model;
import milplan.milp.Switches;
import org.jspecify.annotations.Nullable;

/**
 * A model whose big Ms are chosen last, once the goal and the cost limit have narrowed the columns.
 * A row for which no finite M is proved is left out, which is a relaxation. A switch is an
 * expression that is 0 or 1 in every solution.
 */
final class IndicatorModel {
  /** {@code on = 1 ⇒ expression ≥ 0}. */
  record Indicator(Linear on, Linear expression, String name) {}

  /** {@code column = on · factor}, where the factor lies in one interval or the other. */
  record SwitchedValue(Linear column, Linear on, Linear factor, Interval ifOn, Interval ifOff) {}

  private final Model model;
  private final WorkMeter meter;
  private final List<Indicator> indicators = new ArrayList<>();
  private final List<SwitchedValue> products = new ArrayList<>();
  private final Map<Linear, Linear> positiveParts = new HashMap<>();
  private final Map<Linear, Linear> positives = new HashMap<>();
  private int propagatedRows;
  private int propagatedIndicators;
  private int propagatedProducts;
  private boolean isRefuted;

  IndicatorModel(WorkMeter meter) {
    this(new Model(meter), meter);
  }

  private IndicatorModel(Model model, WorkMeter meter) {
    this.model = model;
    this.meter = meter;
  }

  IndicatorModel copy() {
    IndicatorModel copy = new IndicatorModel(model.copy(), meter);
    copy.indicators.addAll(indicators);
    copy.products.addAll(products);
    copy.positiveParts.putAll(positiveParts);
    copy.propagatedRows = propagatedRows;
    copy.propagatedIndicators = propagatedIndicators;
    copy.propagatedProducts = propagatedProducts;
    copy.isRefuted = isRefuted;
    return copy;
  }

  WorkMeter meter() {
    return meter;
  }

  /** The number of rows that it will have, roughly. */
  int size() {
    return model.rows().size() + indicators.size() + 4 * products.size();
  }

  Linear binary(String name) {
    return model.binary(named(name));
  }

  Linear variable(Interval bounds, boolean integer, String name) {
    return model.variable(bounds, integer, named(name));
  }

  Interval range(Linear expression) {
    return model.range(expression);
  }

  void within(Linear expression, Interval range, String name) {
    if (!isWithin(expression, range)) {
      model.within(expression, range, named(name));
    }
  }

  private boolean isWithin(Linear expression, Interval range) {
    meter.spend(200 + 250L * expression.size());
    Interval possible = range(expression);
    return possible.intersect(range).equals(possible);
  }

  /** {@code left ≤ right}. */
  void atMost(Linear left, Linear right, String name) {
    within(right.minus(left), Interval.NON_NEGATIVE, name);
  }

  void equal(Linear left, Linear right, String name) {
    within(right.minus(left), Interval.ZERO, name);
  }

  /** {@code on = 1 ⇒ expression ≥ 0}. */
  void nonNegativeIf(Linear on, Linear expression, String name) {
    Interval switched = range(on);
    if (switched.equals(Interval.point(Rational.ONE))) {
      within(expression, Interval.NON_NEGATIVE, name);
    } else if (!switched.equals(Interval.ZERO) && !range(expression).isNonNegative()) {
      indicators.add(new Indicator(on, expression, name));
    }
  }

  /** An expression that is at least 0 wherever this one is above 0; over integers, only there. */
  Linear aboveZero(Linear expression) {
    if (expression.isConstant()) {
      return Linear.constant(expression.constant().signum() > 0 ? 0 : -1);
    }
    if (!isOverIntegers(expression)) {
      return expression;
    }
    Rational unit = expression.weightGcd();
    Rational whole = expression.constant().dividedBy(unit).ceil().minus(Rational.ONE);
    return expression.withoutConstant().plus(whole.times(unit));
  }

  /** An equal expression over at most one column. The value must lie in the range. */
  Linear define(Linear expression, Interval range, String name) {
    if (expression.size() <= 1) {
      within(expression, range, name);
      return expression;
    }
    Rational unit = isOverIntegers(expression) ? expression.weightGcd() : Rational.ONE;
    Rational perUnit = Rational.ONE.dividedBy(unit);
    Linear terms = expression.withoutConstant().times(perUnit);
    Interval allowed = range.plus(Interval.point(expression.constant().negate())).times(perUnit);
    Linear column = variable(range(terms).intersect(allowed), isOverIntegers(terms), name);
    model.equal(column, terms, named(name));
    return column.times(unit).plus(expression.constant());
  }

  /** The same over a continuous column, for a value whose unit would shrink with every period. */
  Linear defineContinuous(Linear expression, Interval range, String name) {
    if (expression.isConstant()) {
      return define(expression, range, name);
    }
    Linear column =
        variable(BoundPropagation.coarse(range(expression).intersect(range)), false, name);
    model.equal(column, expression, named(name));
    return column;
  }

  /** {@code on · factor}, given what the factor can be while the switch is on, and off. */
  Linear product(Linear on, Linear factor, Interval ifOn, Interval ifOff) {
    if (on.isConstant() || factor.isConstant()) {
      return on.isConstant() ? factor.times(on.constant()) : on.times(factor.constant());
    }
    Rational unit = factor.weightGcd();
    Rational perUnit = Rational.ONE.dividedBy(unit);
    Interval shift = Interval.point(factor.constant().negate());
    Linear terms = factor.withoutConstant().times(perUnit);
    Linear column = variable(Interval.ALL, isOverIntegers(terms), "product");
    Interval termsIfOn = ifOn.plus(shift).times(perUnit);
    Interval values = range(terms).intersect(termsIfOn);
    model.narrow(column.variable(0), values.isEmpty() ? Interval.ZERO : values.hull(Interval.ZERO));
    products.add(new SwitchedValue(column, on, terms, termsIfOn, ifOff.plus(shift).times(perUnit)));
    return column.times(unit).plus(on.times(factor.constant()));
  }

  /** {@code max(0, expression)}; the same columns for the same expression. */
  Linear positivePart(Linear expression) {
    Interval range = range(expression);
    if (!positiveParts.containsKey(expression)
        && (range.isNonNegative() || range.isNonPositive())) {
      return range.isNonNegative() ? expression : Linear.ZERO;
    }
    return positiveParts.computeIfAbsent(
        expression,
        unused ->
            product(
                binary("positive"),
                expression,
                Interval.NON_NEGATIVE,
                Interval.atMost(Rational.ZERO)));
  }

  /** A switch that is on exactly where this whole, non-negative count is not zero. */
  Linear isPositive(Linear count) {
    if (isWithin(count, Interval.UNIT)) {
      return count;
    }
    return positives.computeIfAbsent(
        count,
        unused -> {
          Linear used = binary("used");
          atMost(used, count, "used");
          nonNegativeIf(Linear.ONE.minus(used), count.negate(), "used");
          return used;
        });
  }

  /** The conjunction of two switches. */
  Linear and(Linear first, Linear second) {
    if (first.isConstant() || second.isConstant()) {
      return product(first, second, Interval.UNIT, Interval.UNIT);
    }
    Linear both = binary("and");
    atMost(both, first, "and");
    atMost(both, second, "and");
    atMost(first.plus(second), both.plus(Rational.ONE), "and");
    return both;
  }

  /** The expression with each column that has only one value left replaced by that. */
  Linear simplified(Linear expression) {
    return model.withoutFixed(expression);
  }

  /** Narrows the columns by what was added since the last call. False if there is no solution. */
  boolean propagate() {
    isRefuted =
        isRefuted
            || !new BoundPropagation(model, meter)
                .run(
                    model.rows().subList(propagatedRows, model.rows().size()),
                    indicators.subList(propagatedIndicators, indicators.size()),
                    products.subList(propagatedProducts, products.size()));
    propagatedRows = model.rows().size();
    propagatedIndicators = indicators.size();
    propagatedProducts = products.size();
    return !isRefuted;
  }

  /** The same by all rows, so that late ones narrow early columns. */
  boolean propagateAll() {
    propagatedRows = 0;
    propagatedIndicators = 0;
    propagatedProducts = 0;
    return propagate();
  }

  /** Narrows a column to bounds that hold in every solution of interest. */
  void narrow(int column, Interval bounds) {
    model.narrow(column, bounds);
  }

  /** The plain model, with the Ms that the columns' bounds allow now. */
  Model linearized(Linear objective) {
    Model plain = model.copy();
    for (Indicator row : indicators) {
      Rational least = range(row.expression).lower();
      if (least != null) {
        Switches.nonNegativeIf(plain, row.on, row.expression, least, named(row.name));
      }
    }
    for (SwitchedValue product : products) {
      Interval factor = range(product.factor);
      addPart(plain, product.column, product.on, factor.intersect(product.ifOn));
      addPart(
          plain,
          product.factor.minus(product.column),
          Linear.ONE.minus(product.on),
          factor.intersect(product.ifOff));
    }
    plain.minimize(objective);
    return plain;
  }

  /** {@code part ∈ on · values}: one side of the convex hull of a disjunction. */
  private static void addPart(Model plain, Linear part, Linear on, Interval values) {
    @Nullable Rational least = values.lower();
    @Nullable Rational most = values.upper();
    if (least != null) {
      plain.atLeast(part, on.times(least), named("product"));
    }
    if (most != null) {
      plain.atMost(part, on.times(most), named("product"));
    }
  }

  private boolean isOverIntegers(Linear expression) {
    return expression.variables().allMatch(column -> model.columns().get(column).integer());
  }

  private static Supplier<String> named(String name) {
    return () -> name;
  }
}
