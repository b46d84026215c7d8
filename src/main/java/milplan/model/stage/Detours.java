package milplan.model.stage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import milplan.analysis.Footprint;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.task.Action;
import milplan.task.Condition.Literal;
import milplan.task.Effect;

/**
 * Caps the free operators that do nothing but set one variable, which no cost limit does. The
 * variable is a fact or a mutex group. Suppose that such an operator occurs twice, with no other
 * user of the variable in between than those of its kind. Leaving out the settings after the first
 * gives the same state at no more cost. So each occurs once more than the other users, at most.
 */
final class Detours {
  private final Stage stage;
  private final Set<Action> actions;
  private final Map<Integer, List<Integer>> groups = new HashMap<>();

  /** The actions are the stage's, as it was given them. */
  Detours(Stage stage, List<Action> actions) {
    this.stage = stage;
    this.actions = new HashSet<>(actions);
    stage.scope.mutexes().groups().forEach(it -> it.forEach(fact -> groups.putIfAbsent(fact, it)));
  }

  /** False if it adds no row. */
  boolean cut() {
    Map<List<Integer>, List<Operator>> setters = new LinkedHashMap<>();
    for (Operator operator : stage.operators) {
      Action action = stage.task.actions().get(operator.action().id());
      // A projection may stand for other actions too, and its stage may not see the other users.
      if (!stage.isOnce(operator) && actions.contains(action)) {
        variable(action)
            .ifPresent(
                it -> setters.computeIfAbsent(it, unused -> new ArrayList<>()).add(operator));
      }
    }
    setters.forEach(this::cap);
    boolean hasSwitches = capSwitches();
    return hasSwitches || !setters.isEmpty();
  }

  /**
   * Suppose that only plain setters write a fact, and that no other operator needs it off. Then it
   * can stay on from the first time that it is switched on until it is last switched off. The same
   * goes for on and off exchanged. So each way is taken once at most.
   */
  private boolean capSwitches() {
    Map<Literal, List<Operator>> setters = new LinkedHashMap<>();
    Set<Literal> read = new HashSet<>();
    for (Operator operator : stage.operators) {
      stage.model.meter().spend(1500);
      Action action = stage.task.actions().get(operator.action().id());
      Optional<Literal> set = setting(action);
      set.ifPresent(it -> setters.computeIfAbsent(it, unused -> new ArrayList<>()).add(operator));
      action
          .precondition()
          .forEachLeaf(
              leaf -> {
                if (leaf instanceof Literal need
                    && set.filter(it -> it.fact() == need.fact()).isEmpty()) {
                  read.add(need);
                }
              });
      for (Effect effect : set.isPresent() ? List.<Effect>of() : action.effects()) {
        Footprint.of(effect.condition())
            .plus(Footprint.writtenBy(effect))
            .facts()
            .forEach(
                fact -> read.addAll(List.of(new Literal(fact, true), new Literal(fact, false))));
      }
    }
    setters.keySet().removeIf(it -> read.contains(it) && read.contains(it.negate()));
    setters.values().removeIf(operators -> operators.stream().allMatch(stage::isOnce));
    for (List<Operator> operators : setters.values()) {
      List<Linear> counts = operators.stream().map(stage::count).toList();
      counts.forEach(count -> stage.model.narrow(count.variable(0), Interval.UNIT));
      stage.model.atMost(Linear.sum(counts), Linear.ONE, "detour");
    }
    return !setters.isEmpty();
  }

  /** The one literal that the action achieves, if it does nothing else and earns nothing. */
  private Optional<Literal> setting(Action action) {
    List<Literal> achieved = Operator.achieved(action.effect());
    return achieved.size() == 1
            && actions.contains(action)
            && action.isConstant()
            && action.effect().updates().isEmpty()
            && action.effect().cost().constant().signum() >= 0
        ? Optional.of(achieved.get(0))
        : Optional.empty();
  }

  private Optional<List<Integer>> variable(Action action) {
    Effect effect = action.effect();
    if (!action.isConstant() || !effect.updates().isEmpty() || !effect.cost().isZero()) {
      return Optional.empty();
    }
    if (effect.adds().size() == 1) {
      List<Integer> group = groups.getOrDefault(effect.adds().get(0), effect.adds());
      return Optional.of(group).filter(it -> it.containsAll(effect.deletes()));
    }
    return Optional.of(effect.deletes())
        .filter(it -> effect.adds().isEmpty() && it.size() == 1 && !groups.containsKey(it.get(0)));
  }

  private void cap(List<Integer> facts, List<Operator> setters) {
    Footprint variable = Footprint.of(facts, List.of());
    Linear.Builder users = Linear.builder().add(Linear.ONE);
    for (Operator operator : stage.operators) {
      stage.model.meter().spend(1500);
      if (Footprint.touchedBy(operator.action()).overlaps(variable)
          && !setters.contains(operator)) {
        users.add(stage.count(operator));
      }
    }
    Linear most = stage.model.define(users.build(), Interval.ALL, "users");
    setters.forEach(setter -> stage.model.atMost(stage.count(setter), most, "detour"));
  }
}
