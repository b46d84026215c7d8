package milplan.counting.cut;

import java.util.BitSet;
import java.util.Optional;
import milplan.analysis.Scope;
import milplan.counting.CountsModel;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;

/**
 * What is used up in a region must be brought there. A stay is a longest run of states in which the
 * carrier is in the region. It takes from the quantity at most what that has, above its least
 * value, when the stay begins.
 */
record Capacity(Carrier carrier, BitSet region, Quantity quantity) implements Cut {
  @Override
  public Optional<Linear> slackIn(CountsModel counts) {
    if (!canBeCargo(quantity, counts)) {
      return Optional.empty();
    }
    Scope scope = counts.scope();
    Linear.Builder slack = Linear.builder();
    if (carrier.startsIn(region, scope.task())) {
      slack.add(atStart(scope, quantity));
    }
    for (Action entry : carrier.entries(region, counts)) {
      scope.meter().spend(500);
      slack.add(counts.count(entry), brought(counts, quantity, entry));
    }
    for (Action action : counts.writers().of(quantity)) {
      scope.meter().spend(200);
      if (carrier.isInside(action, region)) {
        slack.add(quantity.mostAdded(counts, action));
      } else if (carrier.mayBeInside(action, region)) {
        slack.add(rises(counts, quantity, action));
      }
    }
    return Optional.of(slack.build());
  }

  static boolean canBeCargo(Quantity quantity, CountsModel counts) {
    Interval range = quantity.range(counts.scope());
    return quantity.isFact()
        || (range.isBounded() && !range.isEmpty() && counts.hasChanges(quantity.id()));
  }

  static Rational atStart(Scope scope, Quantity quantity) {
    return quantity.initial(scope.task()).minus(quantity.range(scope).min()).max(Rational.ZERO);
  }

  /** The most that a stay which begins with this action has to use. */
  static Rational brought(CountsModel counts, Quantity quantity, Action entry) {
    Scope scope = counts.scope();
    Interval after = quantity.after(scope, entry);
    Interval later = quantity.range(scope);
    for (Kind kind : counts.kindsOf(quantity.id())) {
      if (kind.holdsBefore(entry)) {
        after = after.intersect(kind.rangeOf(quantity).plus(quantity.change(scope, entry)));
      }
      if (kind.holdsAfter(entry)) {
        later = later.intersect(kind.rangeOf(quantity));
      }
    }
    return after.max().min(later.max()).minus(later.min()).max(Rational.ZERO);
  }

  /** The most that any of the action's applications add together, wherever they take place. */
  static Linear rises(CountsModel counts, Quantity quantity, Action action) {
    Interval range = quantity.range(counts.scope());
    Interval change =
        quantity
            .change(counts.scope(), action)
            .intersect(Interval.atMost(range.max().minus(range.min())));
    return change.isNonNegative()
        ? quantity.mostAdded(counts, action)
        : counts.count(action).times(change.max().max(Rational.ZERO));
  }
}
