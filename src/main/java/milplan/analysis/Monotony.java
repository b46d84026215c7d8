package milplan.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Effect;
import milplan.task.Task;
import milplan.task.Update;

/** The fluents that move only one way, and what follows for the actions that assign to them. */
public final class Monotony {
  private final BitSet mayRise = new BitSet();
  private final BitSet mayFall = new BitSet();
  private final BitSet onceOnly = new BitSet();

  /** By action id. */
  private final Map<Integer, List<Linear>> lasting = new HashMap<>();

  Monotony(Task task, Ranges ranges) {
    for (Action action : task.actions()) {
      for (Effect effect : action.effects()) {
        for (Update update : effect.updates()) {
          Interval change = ranges.of(update.change(), Ranges.context(action, effect));
          mayRise.set(update.fluent(), mayRise.get(update.fluent()) || !change.isNonPositive());
          mayFall.set(update.fluent(), mayFall.get(update.fluent()) || !change.isNonNegative());
        }
      }
    }
    for (Action action : task.actions()) {
      for (Update update : action.effect().updates()) {
        if (!update.change().isConstant() && update.result().isConstant()) {
          noteAssignment(action, update, ranges);
        }
      }
    }
  }

  /**
   * Any other effect of the action moves the fluent the same way, so the assigned value still
   * bounds it.
   */
  private void noteAssignment(Action action, Update update, Ranges ranges) {
    int fluent = update.fluent();
    if (mayRise.get(fluent) != mayFall.get(fluent)) {
      Linear above = Linear.of(fluent).minus(update.result());
      Linear beyond = mayRise.get(fluent) ? above : above.negate();
      lasting.computeIfAbsent(action.id(), key -> new ArrayList<>()).add(beyond);
      Rational most = ranges.of(beyond, action.precondition()).upper();
      onceOnly.set(action.id(), onceOnly.get(action.id()) || (most != null && most.signum() < 0));
    }
  }

  /**
   * Expressions that are at least zero for ever once the action has been applied, and never fall.
   */
  public List<Linear> lastingEffects(Action action) {
    return lasting.getOrDefault(action.id(), List.of());
  }

  /** Whether a lasting effect of the action rules out its precondition. */
  boolean appliesOnce(Action action) {
    return onceOnly.get(action.id());
  }
}
