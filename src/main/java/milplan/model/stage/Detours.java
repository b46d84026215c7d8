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
    return !setters.isEmpty();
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
