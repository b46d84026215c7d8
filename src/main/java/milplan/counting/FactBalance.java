package milplan.counting;

import java.util.Map;
import java.util.TreeMap;
import milplan.analysis.Ranges;
import milplan.analysis.Scope;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.milp.Model;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Effect;

/**
 * The net change of each fact. At the end it is at most its start, plus what may have made it true,
 * less what surely made it false; and at least the reverse.
 */
public final class FactBalance {
  private final Scope scope;
  private final Map<Integer, Linear.Builder> mostChange = new TreeMap<>();
  private final Map<Integer, Linear.Builder> leastChange = new TreeMap<>();

  FactBalance(Scope scope) {
    this.scope = scope;
  }

  void record(Action action, Effect effect, Linear count) {
    effect.adds().forEach(fact -> note(fact, count, ofAdd(scope, action, effect, fact)));
    effect.deletes().forEach(fact -> note(fact, count, ofDelete(scope, action, effect, fact)));
  }

  /** What one application of the action can add to the fact, read as 0 or 1. */
  public static Interval change(Scope scope, Action action, int fact) {
    Interval change = Interval.ZERO;
    for (Effect effect : action.effects()) {
      if (effect.adds().contains(fact)) {
        change = change.plus(ofAdd(scope, action, effect, fact));
      } else if (effect.deletes().contains(fact)) {
        change = change.plus(ofDelete(scope, action, effect, fact));
      }
    }
    return change;
  }

  private static Interval ofAdd(Scope scope, Action action, Effect effect, int fact) {
    Condition context = Ranges.context(action, effect);
    boolean wasTrue = context.conjuncts().contains(new Condition.Literal(fact, true));
    boolean wasFalse =
        !action.conditionalEffects().contains(effect) && scope.mutexes().excludes(context, fact);
    return Interval.of(wasFalse ? 1 : 0, wasTrue ? 0 : 1);
  }

  private static Interval ofDelete(Scope scope, Action action, Effect effect, int fact) {
    Condition context = Ranges.context(action, effect);
    boolean wasTrue =
        !action.conditionalEffects().contains(effect)
            && context.conjuncts().contains(new Condition.Literal(fact, true))
            && action.effects().stream().noneMatch(other -> other.adds().contains(fact));
    return Interval.of(scope.mutexes().excludes(context, fact) ? 0 : -1, wasTrue ? -1 : 0);
  }

  private void note(int fact, Linear count, Interval each) {
    leastChange.computeIfAbsent(fact, key -> Linear.builder()).add(count, each.min());
    mostChange.computeIfAbsent(fact, key -> Linear.builder()).add(count, each.max());
  }

  /** The fact's truth at the end. */
  Linear end(int fact, Linear start, Model model) {
    Linear.Builder most = mostChange.get(fact);
    Linear.Builder least = leastChange.get(fact);
    if (most == null || least == null) {
      return start;
    }
    Linear end = model.binary(() -> "end" + scope.task().facts().get(fact));
    Linear highest = most.add(start).build();
    Linear lowest = least.add(start).build();
    if (highest.equals(lowest)) {
      model.equal(end, highest, () -> "balance");
    } else {
      model.atMost(end, highest, () -> "balance_high");
      model.atLeast(end, lowest, () -> "balance_low");
    }
    return end;
  }
}
