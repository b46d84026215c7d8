package milplan.ground.simplify;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import milplan.limit.Deadline;
import milplan.math.Linear;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Effect;
import milplan.task.Task;
import milplan.task.Update;

/**
 * Finds, backwards from the goal, which way each fact and fluent is wanted to move. An action is
 * relevant if it can move one that way or can cost less than nothing.
 *
 * <p>Take the other actions out of a plan. By induction, each wanted variable is then at least as
 * far in its wanted direction as before, and equal where both are wanted. So conditions still hold
 * and no cost rises. What a kept effect reads is wanted both ways, so it does just what it did.
 */
final class Relevance {
  /**
   * @param direction the sign of the change, a true fact being above a false one; 0 if it varies
   * @param reads the amount of the change
   */
  private record Write(Action action, Effect effect, int variable, int direction, Linear reads) {}

  private final Task task;
  private final List<List<Write>> byVariable = new ArrayList<>();
  private final List<List<Write>> byAction = new ArrayList<>();
  private final BitSet up = new BitSet();
  private final BitSet down = new BitSet();
  private final BitSet actions = new BitSet();
  private final Set<Effect> liveEffects = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Integer> open = new ArrayDeque<>();

  /** Facts keep their ids as variables, and fluents follow them. */
  Relevance(Task task, Deadline deadline) {
    this.task = task;
    for (int variable = 0; variable < task.facts().size() + task.fluents().size(); variable++) {
      byVariable.add(new ArrayList<>(2));
    }
    for (Action action : task.actions()) {
      deadline.check();
      index(action);
    }
    want(task.goal(), false);
    for (Action action : task.actions()) {
      deadline.check();
      for (Effect effect : action.effects()) {
        if (!effect.cost().isConstant() || effect.cost().constant().signum() < 0) {
          keep(action);
        }
      }
    }
    while (!open.isEmpty()) {
      deadline.check();
      for (Write write : byVariable.get(open.remove())) {
        if ((write.direction >= 0 && up.get(write.variable))
            || (write.direction <= 0 && down.get(write.variable))) {
          keep(write.action);
        }
        follow(write);
      }
    }
  }

  boolean keeps(Action action) {
    return actions.get(action.id());
  }

  /** Whether the variable is wanted, and a relevant action can move it from where it starts. */
  boolean keeps(int variable) {
    int idle = variable >= task.facts().size() ? 2 : task.initial().isTrue(variable) ? 1 : -1;
    for (Write write : isWanted(variable) ? byVariable.get(variable) : List.<Write>of()) {
      if (keeps(write.action) && write.direction != idle) {
        return true;
      }
    }
    return false;
  }

  private boolean isWanted(int variable) {
    return up.get(variable) || down.get(variable);
  }

  private void index(Action action) {
    List<Write> writes = new ArrayList<>();
    for (Effect effect : action.effects()) {
      for (int fact : effect.adds()) {
        writes.add(new Write(action, effect, fact, 1, Linear.ZERO));
      }
      for (int fact : effect.deletes()) {
        writes.add(new Write(action, effect, fact, -1, Linear.ZERO));
      }
      for (Update update : effect.updates()) {
        Linear change = update.change();
        int direction = change.isConstant() ? change.constant().signum() : 0;
        writes.add(
            new Write(action, effect, task.facts().size() + update.fluent(), direction, change));
      }
    }
    byAction.add(writes);
    for (Write write : writes) {
      byVariable.get(write.variable).add(write);
    }
  }

  private void keep(Action action) {
    if (keeps(action)) {
      return;
    }
    actions.set(action.id());
    want(action.precondition(), false);
    for (Effect effect : action.effects()) {
      if (!effect.cost().isZero()) {
        want(effect.cost(), -1, false);
        enliven(effect);
      }
    }
    for (Write write : byAction.get(action.id())) {
      follow(write);
    }
  }

  private void follow(Write write) {
    if (keeps(write.action) && isWanted(write.variable)) {
      want(write.reads, 1, true);
      enliven(write.effect);
    }
  }

  private void enliven(Effect effect) {
    if (!effect.condition().equals(Condition.TRUE) && liveEffects.add(effect)) {
      want(effect.condition(), true);
    }
  }

  private void want(Condition condition, boolean bothWays) {
    condition.forEachLeaf(
        leaf -> {
          if (leaf instanceof Condition.Literal literal) {
            want(literal.fact(), literal.positive(), bothWays);
          } else {
            want(((Condition.Comparison) leaf).expression(), 1, bothWays);
          }
        });
  }

  private void want(Linear expression, int direction, boolean bothWays) {
    for (int term = 0; term < expression.size(); term++) {
      want(
          task.facts().size() + expression.variable(term),
          expression.weight(term).signum() == direction,
          bothWays);
    }
  }

  private void want(int variable, boolean higher, boolean bothWays) {
    BitSet wanted = higher ? up : down;
    if (!wanted.get(variable)) {
      wanted.set(variable);
      open.add(variable);
    }
    if (bothWays) {
      want(variable, !higher, false);
    }
  }
}
