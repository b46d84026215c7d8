package milplan.method.routes.structure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Task;

/**
 * Reads the soft goals back from the helper actions that end a plan.
 *
 * @param hard the task without those actions
 * @param penalties what is paid for each condition that a plan does not make true
 */
record SoftGoals(Task hard, Map<Condition, Double> penalties) {
  static SoftGoals of(Task task) {
    List<Action> helpers = task.actions().stream().filter(it -> it.name().isHelper()).toList();
    if (helpers.isEmpty()) {
      return new SoftGoals(task, Map.of());
    }
    Set<Condition> stages = new HashSet<>();
    for (Action helper : helpers) {
      helper.effect().deletes().forEach(fact -> stages.add(new Condition.Literal(fact, true)));
    }
    Map<Condition, Double> penalties = new LinkedHashMap<>();
    for (Action helper : helpers) {
      Condition paid = without(helper.precondition(), stages);
      double price = helper.effect().cost().constant().doubleValue();
      if (price > 0 && paid.holds(task.initial())) {
        penalties.merge(paid.negate(), price, Double::sum);
      }
    }
    List<Action> actions = new ArrayList<>();
    for (Action action : task.actions()) {
      if (!action.name().isHelper()) {
        actions.add(action.map(it -> without(it, stages), effect -> effect));
      }
    }
    Condition goal = without(helpers.get(0).precondition(), stages);
    return new SoftGoals(
        new Task(task.facts(), task.fluents(), actions, task.initial(), goal, task.initialCost()),
        penalties);
  }

  private static Condition without(Condition condition, Set<Condition> parts) {
    return Condition.all(condition.conjuncts().stream().filter(it -> !parts.contains(it)).toList());
  }
}
