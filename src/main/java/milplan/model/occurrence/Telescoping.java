package milplan.model.occurrence;

import java.util.List;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.model.occurrence.job.Jobs;
import milplan.model.occurrence.job.Side;
import milplan.model.occurrence.job.Variant;

/**
 * Finds the part of the metric that is a weighted sum of final values. Whatever the weights, a plan
 * costs that sum's rise plus the <i>residual</i> costs of its actions. So they are only chosen to
 * leave simple residuals: none at all where the metric is a clock.
 */
public final class Telescoping {
  private Linear sum = Linear.ZERO;

  Telescoping(Jobs jobs, Trends trends) {
    for (Side side : trends.sides()) {
      boolean isRefilled = trends.isLoweredFreely(side) && trends.isLoweredFreely(side.opposite());
      if (side.sign() > 0 && !isRefilled) {
        Rational weight = weightOfAssigned(side, trends);
        // A cost that merely reads a clock's old value would make a late clock look like a gain.
        boolean rewardsClock = trends.onlyRises(weight.signum() < 0 ? side : side.opposite());
        add(side, rewardsClock ? Rational.ZERO : weight);
      }
    }
    for (Side side : trends.sides()) {
      if (sum.weightOf(side.fluent()).isZero() && trends.onlyRises(side)) {
        add(side, weightOfWaiting(side, jobs, trends));
      }
    }
  }

  private void add(Side side, Rational weight) {
    sum = sum.plus(side.value().times(weight));
  }

  /** An assignment to a fluent of the metric shows as a cost that refunds the old value. */
  private static Rational weightOfAssigned(Side side, Trends trends) {
    for (Variant writer : trends.writers(side)) {
      for (Variant.Case part : writer.cases()) {
        Rational inChange = part.change(side).weightOf(side.fluent());
        Rational inCost = part.cost().weightOf(side.fluent());
        if (!inChange.isZero() && !inCost.isZero()) {
          return inCost.dividedBy(inChange);
        }
      }
    }
    return Rational.ZERO;
  }

  /** Where an action only lets time pass, the least that a unit of it costs outside the jobs. */
  private Rational weightOfWaiting(Side side, Jobs jobs, Trends trends) {
    List<Variant> free = trends.writers(side).stream().filter(jobs::isRepeatable).toList();
    if (free.stream()
        .noneMatch(
            it -> it.writes().isEmpty() && it.changed().stream().allMatch(trends::isMonotone))) {
      return Rational.ZERO;
    }
    return free.stream()
        .flatMap(writer -> writer.cases().stream())
        .filter(part -> !part.change(side).isZero())
        .map(
            part ->
                part.change(side).isConstant() && residual(part).isConstant()
                    ? residual(part).constant().dividedBy(part.change(side).constant())
                    : Rational.ZERO)
        .reduce(Rational::min)
        .orElse(Rational.ZERO);
  }

  /** The weighted sum, over fluents. */
  public Linear sum() {
    return sum;
  }

  public Linear residual(Variant.Case part) {
    Linear.Builder residual = Linear.builder().add(part.cost());
    part.changes().forEach((fluent, change) -> residual.add(change, sum.weightOf(fluent).negate()));
    return residual.build();
  }
}
