package milplan.analysis;

import java.util.Optional;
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

  /** The least that any action costs where it applies, if that is finite; one if there is none. */
  public static Optional<Rational> least(Task task, Ranges ranges) {
    Rational least = null;
    for (Action action : task.actions()) {
      if (ranges.isPossible(action.precondition())) {
        Optional<Rational> cost = ranges.leastCost(action);
        if (cost.isEmpty()) {
          return cost;
        }
        least = least == null ? cost.get() : least.min(cost.get());
      }
    }
    return Optional.of(least == null ? Rational.ONE : least);
  }
}
