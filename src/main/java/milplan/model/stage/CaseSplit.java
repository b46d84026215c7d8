package milplan.model.stage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import milplan.analysis.Grids;
import milplan.analysis.Ranges;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Condition.Comparison;
import milplan.task.Effect;
import milplan.task.Task;
import milplan.task.Update;

/**
 * Splits an action by the tests of its conditional effects. The cases have no such effects, and in
 * each state where the action applies, exactly one of them does.
 */
record CaseSplit(Task task, Ranges ranges) {
  /** An action with more cases than this stays whole. */
  private static final int MOST_CASES = 12;

  List<Action> cases(Action action) {
    List<Action> cases = new ArrayList<>();
    return split(settled(action), cases) ? cases : List.of(settled(action));
  }

  private boolean split(Action action, List<Action> cases) {
    if (action.conditionalEffects().isEmpty()) {
      cases.add(action);
      return cases.size() <= MOST_CASES;
    }
    List<Condition> tests = new ArrayList<>();
    action.conditionalEffects().get(0).condition().forEachLeaf(tests::add);
    return split(action, tests.get(0), cases) && split(action, tests.get(0).negate(), cases);
  }

  private boolean split(Action action, Condition test, List<Action> cases) {
    Condition precondition = Condition.all(List.of(action.precondition(), overIntegers(test)));
    ranges.meter().spend(2000L * action.conditionalEffects().size());
    Action narrower =
        action.map(unused -> precondition, effect -> given(test, precondition, effect));
    return !isPossible(action.precondition(), test) || split(settled(narrower), cases);
  }

  private Effect given(Condition test, Condition precondition, Effect effect) {
    Condition condition =
        effect
            .condition()
            .mapLeaves(
                leaf -> {
                  if (leaf.equals(test) || !isPossible(precondition, leaf.negate())) {
                    return Condition.TRUE;
                  }
                  return leaf.equals(test.negate()) || !isPossible(precondition, leaf)
                      ? Condition.FALSE
                      : leaf;
                });
    return new Effect(condition, effect.adds(), effect.deletes(), effect.updates(), effect.cost());
  }

  private boolean isPossible(Condition precondition, Condition test) {
    if (overIntegers(test) instanceof Comparison comparison) {
      Rational most = ranges.of(comparison.expression(), precondition).upper();
      return most == null || comparison.accepts(most);
    }
    return !precondition.conjuncts().contains(test.negate());
  }

  private Condition overIntegers(Condition test) {
    return Grids.overIntegers(task, test);
  }

  /**
   * The same action, in which of two effects with opposite tests one always applies, and the other
   * makes up the difference. For a max or a min, that difference is the tested quantity itself, and
   * its rows are then the convex hull.
   */
  Action differenced(Action action) {
    List<Effect> effects = new ArrayList<>();
    Map<Condition, Integer> opposites = new HashMap<>();
    for (Effect effect : action.conditionalEffects()) {
      Integer position = opposites.remove(effect.condition());
      if (position == null) {
        opposites.put(overIntegers(effect.condition().negate()), effects.size());
        effects.add(effect);
      } else {
        Effect first = effects.get(position);
        Map<Integer, Linear> changes = new TreeMap<>();
        first.updates().forEach(it -> changes.put(it.fluent(), it.change()));
        effect
            .updates()
            .forEach(it -> changes.merge(it.fluent(), it.change().negate(), Linear::plus));
        Linear cost = first.cost().minus(effect.cost());
        effects.set(
            position,
            new Effect(first.condition(), first.adds(), first.deletes(), updates(changes), cost));
        effects.add(
            new Effect(Condition.TRUE, List.of(), List.of(), effect.updates(), effect.cost()));
        effects.add(
            new Effect(
                effect.condition(), effect.adds(), effect.deletes(), List.of(), Linear.ZERO));
      }
    }
    return settled(
        new Action(action.id(), action.name(), action.precondition(), action.effect(), effects));
  }

  private static List<Update> updates(Map<Integer, Linear> changes) {
    return changes.entrySet().stream().map(it -> new Update(it.getKey(), it.getValue())).toList();
  }

  /** Merges the effects that always fire, and drops those that never do. */
  static Action settled(Action action) {
    if (action.conditionalEffects().isEmpty()) {
      return action;
    }
    Set<Integer> adds = new LinkedHashSet<>();
    Set<Integer> deletes = new LinkedHashSet<>();
    Map<Integer, Linear> changes = new TreeMap<>();
    Linear cost = Linear.ZERO;
    List<Effect> open = new ArrayList<>();
    for (Effect effect : action.effects()) {
      if (effect.condition().equals(Condition.TRUE)) {
        adds.addAll(effect.adds());
        deletes.addAll(effect.deletes());
        effect.updates().forEach(it -> changes.merge(it.fluent(), it.change(), Linear::plus));
        cost = cost.plus(effect.cost());
      } else if (!effect.condition().equals(Condition.FALSE)) {
        open.add(effect);
      }
    }
    deletes.removeAll(adds);
    Effect always =
        new Effect(Condition.TRUE, List.copyOf(adds), List.copyOf(deletes), updates(changes), cost);
    return new Action(action.id(), action.name(), action.precondition(), always, open);
  }
}
