package milplan.model.stage;

import java.util.List;
import milplan.limit.WorkMeter;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Model;
import milplan.model.stage.IndicatorModel.Indicator;
import milplan.model.stage.IndicatorModel.SwitchedValue;
import org.jspecify.annotations.Nullable;

/** Feasibility-based bound tightening, in exact arithmetic. It loses no solution. */
final class BoundPropagation {
  /** Bounds can creep for ever, so the sweeps end after so many that make none of them finite. */
  private static final int MOST_SWEEPS = 6;

  /** The bounds of a continuous column are multiples of one such part of 1. */
  private static final Rational PARTS = Rational.of(1000);

  private static final long TICKS_PER_TERM = 400;
  private static final Interval ON = Interval.point(Rational.ONE);

  private final Model model;
  private final List<Model.Column> columns;
  private final WorkMeter meter;

  /** By column, the last sweep that narrowed it. */
  private final int[] narrowedIn;

  private int sweep;
  private int lastSweep = MOST_SWEEPS;
  private boolean hasNarrowed = true;
  private boolean isRefuted;

  BoundPropagation(Model model, WorkMeter meter) {
    this.model = model;
    this.meter = meter;
    columns = model.columns();
    narrowedIn = new int[columns.size()];
  }

  /** False if the constraints have no solution. */
  boolean run(List<Model.Row> rows, List<Indicator> indicators, List<SwitchedValue> products) {
    isRefuted = columns.stream().anyMatch(column -> column.bounds().isEmpty());
    for (sweep = 1; sweep <= lastSweep && hasNarrowed && !isRefuted; sweep++) {
      hasNarrowed = false;
      for (int index = 0; index < rows.size() && !isRefuted; index++) {
        Model.Row row = rows.get(sweep % 2 == 1 ? index : rows.size() - 1 - index);
        if (isDue(row.terms())) {
          enforce(row.terms(), row.range());
        }
      }
      indicators.forEach(this::enforce);
      products.forEach(this::enforce);
    }
    return !isRefuted;
  }

  private boolean isDue(Linear terms) {
    meter.spend(20 + 5L * terms.size());
    for (int term = 0; term < terms.size(); term++) {
      if (narrowedIn[terms.variable(term)] >= sweep - 1) {
        return true;
      }
    }
    return terms.isConstant();
  }

  private void enforce(Indicator row) {
    if (isRefuted || !(isDue(row.on()) || isDue(row.expression()))) {
      return;
    }
    meter.spend(TICKS_PER_TERM * (1 + row.expression().size()));
    if (model.range(row.on()).equals(ON)) {
      enforce(row.expression(), Interval.NON_NEGATIVE);
    } else if (model.range(row.expression()).intersect(Interval.NON_NEGATIVE).isEmpty()) {
      enforce(row.on(), Interval.ZERO);
    }
  }

  private void enforce(SwitchedValue product) {
    if (isRefuted) {
      return;
    }
    Interval factor = model.range(product.factor());
    Interval ifOn = factor.intersect(product.ifOn());
    Interval ifOff = factor.intersect(product.ifOff());
    Interval on = model.range(product.on());
    boolean mayBeOn = !ifOn.isEmpty() && !on.equals(Interval.ZERO);
    boolean mayBeOff = !ifOff.isEmpty() && !on.equals(ON);
    if (mayBeOn && mayBeOff) {
      enforce(product.column(), ifOn.hull(Interval.ZERO));
    } else {
      enforce(product.on(), mayBeOn ? ON : Interval.ZERO);
      enforce(product.factor(), mayBeOn ? ifOn : ifOff);
      enforce(product.column(), mayBeOn ? ifOn : Interval.ZERO);
    }
  }

  private void enforce(Linear expression, Interval range) {
    isRefuted |= range.isEmpty();
    @Nullable Rational lower = range.lower();
    @Nullable Rational upper = range.upper();
    if (lower != null && !isRefuted) {
      enforce(expression, lower, 1);
    }
    if (upper != null && !isRefuted) {
      enforce(expression, upper, -1);
    }
  }

  /**
   * {@code sign · (expression − end) ≥ 0}: no term may fall short of its most by over the slack.
   */
  private void enforce(Linear expression, Rational end, int sign) {
    meter.spend(TICKS_PER_TERM * expression.size());
    Rational excess = expression.constant().minus(end);
    int unbounded = -1;
    for (int term = 0; term < expression.size(); term++) {
      Rational best = bestEnd(expression, term, sign);
      if (best == null && unbounded >= 0) {
        return;
      } else if (best == null) {
        unbounded = term;
      } else if (!best.isZero()) {
        excess = excess.plus(best.times(expression.weight(term)));
      }
    }
    if (unbounded >= 0) {
      limit(expression, unbounded, sign, excess.dividedBy(expression.weight(unbounded)).negate());
      return;
    }
    isRefuted = sign * excess.signum() < 0;
    for (int term = 0; term < expression.size() && !isRefuted; term++) {
      Rational best = bestEnd(expression, term, sign);
      if (best != null) {
        limit(expression, term, sign, best.minus(excess.dividedBy(expression.weight(term))));
      }
    }
  }

  /** Wider bounds with few digits, since those of a continuous column end up as weights. */
  static Interval coarse(Interval bounds) {
    Rational lower = bounds.lower();
    Rational upper = bounds.upper();
    return new Interval(
            lower == null ? null : lower.times(PARTS).floor().dividedBy(PARTS),
            upper == null ? null : upper.times(PARTS).ceil().dividedBy(PARTS))
        .shortened();
  }

  /** The end of the term's column that helps the row most. */
  private @Nullable Rational bestEnd(Linear expression, int term, int sign) {
    Interval bounds = columns.get(expression.variable(term)).bounds();
    return sign * expression.weight(term).signum() > 0 ? bounds.upper() : bounds.lower();
  }

  /** Moves the other end of the term's column to this value, if that is narrower. */
  private void limit(Linear expression, int term, int sign, Rational value) {
    int column = expression.variable(term);
    boolean isLower = sign * expression.weight(term).signum() > 0;
    Rational old = bestEnd(expression, term, -sign);
    if (old == null || (isLower ? value.isAbove(old) : value.isBelow(old))) {
      Interval bounds = isLower ? Interval.atLeast(value) : Interval.atMost(value);
      model.narrow(column, columns.get(column).integer() ? bounds.shortened() : coarse(bounds));
      narrowedIn[column] = sweep;
      hasNarrowed = true;
      if (old == null && bestEnd(expression, term, -sign) != null) {
        lastSweep = sweep + MOST_SWEEPS;
      }
      isRefuted = columns.get(column).bounds().isEmpty();
    }
  }
}
