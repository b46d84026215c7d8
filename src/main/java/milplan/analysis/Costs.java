package milplan.analysis;

import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Effect;
import milplan.task.Task;

/** What is known of plan costs without solving anything. */
public final class Costs {
  private Costs() {}

  /** A g such that every plan costs C₀ + k·g for an integer k, or zero where none is known. */
  public static Rational step(Task task) {
    Rational step = Rational.ZERO;
    for (Action action : task.actions()) {
      for (Effect effect : action.effects()) {
        Linear cost = effect.cost();
        if (!cost.variables().allMatch(fluent -> task.fluents().get(fluent).integral())) {
          return Rational.ZERO;
        }
        step = step.gcd(cost.weightGcd()).gcd(cost.constant());
      }
    }
    return step.isZero() ? Rational.ONE : step;
  }
}
