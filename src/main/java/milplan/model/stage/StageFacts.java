package milplan.model.stage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import milplan.analysis.Ranges;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.model.stage.StageEffects.Firing;
import milplan.task.Condition;
import milplan.task.Condition.Literal;

/** The facts of one stage: their state equations, and the literals that its operators need. */
final class StageFacts {
  /** The operators that need one literal, and of which one is applied at most. */
  private record Clique(Linear holds, Optional<Literal> usedUp) {}

  private final Stage stage;
  private final IndicatorModel model;
  private final Map<Literal, List<Firing>> achievers = new HashMap<>();
  private final Map<Literal, Linear> reached = new LinkedHashMap<>();
  private final List<Linear> ends;

  StageFacts(Stage stage, StageEffects effects) {
    this.stage = stage;
    model = stage.model;
    Set<Integer> written = new TreeSet<>();
    for (Firing firing : effects.firings()) {
      for (Literal literal : Operator.achieved(firing.effect())) {
        achievers.computeIfAbsent(literal, unused -> new ArrayList<>()).add(firing);
        written.add(literal.fact());
      }
    }
    ends = new ArrayList<>(stage.start.facts());
    written.forEach(fact -> ends.set(fact, stateEquation(new Literal(fact, true))));
  }

  List<Linear> ends() {
    return ends;
  }

  List<Firing> achievers(Literal literal) {
    return achievers.getOrDefault(literal, List.of());
  }

  private Linear stateEquation(Literal fact) {
    Linear.Builder net = Linear.builder().add(stage.start.of(fact));
    Linear mayAdd = addChanges(fact, net);
    Linear mayDelete = addChanges(fact.negate(), net);
    if (mayAdd.isZero() && mayDelete.isZero()) {
      return model.define(
          overTotal(fact).orElseGet(() -> stage.reduced(net.build())), Interval.UNIT, "fact");
    }
    Linear end = model.binary("fact");
    model.atMost(end, net.build().plus(mayAdd), "fact");
    model.atMost(net.build().minus(mayDelete), end, "fact");
    addLastWriter(fact, end);
    addLastWriter(fact.negate(), Linear.ONE.minus(end));
    return end;
  }

  /** A fact that one action changes, once and for all, is told by that action's total. */
  private Optional<Linear> overTotal(Literal fact) {
    List<Firing> writers = new ArrayList<>(achievers(fact));
    writers.addAll(achievers(fact.negate()));
    Rational sign = achievers(fact).isEmpty() ? Rational.MINUS_ONE : Rational.ONE;
    Operator operator = writers.get(0).operator();
    return writers.size() == 1
            && isKnown(writers.get(0), new Literal(fact.fact(), sign.signum() < 0))
        ? stage.totals.shifted(stage.start.of(fact), operator, sign)
        : Optional.empty();
  }

  /** Adds the firings that always change the fact, and returns the number of those that may. */
  private Linear addChanges(Literal literal, Linear.Builder net) {
    Linear.Builder perhaps = Linear.builder();
    for (Firing firing : achievers(literal)) {
      model.meter().spend(1000);
      boolean isAlone = isOnlyWriter(firing, literal.fact());
      if (isAlone && isKnown(firing, literal.negate())) {
        net.add(literal.positive() ? firing.times() : firing.times().negate());
      } else if (!isAlone || !isKnown(firing, literal)) {
        perhaps.add(firing.times());
      }
    }
    return perhaps.build();
  }

  private static boolean isOnlyWriter(Firing firing, int fact) {
    return firing.operator().action().effects().stream()
            .filter(it -> it.adds().contains(fact) || it.deletes().contains(fact))
            .count()
        == 1;
  }

  /** Whether the literal holds whenever the effect fires. */
  private boolean isKnown(Firing firing, Literal literal) {
    Condition context = Ranges.context(firing.operator().action(), firing.effect());
    return (stage.order.isStep() && stage.start.of(literal).equals(Linear.ONE))
        || context.conjuncts().contains(literal)
        || (!literal.positive() && stage.scope.mutexes().excludes(context, literal.fact()));
  }

