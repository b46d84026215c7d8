package milplan.milp.ortools;

import java.util.Arrays;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.milp.Model;

/** How large the numbers get that a floating-point solver must tell apart from their neighbours. */
final class Magnitudes {
  /** Up to here, one unit is well outside the ordinary tolerance. */
  static final double ORDINARY = 1e6;

  /** Up to here, one unit is outside the tightest tolerance that the back ends work with. */
  static final double TIGHT = 5e8;

  private static final int PROPAGATION_ROUNDS = 8;

  private Magnitudes() {}

  /** Σ |wᵢ·xᵢ|. */
  static double activity(Linear terms, double[] values) {
    double sum = 0;
    for (int term = 0; term < terms.size(); term++) {
      sum += Math.abs(terms.weight(term).doubleValue() * values[terms.variable(term)]);
    }
    return sum;
  }

  static double largestWeight(Linear terms) {
    double largest = 0;
    for (int term = 0; term < terms.size(); term++) {
      largest = Math.max(largest, Math.abs(terms.weight(term).doubleValue()));
    }
    return largest;
  }

  /** The largest weight, or distance from zero that a bound demands. */
  static double ofData(ScaledModel model) {
    double largest = largestWeight(model.objective());
    for (Model.Column column : model.columns()) {
      largest = Math.max(largest, distance(lower(column.bounds()), upper(column.bounds())));
    }
    for (Model.Row row : model.rows()) {
      largest = Math.max(largest, distance(lower(row.range()), upper(row.range())));
      largest = Math.max(largest, largestWeight(row.terms()));
    }
    return largest;
  }

  /** The largest value or activity at a point, the objective's included. */
  static double at(ScaledModel model, double[] values) {
    double largest = activity(model.objective(), values);
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    for (Model.Row row : model.rows()) {
      largest = Math.max(largest, activity(row.terms(), values));
    }
    return largest;
  }

  /**
   * An estimate from below of {@link #at} for any solution, by propagating bounds. It finds chains
   * such as x₂ ≥ 1000·x₁, x₃ ≥ 1000·x₂, whose data look harmless.
   */
  static double forced(ScaledModel model) {
    double[] low = model.columns().stream().mapToDouble(column -> lower(column.bounds())).toArray();
    double[] high =
        model.columns().stream().mapToDouble(column -> upper(column.bounds())).toArray();
    for (int round = 0; round < PROPAGATION_ROUNDS; round++) {
      for (Model.Row row : model.rows()) {
        if (!propagate(row.terms(), 1, upper(row.range()), low, high)
            || !propagate(row.terms(), -1, -lower(row.range()), low, high)) {
          return nearestZero(model, low, high);
        }
      }
    }
    return nearestZero(model, low, high);
  }

  private static double nearestZero(ScaledModel model, double[] low, double[] high) {
    double[] point = new double[low.length];
    Arrays.setAll(point, column -> distance(low[column], high[column]));
    return at(model.withoutObjective(), point);
  }

  /** Narrows the bounds by {@code sign·terms ≤ limit}; false if that cannot hold. */
  private static boolean propagate(
      Linear terms, int sign, double limit, double[] low, double[] high) {
    if (Double.isInfinite(limit)) {
      return true;
    }
    double[] least = new double[terms.size()];
    double sum = 0;
    int unbounded = 0;
    for (int term = 0; term < least.length; term++) {
      double weight = sign * terms.weight(term).doubleValue();
      least[term] = weight * (weight > 0 ? low : high)[terms.variable(term)];
      if (Double.isInfinite(least[term])) {
        unbounded++;
      } else {
        sum += least[term];
      }
    }
    if (unbounded == 0 && sum > limit + 0.5) {
      return false;
    }
    for (int term = 0; term < least.length; term++) {
      boolean open = Double.isInfinite(least[term]);
      if (unbounded == (open ? 1 : 0)) {
        double weight = sign * terms.weight(term).doubleValue();
        double end = (limit - sum + (open ? 0 : least[term])) / weight;
        int column = terms.variable(term);
        if (weight > 0) {
          high[column] = Math.min(high[column], end);
        } else {
          low[column] = Math.max(low[column], end);
        }
      }
    }
    return true;
  }

  private static double distance(double lower, double upper) {
    return Math.max(0, Math.max(lower, -upper));
  }

  /** The lower end as the solver gets it. Dropping a huge loose end only relaxes the model. */
  static double lower(Interval range) {
    double end = range.lower() == null ? Double.NEGATIVE_INFINITY : range.min().doubleValue();
    return end < -TIGHT ? Double.NEGATIVE_INFINITY : end;
  }

  /** The upper end, likewise. */
  static double upper(Interval range) {
    double end = range.upper() == null ? Double.POSITIVE_INFINITY : range.max().doubleValue();
    return end > TIGHT ? Double.POSITIVE_INFINITY : end;
  }
}
