package milplan.method.counts;

import java.util.BitSet;
import java.util.stream.IntStream;
import milplan.analysis.Scope;
import milplan.math.Interval;
import milplan.task.Action;
import milplan.task.Update;

/**
 * Finds the fluents that may be the load of a vehicle. A precondition bounds them on one side. On
 * the other side only facts do, such as that a parcel must be aboard to be dropped.
 */
final class Loads {
  private Loads() {}

  static IntStream of(Scope scope) {
    BitSet heldByFacts = new BitSet();
    BitSet loose = new BitSet();
    for (Action action : scope.task().actions()) {
      scope.meter().spend(100);
      for (Update update : action.effect().updates()) {
        Interval range = scope.ranges().of(update.fluent());
        Interval change = scope.ranges().of(update.change());
        if ((range.lower() == null && !change.isNonNegative())
            || (range.upper() == null && !change.isNonPositive())) {
          boolean isHeld = !range.equals(Interval.ALL) && !action.effect().deletes().isEmpty();
          (isHeld ? heldByFacts : loose).set(update.fluent());
        }
      }
    }
    heldByFacts.andNot(loose);
    return heldByFacts.stream();
  }
}
