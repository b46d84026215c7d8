package milplan.math;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable linear expression Σ wᵢ·xᵢ + w₀. Terms are sorted by variable and never zero. */
public final class Linear {
  public static final Linear ZERO = constant(Rational.ZERO);
  public static final Linear ONE = constant(Rational.ONE);

  private final int[] variables;
  private final Rational[] weights;
  private final Rational constant;

  private Linear(int[] variables, Rational[] weights, Rational constant) {
    this.variables = variables;
    this.weights = weights;
    this.constant = constant;
  }

  public static Linear constant(Rational value) {
    return new Linear(new int[0], new Rational[0], value);
  }

  public static Linear constant(long value) {
    return constant(Rational.of(value));
  }

  public Rational constant() {
    return constant;
  }

  /** The expression that is just this variable. */
  public static Linear of(int variable) {
    return new Linear(new int[] {variable}, new Rational[] {Rational.ONE}, Rational.ZERO);
  }

  public static Linear sum(Iterable<Linear> parts) {
    Builder sum = builder();
    parts.forEach(sum::add);
    return sum.build();
  }

  public static Builder builder() {
    return new Builder();
  }

  /** The number of terms, the constant apart. */
  public int size() {
    return variables.length;
  }

  public int variable(int term) {
    return variables[term];
  }

  public Rational weight(int term) {
    return weights[term];
  }

  public IntStream variables() {
    return Arrays.stream(variables);
  }

  public Rational weightOf(int variable) {
    int term = Arrays.binarySearch(variables, variable);
    return term < 0 ? Rational.ZERO : weights[term];
  }

  public boolean isConstant() {
    return variables.length == 0;
  }

  public boolean isZero() {
    return isConstant() && constant.isZero();
  }

  /** The largest number of which every weight is a whole multiple; zero for a constant. */
  public Rational weightGcd() {
    Rational gcd = Rational.ZERO;
    for (Rational weight : weights) {
      gcd = gcd.gcd(weight);
    }
    return gcd;
  }

  public Linear withoutConstant() {
    return new Linear(variables, weights, Rational.ZERO);
  }

  public Linear plus(Linear other) {
    return other.isConstant() ? plus(other.constant) : builder().add(this).add(other).build();
  }

  public Linear plus(Rational value) {
    return new Linear(variables, weights, constant.plus(value));
  }

  public Linear minus(Linear other) {
    return plus(other.negate());
  }

  public Linear negate() {
    return times(Rational.MINUS_ONE);
  }

  public Linear times(Rational factor) {
    if (factor.isZero()) {
      return ZERO;
    }
    Rational[] scaled = new Rational[weights.length];
    Arrays.setAll(scaled, term -> weights[term].times(factor));
    return new Linear(variables, scaled, constant.times(factor));
  }

  public Rational evaluate(IntFunction<Rational> values) {
    Rational sum = constant;
    for (int term = 0; term < size(); term++) {
      sum = sum.plus(weights[term].times(values.apply(variables[term])));
    }
    return sum;
  }

  /** The values that the expression takes while each variable stays in its interval. */
  public Interval range(IntFunction<Interval> intervals) {
    Interval sum = Interval.point(constant);
    for (int term = 0; term < size(); term++) {
      sum = sum.plus(intervals.apply(variables[term]).times(weights[term]));
    }
    return sum;
  }

  /** Replaces every variable by an expression. */
  public Linear substitute(IntFunction<Linear> replacement) {
    Builder sum = builder().add(constant);
    for (int term = 0; term < size(); term++) {
      sum.add(replacement.apply(variables[term]), weights[term]);
    }
    return sum.build();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Linear that
        && constant.equals(that.constant)
        && Arrays.equals(variables, that.variables)
        && Arrays.equals(weights, that.weights);
  }

  @Override
  public int hashCode() {
    return (Arrays.hashCode(variables) * 1009 + Arrays.hashCode(weights)) * 31
        + constant.hashCode();
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int term = 0; term < size(); term++) {
      text.append(weights[term]).append("*x").append(variables[term]).append(" + ");
    }
    return text.append(constant).toString();
  }

  /** Collects terms in any order, in O(n log n). */
  public static final class Builder {
    private final LongArrayList variableAndPosition = new LongArrayList();
    private final List<Rational> weights = new ArrayList<>();
    private Rational constant = Rational.ZERO;

    private Builder() {}

    public Builder add(int variable, Rational weight) {
      variableAndPosition.add((long) variable << 32 | weights.size());
      weights.add(weight);
      return this;
    }

    public Builder add(Rational value) {
      constant = constant.plus(value);
      return this;
    }

    public Builder add(Linear part) {
      return add(part, Rational.ONE);
    }

    public Builder add(Linear part, Rational factor) {
      for (int term = 0; term < part.size(); term++) {
        add(part.variables[term], part.weights[term].times(factor));
      }
      return add(part.constant.times(factor));
    }

    public Linear build() {
      long[] keys = variableAndPosition.toLongArray();
      Arrays.sort(keys);
      int[] variables = new int[keys.length];
      Rational[] sums = new Rational[keys.length];
      int size = 0;
      int next = 0;
      while (next < keys.length) {
        int variable = (int) (keys[next] >> 32);
        Rational sum = Rational.ZERO;
        while (next < keys.length && (int) (keys[next] >> 32) == variable) {
          sum = sum.plus(weights.get((int) keys[next++]));
        }
        if (!sum.isZero()) {
          variables[size] = variable;
          sums[size++] = sum;
        }
      }
      return new Linear(Arrays.copyOf(variables, size), Arrays.copyOf(sums, size), constant);
    }
  }
}
