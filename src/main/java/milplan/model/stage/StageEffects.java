package milplan.model.stage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import milplan.analysis.Grids;
import milplan.analysis.Ranges;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Condition;
import milplan.task.Effect;
import milplan.task.Update;
import org.jspecify.annotations.Nullable;

/** How often each effect of a stage fires, and what that adds to each fluent and to the cost. */
final class StageEffects {
  record Firing(Operator operator, Effect effect, Linear times) {}

  /** A switch that is on exactly if an operator that applies once finds the leaf true. */
  record Test(Operator operator, Condition leaf, Linear holds) {}

  /** What an operator adds to an expression: in all, and in each application. */
  record Change(Operator operator, Linear count, Linear total, Interval each) {
    /** No less than what any of its applications add together; null if nothing finite is. */
    @Nullable Linear mostAdded() {
      if (each.isNonPositive() || each.isNonNegative()) {
        return each.isNonPositive() ? Linear.ZERO : total;
      }
      Rational most = each.upper();
      return most == null ? null : count.times(most);
    }
  }

  private record Reading(Operator operator, int fluent) {}

  private record Amount(Operator operator, Linear times, Linear terms) {}

  private record Outcome(Operator operator, Condition condition) {}

  private final Stage stage;
  private final IndicatorModel model;
  private final List<Firing> firings = new ArrayList<>();
  private final List<Test> tests = new ArrayList<>();
  private final Map<Outcome, Linear> outcomes = new HashMap<>();
  private final Map<Amount, Linear> amounts = new HashMap<>();
  private final Map<Reading, Linear> readings = new LinkedHashMap<>();
  private final Map<Linear, List<Change>> changes = new HashMap<>();

  /** By fluent and by operator that writes it, the sum of its changes. */
  private final Map<Integer, Map<Operator, Linear>> totals = new TreeMap<>();

  private final Linear cost;

  StageEffects(Stage stage) {
    this.stage = stage;
    model = stage.model;
    for (Operator operator : stage.operators) {
      for (Effect effect : operator.action().effects()) {
        firings.add(new Firing(operator, effect, times(operator, effect.condition())));
        for (Update update : effect.updates()) {
          totals
              .computeIfAbsent(update.fluent(), unused -> new LinkedHashMap<>())
              .put(operator, Linear.ZERO);
        }
      }
    }
    Linear.Builder costs = Linear.builder();
    for (Firing firing : firings) {
      model.meter().spend(1000 + 1000L * firing.effect.updates().size());
      costs.add(sum(firing, firing.effect.cost()));
      for (Update update : firing.effect.updates()) {
        writers(update.fluent()).merge(firing.operator, sum(firing, update.change()), Linear::plus);
      }
    }
    cost = costs.build();
    readings.forEach(this::bound);
  }

  List<Firing> firings() {
    return firings;
  }

  List<Test> tests() {
    return tests;
  }

  Linear cost() {
    return cost;
  }

  /** The state equation of each fluent. */
  List<Linear> ends() {
    List<Linear> ends = new ArrayList<>(stage.start.fluents());
    totals.forEach(
        (fluent, parts) -> {
          Linear end = stage.reduced(stage.totals.end(stage, fluent, parts));
          Interval range = stage.scope.ranges().of(fluent);
          ends.set(
              fluent,
              stage.task.fluents().get(fluent).integral()
                  ? model.define(end, range, "value")
                  : model.defineContinuous(end, range, "value"));
        });
    for (Firing firing : firings) {
      for (Update update : firing.effect.updates()) {
        if (update.result().isConstant()
            && !stage.isOnce(firing.operator)
            && firing.operator.action().conditionalEffects().isEmpty()) {
          addAssignment(firing, update, ends.get(update.fluent()));
        }
      }
    }
    return ends;
  }

