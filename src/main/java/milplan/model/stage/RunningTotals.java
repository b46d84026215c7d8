package milplan.model.stage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Effect;
import milplan.task.Task;

/**
 * How often each action has been applied so far, and each stock in those terms. The linear
 * relaxation is the same as with a chain of state equations. But a solver can round a total and
 * branch on it, where a single stage's count can always move to the next.
 */
final class RunningTotals {
  /** The fluents that are never assigned or scaled. */
  private final BitSet stocks;

  private final Map<Integer, Linear> totals;

  /** By stock, its value over the totals. */
  private final List<Linear> values;

  /** By operator of the stage in hand, its action's total before that stage. */
  private final Map<Operator, Linear> earlier = new HashMap<>();

  RunningTotals(Task task) {
    this(new BitSet(), new HashMap<>(), new ArrayList<>(Valuation.initial(task).fluents()));
    stocks.set(0, task.fluents().size());
    for (Action action : task.actions()) {
      for (Effect effect : action.effects()) {
        effect.updates().stream()
            .filter(update -> !update.change().weightOf(update.fluent()).isZero())
            .forEach(update -> stocks.clear(update.fluent()));
      }
    }
  }

  private RunningTotals(BitSet stocks, Map<Integer, Linear> totals, List<Linear> values) {
    this.stocks = stocks;
    this.totals = totals;
    this.values = values;
  }

  /** A copy to which one more stage can be added. */
  RunningTotals copy() {
    return new RunningTotals(stocks, new HashMap<>(totals), new ArrayList<>(values));
  }

  boolean isStock(int fluent) {
    return stocks.get(fluent);
  }

  /** Known only for an action whose effects are constant. */
  Linear of(Action action) {
    return totals.getOrDefault(action.id(), Linear.ZERO);
  }

  void add(Stage stage, Operator operator) {
    Linear before = of(operator.action());
    Linear after = before.plus(stage.count(operator));
    totals.put(operator.action().id(), stage.model.define(after, Interval.NON_NEGATIVE, "total"));
    if (!before.isConstant()) {
      earlier.put(operator, before);
    }
  }

  /** The value after the operator has added so much each time, if it is told by its total alone. */
  Optional<Linear> shifted(Linear value, Operator operator, Rational each) {
    return Optional.ofNullable(earlier.get(operator))
        .map(before -> value.minus(before.times(each)))
        .filter(Linear::isConstant)
        .map(first -> first.plus(of(operator.action()).times(each)));
  }

  /** The fluent's value after the stage, given what each operator adds to it. */
  Linear end(Stage stage, int fluent, Map<Operator, Linear> changes) {
    Linear chained = stage.start.fluents().get(fluent).plus(Linear.sum(changes.values()));
    if (!stocks.get(fluent)) {
      return chained;
    }
    Linear.Builder rest = Linear.builder().add(values.get(fluent));
    Linear.Builder overTotals = Linear.builder();
    Linear.Builder added = Linear.builder();
    changes.forEach(
        (operator, change) -> {
          Linear before = earlier.get(operator);
          if (before == null) {
            added.add(change);
          } else {
            Rational each = change.weightOf(stage.count(operator).variable(0));
            rest.add(before, each.negate());
            overTotals.add(of(operator.action()), each);
          }
        });
    Linear sum = overTotals.build().plus(added.build());
    if (overTotals.build().isZero()) {
      values.set(fluent, values.get(fluent).plus(sum));
      return chained;
    }
    values.set(fluent, stage.model.define(rest.build(), Interval.ALL, "rest").plus(sum));
    return values.get(fluent);
  }
}
