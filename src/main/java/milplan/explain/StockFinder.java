package milplan.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import milplan.explain.trace.Achievers;
import milplan.explain.trace.Reachability;
import milplan.explain.trace.Requirement;
import milplan.explain.trace.Target;
import milplan.ground.FullGrounding;
import milplan.limit.Deadline;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.pddl.LiftedTask;
import milplan.pddl.lifted.Expression;
import milplan.pddl.lifted.GroundAtom;
import milplan.pddl.lifted.Symbol;
import milplan.task.Condition;
import org.jspecify.annotations.Nullable;

/** Finds the fluents that actions use up, and that can go only so far. */
record StockFinder(
    LiftedTask task, Reachability reachability, Achievers achievers, Deadline deadline) {
  /**
   * The sum of some fluents of one function.
   *
   * @param sign 1 for a stock that has a floor, −1 for a quantity that has a ceiling
   * @param floor the least that the sum times the sign can be at the end
   */
  record Stock(List<GroundAtom> fluents, int sign, Rational start, Rational floor) {
    Symbol function() {
      return fluents.get(0).symbol();
    }

    Rational available() {
      return start.times(sign).minus(floor);
    }

    List<Target> refills() {
      return fluents.stream().map(fluent -> Target.toward(sign, fluent)).toList();
    }

    List<Target> uses() {
      return fluents.stream().map(fluent -> Target.toward(-sign, fluent)).toList();
    }

    /** The requirements that read none of it. */
    List<Requirement> others(List<Requirement> requirements) {
      return requirements.stream().filter(it -> fluents.stream().noneMatch(it::mayRead)).toList();
    }

    static Stock sum(List<Stock> parts) {
      return new Stock(
          parts.stream().flatMap(part -> part.fluents.stream()).toList(),
          parts.get(0).sign,
          parts.stream().map(Stock::start).reduce(Rational.ZERO, Rational::plus),
          parts.stream().map(Stock::floor).reduce(Rational.ZERO, Rational::plus));
    }
  }

  /**
   * The single stocks that matter to the requirements, grouped by function and sign. Those that
   * nothing refills come first: a shortage of any link of a supply chain starts there.
   */
  List<List<Stock>> groups(List<Requirement> conflict) {
    FullGrounding grounding = reachability.grounding();
    Condition goal = BoundedProver.conjunction(grounding, conflict);
    Set<String> relevant =
        grounding.simplify(reachability.task().withGoal(goal)).fluents().stream()
            .map(fluent -> fluent.name().toString())
            .collect(Collectors.toSet());
    List<Stock> stocks = new ArrayList<>();
    task.values()
        .forEach(
            (fluent, start) -> {
              for (int sign :
                  relevant.contains(task.show(fluent)) ? List.of(1, -1) : List.<Integer>of()) {
                deadline.check();
                Rational floor = floor(value(fluent, grounding).times(Rational.of(sign)), goal);
                if (floor != null && !achievers.movers(Target.toward(-sign, fluent)).isEmpty()) {
                  stocks.add(new Stock(List.of(fluent), sign, start, floor));
                }
              }
            });
    Map<Stock, Boolean> refilled = new LinkedHashMap<>();
    stocks.forEach(stock -> refilled.put(stock, isRefilled(stock)));
    stocks.sort(
        Comparator.<Stock, Boolean>comparing(refilled::get)
            .thenComparing(stock -> stock.available().isZero())
            .thenComparing(stock -> stock.fluents.get(0)));
    return List.copyOf(
        stocks.stream()
            .collect(
                Collectors.groupingBy(
                    stock -> List.of(stock.function().id(), stock.sign),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values());
  }

  boolean isRefilled(Stock stock) {
    return stock.refills().stream().anyMatch(refill -> !achievers.actions(refill).isEmpty());
  }

  /** How much of the stock is gone, in a variant of the task. */
  Linear used(Stock stock, FullGrounding variant) {
    return Linear.constant(stock.start)
        .minus(Linear.sum(stock.fluents.stream().map(it -> value(it, variant)).toList()))
        .times(Rational.of(stock.sign));
  }

  private Linear value(GroundAtom fluent, FullGrounding grounding) {
    return grounding.value(new Expression.Read(Target.toward(1, fluent).lifted(task)), new int[0]);
  }

  /** The least that the level can be where the goal holds. */
  private @Nullable Rational floor(Linear level, Condition goal) {
    Interval range = reachability.range(level);
    // A remainder that is too small to spend is no limit that the modeller has set.
    if (range.isNonNegative()
        && reachability.step(level).filter(range.min()::isBelow).isPresent()) {
      range = Interval.NON_NEGATIVE;
    }
    for (Condition part : level.size() == 1 ? goal.conjuncts() : List.<Condition>of()) {
      if (part instanceof Condition.Comparison comparison && comparison.expression().size() == 1) {
        Rational weight =
            comparison.expression().weightOf(level.variable(0)).dividedBy(level.weight(0));
        if (weight.signum() > 0) {
          range =
              range.intersect(
                  Interval.atLeast(comparison.expression().constant().negate().dividedBy(weight)));
        }
      }
    }
    return range.lower();
  }
}