  /** After the last assignment of a constant, only the others' changes move the fluent. */
  private void addAssignment(Firing firing, Update update, Linear end) {
    Linear distance = update.result().minus(end);
    for (Rational sign : List.of(Rational.ONE, Rational.MINUS_ONE)) {
      List<@Nullable Linear> later = new ArrayList<>();
      for (Change change : changes(Linear.of(update.fluent()).times(sign))) {
        if (!change.operator.equals(firing.operator)
            && stage.order.mayPrecede(firing.operator, change.operator)) {
          later.add(change.mostAdded());
        }
      }
      if (later.stream().allMatch(Objects::nonNull)) {
        Linear room = distance.times(sign).plus(Linear.sum(later));
        model.nonNegativeIf(model.isPositive(firing.times), room, "assignment");
      }
    }
  }

  /** The operators that may change an expression. */
  List<Change> changes(Linear terms) {
    return changes.computeIfAbsent(terms, this::findChanges);
  }

  private List<Change> findChanges(Linear terms) {
    Map<Operator, Linear> sums = new LinkedHashMap<>();
    for (int term = 0; term < terms.size(); term++) {
      Rational weight = terms.weight(term);
      writers(terms.variable(term))
          .forEach((operator, total) -> sums.merge(operator, total.times(weight), Linear::plus));
    }
    List<Change> found = new ArrayList<>();
    sums.forEach(
        (operator, total) -> {
          Interval each = stage.ranges.change(operator.action(), terms);
          found.add(new Change(operator, stage.count(operator), total, each));
        });
    return found;
  }

  /**
   * No less than the expression before the operator's first application, if it has one; null if
   * nothing finite is. It counts whatever must come before, and the rises of what may.
   */
  @Nullable Linear mostBefore(Operator operator, Linear terms, List<Change> candidates) {
    Linear.Builder most = Linear.builder().add(stage.start.of(terms));
    model.meter().spend(1000 + 150L * candidates.size());
    for (Change change : candidates) {
      if (!change.operator.equals(operator) && stage.order.mayPrecede(change.operator, operator)) {
        Linear added =
            stage.order.mayPrecede(operator, change.operator) ? change.mostAdded() : change.total;
        if (added == null) {
          return null;
        }
        most.add(added);
      }
    }
    return most.build();
  }

  private Map<Operator, Linear> writers(int fluent) {
    return totals.getOrDefault(fluent, Map.of());
  }

  private Linear times(Operator operator, Condition condition) {
    Linear count = stage.count(operator);
    if (condition.equals(Condition.TRUE)) {
      return count;
    }
    Condition negation = Grids.overIntegers(stage.task, condition.negate());
    Linear opposite = outcomes.get(new Outcome(operator, negation));
    if (opposite != null) {
      return count.minus(opposite);
    }
    Outcome outcome = new Outcome(operator, condition);
    Linear times = outcomes.get(outcome);
    if (times == null) {
      if (stage.isOnce(operator)) {
        times = holds(operator, condition);
      } else {
        times = model.variable(Interval.NON_NEGATIVE, true, "fires");
        model.atMost(times, count, "fires");
      }
      outcomes.put(outcome, times);
    }
    return times;
  }

  private Linear holds(Operator operator, Condition condition) {
    Linear count = stage.count(operator);
    if (condition instanceof Condition.Any) {
      return count.minus(times(operator, condition.negate()));
    }
    if (condition instanceof Condition.All all) {
      return all.parts().stream().map(it -> times(operator, it)).reduce(model::and).orElse(count);
    }
    if (condition instanceof Condition.Literal literal && stage.order.isStep()) {
      return model.and(count, stage.start.of(literal));
    }
    Linear holds = model.binary("test");
    model.atMost(holds, count, "test");
    tests.add(new Test(operator, condition, holds));
    return holds;
  }

