package milplan.milp.ortools;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Model;

/** Small models with known answers. */
final class Models {
  private Models() {}

  static Linear integer(Model model, Interval bounds) {
    return model.variable(bounds, true, () -> "x");
  }

  static Linear times(long factor, Linear expression) {
    return expression.times(Rational.of(factor));
  }

  /** min 0.3x + 0.5y + 7 with 2x + 4y ≥ 9, whose optimum is 8.3 and LP optimum 8.125. */
  static Model cover(Interval bounds) {
    Model model = new Model();
    Linear x = integer(model, bounds);
    Linear y = integer(model, bounds);
    model.atLeast(times(2, x).plus(times(4, y)), Linear.constant(9), () -> "cover");
    model.minimize(
        x.times(Rational.of(3, 10)).plus(y.times(Rational.of(1, 2))).plus(Rational.of(7)));
    return model;
  }

  /**
   * A market split with slacks, which branch and bound cannot finish. The slacks can all be zero,
   * and the objective adds a column that a row holds at {@code floor} or above.
   */
  static Model marketSplit(int rows, long floor) {
    Model model = new Model();
    Random random = new Random(1);
    List<Linear> items =
        Stream.generate(() -> model.binary(() -> "item")).limit(10L * rows).toList();
    Linear base = integer(model, Interval.of(-1000, 1000));
    Linear other = integer(model, Interval.of(-1000, 1000));
    model.atLeast(base.plus(other), Linear.constant(floor), () -> "floor");
    Linear.Builder objective = Linear.builder().add(base).add(other);
    for (int row = 0; row < rows; row++) {
      Linear.Builder sum = Linear.builder();
      for (int item = 0; item < items.size(); item++) {
        Rational weight = Rational.of(random.nextInt(100));
        sum.add(items.get(item), weight).add(item % 2 == 0 ? weight.negate() : Rational.ZERO);
      }
      Linear over = integer(model, Interval.of(0, 5000));
      Linear under = integer(model, Interval.of(0, 5000));
      model.equal(sum.build(), over.minus(under), () -> "split");
      objective.add(over).add(under);
    }
    model.minimize(objective.build());
    return model;
  }
}
