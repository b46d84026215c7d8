package milplan.ground.simplify;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import milplan.limit.Deadline;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Effect;
import milplan.task.Task;

/** Finds the goals that only actions achieve which the {@link Potentials} rule out. */
final class UnreachableGoals {
  private final Task task;
  private final Potentials potentials;

  /** The literals that are false at the start, and may become true. */
  private final Set<Condition> reached = new HashSet<>();

  private UnreachableGoals(Task task, Deadline deadline) {
    this.task = task;
    this.potentials = new Potentials(task, deadline);
  }

  /** Those goals alone, with no action; the task itself if there is none. */
  static Task reduce(Task task, Deadline deadline) {
    if (task.fluents().isEmpty()) {
      return task;
    }
    List<Condition> parts = new UnreachableGoals(task, deadline).find(deadline);
    return parts.isEmpty() ? task : task.withoutActions(Condition.all(parts));
  }

  private List<Condition> find(Deadline deadline) {
    if (task.actions().stream().allMatch(action -> isPossible(action.precondition(), true))) {
      return List.of();
    }
    List<Action> waiting = task.actions();
    for (int known = -1; known < reached.size(); ) {
      deadline.check();
      known = reached.size();
      List<Action> blocked = new ArrayList<>();
      for (Action action : waiting) {
        if (isPossible(action.precondition(), false)) {
          action.effects().forEach(this::admit);
        } else {
          blocked.add(action);
        }
      }
      waiting = blocked;
    }
    return task.goal().conjuncts().stream().filter(part -> !isPossible(part, false)).toList();
  }

  private void admit(Effect effect) {
    effect.adds().forEach(fact -> reached.add(new Condition.Literal(fact, true)));
    effect.deletes().forEach(fact -> reached.add(new Condition.Literal(fact, false)));
  }

  private boolean isPossible(Condition condition, boolean anyLiteral) {
    if (condition instanceof Condition.Literal) {
      return anyLiteral || condition.holds(task.initial()) || reached.contains(condition);
    }
    if (condition instanceof Condition.Comparison comparison) {
      if (comparison.holds(task.initial())) {
        return true;
      }
      Rational most = comparison.expression().range(potentials::range).upper();
      return most == null || comparison.accepts(most);
    }
    return condition instanceof Condition.Any any
        ? any.parts().stream().anyMatch(part -> isPossible(part, anyLiteral))
        : condition.conjuncts().stream().allMatch(part -> isPossible(part, anyLiteral));
  }
}
