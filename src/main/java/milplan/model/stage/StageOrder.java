package milplan.model.stage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import milplan.analysis.MutexGroups;
import milplan.analysis.Ranges;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Condition;
import milplan.task.Condition.Comparison;
import milplan.task.Condition.Literal;
import milplan.task.Effect;
import milplan.task.Update;

/**
 * What is known of the order of the operators in one stage. A condition that none of them helps
 * stays false once it is, so an operator that needs it cannot follow one that leaves it false.
 */
final class StageOrder {
  private record Aftermath(Operator operator, Linear terms) {}

  private final boolean isStep;
  private final MutexGroups mutexes;
  private final Ranges ranges;
  private final List<Operator> operators;
  private final Map<Literal, List<Operator>> achievers = new HashMap<>();
  private final Map<Operator, Set<Literal>> lostAfter = new HashMap<>();

  /** By operator, the literals and the comparisons that it needs and that no operator helps. */
  private final List<List<Literal>> literals = new ArrayList<>();

  private final List<List<Comparison>> comparisons = new ArrayList<>();
  private final Map<Aftermath, Interval> aftermaths = new HashMap<>();

  /** A step applies one operator, once. The ranges hold throughout the stage. */
  StageOrder(List<Operator> operators, boolean isStep, MutexGroups mutexes, Ranges ranges) {
    this.isStep = isStep;
    this.mutexes = mutexes;
    this.ranges = ranges;
    this.operators = operators;
    Map<Integer, Interval> changes = new HashMap<>();
    for (Operator operator : isStep ? List.<Operator>of() : operators) {
      for (Effect effect : operator.action().effects()) {
        Operator.achieved(effect)
            .forEach(
                it -> achievers.computeIfAbsent(it, unused -> new ArrayList<>()).add(operator));
        for (Update update : effect.updates()) {
          Interval change = ranges.of(update.change(), Ranges.context(operator.action(), effect));
          changes.merge(update.fluent(), change.hull(Interval.ZERO), Interval::hull);
        }
      }
    }
    for (Operator operator : operators) {
      literals.add(operator.needs().stream().filter(it -> !achievers.containsKey(it)).toList());
      List<Comparison> own = new ArrayList<>();
      for (Condition conjunct : operator.action().precondition().conjuncts()) {
        if (conjunct instanceof Comparison need
            && need.expression()
                .withoutConstant()
                .range(fluent -> changes.getOrDefault(fluent, Interval.ZERO))
                .isNonPositive()) {
          own.add(need);
        }
      }
      comparisons.add(own);
    }
  }

  boolean isStep() {
    return isStep;
  }

  /** False only if no application of the first comes before one of the second. */
  boolean mayPrecede(Operator first, Operator second) {
    if (isStep || isBarredBy(first, second)) {
      return false;
    }
    Set<Literal> lost = lostAfter.computeIfAbsent(first, this::lostAfter);
    if (!lost.isEmpty() && second.needs().stream().anyMatch(lost::contains)) {
      return false;
    }
    for (Comparison need : comparisons.get(second.index())) {
      Rational most = after(first, need.expression().withoutConstant()).upper();
      if (most != null && !need.accepts(most.plus(need.expression().constant()))) {
        return false;
      }
    }
    return true;
  }

  private boolean isBarredBy(Operator first, Operator second) {
    for (Literal need : literals.get(second.index())) {
      if (destroys(first, need) || excludes(first, need)) {
        return true;
      }
    }
    return false;
  }

  private boolean excludes(Operator operator, Literal literal) {
    return operator.needs().contains(literal.negate())
        || (literal.positive()
            && mutexes.excludes(operator.action().precondition(), literal.fact()));
  }

  /**
   * Literals that the delete relaxation cannot reach again after the operator. They are sought only
   * if it closes something: it destroys a need of its own, and bars all achievers of that.
   */
  private Set<Literal> lostAfter(Operator first) {
    if (first.needs().stream().noneMatch(need -> closes(first, need))) {
      return Set.of();
    }
    Set<Literal> lost = new HashSet<>();
    for (Operator operator : operators) {
      ranges.meter().spend(300L * operator.needs().size());
      operator.needs().stream()
          .filter(it -> destroys(first, it) || excludes(first, it))
          .forEach(lost::add);
    }
    first.action().effects().forEach(effect -> Operator.achieved(effect).forEach(lost::remove));
    for (int before = -1; before != lost.size(); ) {
      before = lost.size();
      for (Operator operator : operators) {
        ranges.meter().spend(300);
        if (operator.needs().stream().noneMatch(lost::contains)) {
          operator.action().effects().forEach(it -> Operator.achieved(it).forEach(lost::remove));
        }
      }
    }
    return lost;
  }

  private boolean closes(Operator operator, Literal need) {
    return destroys(operator, need)
        && achievers.containsKey(need)
        && achievers.get(need).stream().allMatch(it -> isBarredBy(operator, it));
  }

  private Interval after(Operator operator, Linear terms) {
    ranges.meter().spend(150);
    return aftermaths.computeIfAbsent(
        new Aftermath(operator, terms),
        unused ->
            ranges
                .of(terms, operator.action().precondition())
                .plus(ranges.change(operator.action(), terms)));
  }

  /** The operator's needs that no operator achieves, and that it leaves true. */
  List<Literal> kept(Operator operator) {
    return literals.get(operator.index()).stream().filter(it -> !destroys(operator, it)).toList();
  }

  /** A need that it uses up. Of all operators that use up one literal, one is applied at most. */
  Optional<Literal> usedUp(Operator operator) {
    return literals.get(operator.index()).stream().filter(it -> destroys(operator, it)).findFirst();
  }

  private static boolean destroys(Operator operator, Literal literal) {
    Effect always = operator.action().effect();
    return (literal.positive() ? always.deletes() : always.adds()).contains(literal.fact());
  }
}
