package milplan.counting.cut;

import java.util.stream.Stream;
import milplan.analysis.Footprint;
import milplan.analysis.Scope;
import milplan.counting.CountsModel;
import milplan.counting.FactBalance;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Task;

/** A fluent, or a fact read as 0 or 1; or the negative of either. */
record Quantity(boolean isFact, int id, boolean negated) {
  static Quantity ofFact(int fact) {
    return new Quantity(true, fact, false);
  }

  /** Those that the action may change, none of them negated. */
  static Stream<Quantity> writtenBy(Action action) {
    Footprint written = Footprint.writtenBy(action);
    return Stream.concat(
        written.facts().mapToObj(Quantity::ofFact),
        written.fluents().mapToObj(fluent -> new Quantity(false, fluent, false)));
  }

  Quantity negate() {
    return new Quantity(isFact, id, !negated);
  }

  Quantity plain() {
    return negated ? negate() : this;
  }

  Rational initial(Task task) {
    Rational value =
        isFact ? Rational.of(task.initial().isTrue(id) ? 1 : 0) : task.initial().value(id);
    return negated ? value.negate() : value;
  }

  Interval range(Scope scope) {
    return signed(isFact ? Interval.UNIT : scope.ranges().of(id));
  }

  /** What one application of the action can add to it. */
  Interval change(Scope scope, Action action) {
    return signed(
        isFact
            ? FactBalance.change(scope, action, id)
            : scope.ranges().change(action, Linear.of(id)));
  }

  /** Its values after the action. */
  Interval after(Scope scope, Action action) {
    if (!isFact) {
      return signed(scope.ranges().after(action, id)).intersect(range(scope));
    }
    Interval before =
        scope.mutexes().excludes(action.precondition(), id) ? Interval.ZERO : Interval.UNIT;
    return signed(before).plus(change(scope, action)).intersect(range(scope));
  }

  /** The most that all applications of the action add to it together. */
  Linear mostAdded(CountsModel counts, Action action) {
    if (isFact) {
      return counts.count(action).times(change(counts.scope(), action).max());
    }
    Linear change = counts.change(action, id);
    return negated ? change.negate() : change;
  }

  Interval signed(Interval values) {
    return negated ? values.negate() : values;
  }
}