  /** What is achieved holds at the end, unless something undoes it. An add wins over a delete. */
  private void addLastWriter(Literal literal, Linear atEnd) {
    for (Firing firing : achievers(literal)) {
      Linear.Builder undone = Linear.builder();
      for (Firing other : achievers(literal.negate())) {
        model.meter().spend(150);
        if (stage.order.mayPrecede(firing.operator(), other.operator())
            || (!literal.positive() && firing.operator().equals(other.operator()))) {
          undone.add(other.times());
        }
      }
      model.atMost(model.isPositive(firing.times()), atEnd.plus(undone.build()), "last-writer");
    }
  }

  /** A switch that is on if the literal holds at some application of the operator. */
  Linear mayHoldBefore(Operator operator, Literal literal) {
    return achievers(literal).stream()
            .anyMatch(it -> stage.order.mayPrecede(it.operator(), operator))
        ? reached(literal)
        : stage.start.of(literal);
  }

  /** A switch that is on exactly if the literal holds somewhere in the stage. */
  Linear reached(Literal literal) {
    Linear first = stage.start.of(literal);
    if (first.equals(Linear.ONE) || achievers(literal).isEmpty()) {
      return first;
    }
    return reached.computeIfAbsent(
        literal,
        unused -> {
          Linear last = atEnd(literal);
          if (achievers(literal.negate()).isEmpty()) {
            return last;
          }
          Linear somewhere = model.binary("reached");
          model.atMost(first, somewhere, "reached");
          model.atMost(last, somewhere, "reached");
          return somewhere;
        });
  }

  /** To be called after the last question for a literal. */
  void addPreconditions() {
    Map<Clique, Linear.Builder> cliques = new LinkedHashMap<>();
    for (Operator operator : stage.operators) {
      Optional<Literal> usedUp =
          stage.order.isStep() ? Optional.empty() : stage.order.usedUp(operator);
      for (Literal need : operator.needs()) {
        model.meter().spend(1000);
        Linear holds = mayHoldBefore(operator, need);
        if (stage.order.isStep() || usedUp.isPresent()) {
          cliques
              .computeIfAbsent(new Clique(holds, usedUp), unused -> Linear.builder())
              .add(stage.count(operator));
        } else {
          model.nonNegativeIf(Linear.ONE.minus(holds), stage.count(operator).negate(), "need");
        }
        addPersistence(operator, need);
      }
    }
    cliques.forEach(this::addClique);
    addExclusions();
    new FirstAchievers(stage, reached, this::achievers).add();
  }

  /** What an operator needs still holds at the end, unless it or a later one undoes that. */
  private void addPersistence(Operator operator, Literal need) {
    List<Firing> undoing = achievers(need.negate());
    if (stage.order.isStep() || undoing.isEmpty() || achievers(need).isEmpty()) {
      return;
    }
    model.meter().spend(200L * undoing.size());
    List<Linear> later =
        undoing.stream()
            .filter(
                it ->
                    it.operator().equals(operator)
                        || stage.order.mayPrecede(operator, it.operator()))
            .map(Firing::times)
            .toList();
    if (later.size() < undoing.size()) {
      Linear used = model.isPositive(stage.count(operator));
      model.atMost(used, atEnd(need).plus(Linear.sum(later)), "persistence");
    }
  }

  private Linear atEnd(Literal literal) {
    return new Valuation(ends, List.of()).of(literal);
  }

  private void addClique(Clique clique, Linear.Builder counts) {
    // Two needs of one operator can have the same switch.
    Linear.Builder distinct = Linear.builder();
    Linear sum = counts.build();
    sum.variables().forEach(column -> distinct.add(Linear.of(column)));
    model.atMost(sum.isConstant() ? Linear.ONE : distinct.build(), clique.holds, "need");
  }

  /** Two operators of which neither can precede the other are not both applied. */
  private void addExclusions() {
    Set<Set<Operator>> pairs = new HashSet<>();
    for (Operator operator : stage.order.isStep() ? List.<Operator>of() : stage.operators) {
      for (Literal need : stage.order.kept(operator)) {
        for (Firing firing : achievers(need.negate())) {
          Operator other = firing.operator();
          model.meter().spend(300);
          if (!other.equals(operator)
              && !stage.order.mayPrecede(operator, other)
              && !stage.order.mayPrecede(other, operator)
              && pairs.add(Set.of(operator, other))) {
            Linear both =
                model.isPositive(stage.count(operator)).plus(model.isPositive(stage.count(other)));
            model.atMost(both, Linear.ONE, "exclusion");
          }
        }
      }
    }
  }
}
