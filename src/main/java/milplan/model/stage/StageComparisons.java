package milplan.model.stage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.model.stage.StageEffects.Change;
import milplan.task.Condition;
import milplan.task.Condition.Comparison;
import milplan.task.Condition.Literal;
import org.jspecify.annotations.Nullable;

/** The numeric preconditions of one stage, at an operator's first application and at its last. */
final class StageComparisons {
  /** {@code terms ≥ least}, or {@code >} if strict. The terms have coprime whole weights. */
  private record Threshold(Linear terms, Rational least, boolean strict) {
    static Threshold of(Comparison comparison) {
      Linear expression = comparison.expression();
      Linear scaled = expression.times(Rational.ONE.dividedBy(expression.weightGcd()));
      return new Threshold(
          scaled.withoutConstant(), scaled.constant().negate(), comparison.strict());
    }

    boolean implies(Threshold other) {
      return least.isAbove(other.least) || (least.equals(other.least) && (strict || !other.strict));
    }
  }

  private final Stage stage;
  private final IndicatorModel model;
  private final StageEffects effects;
  private final StageFacts facts;

  /** By terms and by operator, the strongest threshold in its precondition. */
  private final Map<Linear, Map<Operator, Threshold>> thresholds = new LinkedHashMap<>();

  private final Map<Linear, Linear> sums = new HashMap<>();

  StageComparisons(Stage stage, StageEffects effects, StageFacts facts) {
    this.stage = stage;
    this.effects = effects;
    this.facts = facts;
    model = stage.model;
    for (Operator operator : stage.operators) {
      for (Condition conjunct : operator.action().precondition().conjuncts()) {
        if (conjunct instanceof Comparison comparison) {
          model.meter().spend(1500);
          Threshold threshold = Threshold.of(comparison);
          thresholds
              .computeIfAbsent(threshold.terms, unused -> new LinkedHashMap<>())
              .merge(operator, threshold, (one, other) -> one.implies(other) ? one : other);
        }
      }
    }
  }

  void addPreconditions() {
    thresholds.forEach(this::addPreconditions);
  }

  private void addPreconditions(Linear terms, Map<Operator, Threshold> tested) {
    if (stage.order.isStep() && tested.size() > 1) {
      requireOfChosen(terms, tested);
    }
    Map<Operator, Threshold> others = new LinkedHashMap<>(tested);
    Map<Rational, List<Change>> consumers = new TreeMap<>(Comparator.reverseOrder());
    for (Change change : effects.changes(terms)) {
      Threshold threshold = tested.get(change.operator());
      if (threshold != null && change.each().isNonPositive() && change.each().isBounded()) {
        consumers
            .computeIfAbsent(threshold.least.plus(change.each().min()), unused -> new ArrayList<>())
            .add(change);
        if (change.each().isPoint() && !threshold.strict && !stage.order.isStep()) {
          others.remove(change.operator());
        }
      }
    }
    List<Change> group = new ArrayList<>();
    consumers.forEach(
        (left, more) -> {
          group.addAll(more);
          requireAfterLast(terms, group, left);
        });
    others.forEach(
        (operator, threshold) ->
            requireAtFirst(operator, threshold, model.isPositive(stage.count(operator))));
  }

  /** A step applies one operator, so their thresholds add up to one row. */
  private void requireOfChosen(Linear terms, Map<Operator, Threshold> tested) {
    Rational least = stage.ranges.of(terms).lower();
    if (least == null && tested.size() < stage.operators.size()) {
      return;
    }
    Rational base = least == null ? Rational.ZERO : least;
    Linear.Builder needed = Linear.builder().add(base);
    tested.forEach((it, threshold) -> needed.add(stage.count(it), threshold.least.minus(base)));
    model.atMost(needed.build(), stage.start.of(terms), "chosen");
  }

  /**
   * Each of these consumers leaves so much of the terms. The last to be applied does too, when they
   * have taken all that they take, and the others have added no more than all that they add.
   */
  private void requireAfterLast(Linear terms, List<Change> consumers, Rational left) {
    Linear first = stage.start.of(terms);
    Linear.Builder most = Linear.builder().add(first).add(taken(consumers));
    for (Change change : effects.changes(terms)) {
      model.meter().spend(300);
      if (!change.each().isNonPositive()
          && consumers.stream()
              .anyMatch(it -> stage.order.mayPrecede(change.operator(), it.operator()))) {
        Linear added = change.mostAdded();
        if (added == null) {
          return;
        }
        most.add(added);
      }
    }
    Rational leastAtStart = model.range(first).intersect(stage.ranges.of(terms)).lower();
    if (leastAtStart != null) {
      model.within(most.build(), Interval.atLeast(left.min(leastAtStart)), "last");
    }
    if (leastAtStart == null || leastAtStart.isBelow(left)) {
      Linear count = Linear.sum(consumers.stream().map(Change::count).toList());
      model.nonNegativeIf(model.isPositive(count), most.add(left.negate()).build(), "last");
    }
  }

  /**
   * Consumers that all need or add one literal take nothing without it: a closed site has no
   * capacity.
   */
  private Linear taken(List<Change> consumers) {
    Linear total = Linear.sum(consumers.stream().map(Change::total).toList());
    if (consumers.size() == 1 || stage.order.isStep()) {
      return total;
    }
    List<Literal> common = consumers.get(0).operator().implied();
    consumers.forEach(consumer -> common.retainAll(consumer.operator().implied()));
    for (Literal need : common) {
      model.nonNegativeIf(Linear.ONE.minus(facts.reached(need)), defined(total), "capacity");
    }
    return common.isEmpty() ? total : defined(total);
  }

  void requireAtFirst(Operator operator, Comparison comparison, Linear on) {
    requireAtFirst(operator, Threshold.of(comparison), on);
  }

  /**
   * The threshold is met before the operator's first application. It is also met before any
   * operator that demands as much, so the rises of those cannot be what meets it first.
   */
  private void requireAtFirst(Operator operator, Threshold threshold, Linear on) {
    List<Change> all = effects.changes(threshold.terms);
    Map<Operator, Threshold> tested = thresholds.getOrDefault(threshold.terms, Map.of());
    List<Change> rises = new ArrayList<>();
    boolean hasEarlierFall = false;
    for (Change change : stage.order.isStep() ? List.<Change>of() : all) {
      model.meter().spend(150);
      Threshold own = tested.get(change.operator());
      if (!change.each().isNonPositive() && (own == null || !own.implies(threshold))) {
        rises.add(change);
      }
      hasEarlierFall |=
          !change.each().isNonNegative()
              && stage.order.mayPrecede(change.operator(), operator)
              && !stage.order.mayPrecede(operator, change.operator());
    }
    require(
        effects.mostBefore(operator, threshold.terms, hasEarlierFall ? all : rises), threshold, on);
  }

  private void require(@Nullable Linear most, Threshold threshold, Linear on) {
    if (most != null) {
      Linear excess = defined(most).plus(threshold.least.negate());
      model.nonNegativeIf(on, threshold.strict ? model.aboveZero(excess) : excess, "first");
    }
  }

  /** Many operators test one sum, so it gets a column. */
  private Linear defined(Linear sum) {
    return sums.computeIfAbsent(sum, unused -> model.define(sum, Interval.ALL, "sum"));
  }
}