  /** The sum of an expression over the states in which an effect fires. */
  private Linear sum(Firing firing, Linear expression) {
    Linear fixed = firing.times.times(expression.constant());
    if (expression.isConstant()) {
      return fixed;
    }
    if (firing.times.equals(Linear.ONE)) {
      return expression.substitute(fluent -> read(firing.operator, fluent));
    }
    Rational unit = expression.weightGcd().times(expression.weight(0).signum());
    Linear terms = expression.withoutConstant().times(Rational.ONE.dividedBy(unit));
    return amount(firing, terms).times(unit).plus(fixed);
  }

  /** Effects that read the same terms share a column, so what one gives the other takes. */
  private Linear amount(Firing firing, Linear terms) {
    Operator operator = firing.operator;
    Amount key = new Amount(operator, firing.times, terms);
    Linear amount = amounts.get(key);
    if (amount == null) {
      Interval values = stage.ranges.of(terms, Ranges.context(operator.action(), firing.effect));
      amount =
          stage.isOnce(operator)
              ? product(firing, terms, values)
              : between(firing.times, terms, values);
      amounts.put(key, amount);
    }
    return amount;
  }

  private Linear product(Firing firing, Linear terms, Interval values) {
    Operator operator = firing.operator;
    Linear count = stage.count(operator);
    if (firing.times.equals(count)) {
      Linear read = terms.substitute(fluent -> read(operator, fluent));
      return model.product(count, read, values, Interval.ALL);
    }
    Linear applied = amount(new Firing(operator, operator.action().effect(), count), terms);
    Linear otherwise = amounts.get(new Amount(operator, count.minus(firing.times), terms));
    if (otherwise != null) {
      return applied.minus(otherwise);
    }
    Condition unless = Grids.overIntegers(stage.task, firing.effect.condition().negate());
    Interval others =
        stage.ranges.of(terms, Condition.all(List.of(operator.action().precondition(), unless)));
    return model.product(
        firing.times, applied, values, count.isConstant() ? others : others.hull(Interval.ZERO));
  }

  /** A sum of so many of these values. */
  private Linear between(Linear times, Linear terms, Interval values) {
    boolean isWhole = terms.variables().allMatch(it -> stage.task.fluents().get(it).integral());
    Linear sum = model.variable(Interval.ALL, isWhole, "sum");
    atMost(sum, times, values.upper());
    atMost(sum.negate(), times, values.negate().upper());
    return sum;
  }

  private void atMost(Linear sum, Linear times, @Nullable Rational each) {
    if (each == null) {
      model.nonNegativeIf(Linear.ONE.minus(model.isPositive(times)), sum.negate(), "sum");
    } else {
      model.atMost(sum, times.times(each), "sum");
    }
  }

  /** The value that an operator finds at its one application. */
  private Linear read(Operator operator, int fluent) {
    if (writers(fluent).keySet().stream().noneMatch(it -> stage.order.mayPrecede(it, operator))) {
      return stage.start.fluents().get(fluent);
    }
    return readings.computeIfAbsent(
        new Reading(operator, fluent),
        unused ->
            model.variable(
                stage.ranges.of(fluent), stage.task.fluents().get(fluent).integral(), "read"));
  }

  /** An operator that is not applied reads the value at the start. */
  private void bound(Reading reading, Linear value) {
    Operator operator = reading.operator;
    for (Rational sign : List.of(Rational.ONE, Rational.MINUS_ONE)) {
      Linear terms = Linear.of(reading.fluent).times(sign);
      Linear most = mostBefore(operator, terms, changes(terms));
      if (most != null) {
        model.nonNegativeIf(stage.count(operator), most.minus(value.times(sign)), "read");
      }
      List<@Nullable Linear> rises =
          changes(terms).stream()
              .filter(it -> stage.order.mayPrecede(it.operator, operator))
              .map(Change::mostAdded)
              .toList();
      if (rises.stream().allMatch(Objects::nonNull)) {
        model.atMost(value.times(sign), stage.start.of(terms).plus(Linear.sum(rises)), "read");
      }
    }
  }
}
