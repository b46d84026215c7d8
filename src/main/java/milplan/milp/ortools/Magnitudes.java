package milplan.milp.ortools;

import java.util.Arrays;
import java.util.stream.Stream;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.milp.LinearProgram;
import milplan.milp.Model;

/** How large a model's numbers get, and what floating point is given in place of huge ones. */
final class Magnitudes {
  /** From here on, a loose end is dropped and a row is shrunk. */
  static final double LARGE = 5e8;

  /** The largest weight of a row that has been shrunk is about 2²⁰. */
  private static final int SHRUNK_BITS = 20;

  private Magnitudes() {}

  /** Σ |wᵢ·xᵢ|. */
  static double activity(Linear terms, double[] values) {
    double sum = 0;
    for (int term = 0; term < terms.size(); term++) {
      sum += Math.abs(terms.weight(term).doubleValue() * values[terms.variable(term)]);
    }
    return sum;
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

  private static double largestWeight(Linear terms) {
    double largest = 0;
    for (int term = 0; term < terms.size(); term++) {
      largest = Math.max(largest, Math.abs(terms.weight(term).doubleValue()));
    }
    return largest;
  }

  static double largestWeight(LinearProgram program) {
    double largest = largestWeight(program.objective());
    for (Model.Row row : program.rows()) {
      largest = Math.max(largest, largestWeight(row.terms()));
    }
    return largest;
  }

  /** The largest distance from zero that the ends of a column or row demand. */
  static double largestDemand(LinearProgram program) {
    return ranges(program).mapToDouble(it -> Math.max(lower(it), -upper(it))).reduce(0, Math::max);
  }

  static boolean hasDroppedEnd(LinearProgram program) {
    return ranges(program)
        .anyMatch(
            range ->
                (range.lower() != null && Double.isInfinite(lower(range)))
                    || (range.upper() != null && Double.isInfinite(upper(range))));
  }

  private static Stream<Interval> ranges(LinearProgram program) {
    return Stream.concat(program.bounds().stream(), program.rows().stream().map(Model.Row::range));
  }

  static boolean areFinite(double[] values) {
    return Arrays.stream(values).allMatch(Double::isFinite);
  }

  /** The power of two with which floating point gets these terms. */
  static double scale(Linear terms) {
    double largest = largestWeight(terms);
    return largest > LARGE ? Math.scalb(1.0, SHRUNK_BITS - Math.getExponent(largest)) : 1;
  }

  static double lower(Interval range) {
    return lower(range, 1);
  }

  /** The lower end as floating point gets it. Dropping a huge loose end only relaxes the model. */
  static double lower(Interval range, double scale) {
    double end = range.lower() == null ? -Double.MAX_VALUE : scale * range.min().doubleValue();
    return end < -LARGE ? Double.NEGATIVE_INFINITY : end;
  }

  static double upper(Interval range) {
    return upper(range, 1);
  }

  /** The upper end, likewise. */
  static double upper(Interval range, double scale) {
    double end = range.upper() == null ? Double.MAX_VALUE : scale * range.max().doubleValue();
    return end > LARGE ? Double.POSITIVE_INFINITY : end;
  }
}
