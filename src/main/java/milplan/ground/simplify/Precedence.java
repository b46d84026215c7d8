package milplan.ground.simplify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import milplan.limit.Deadline;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Effect;
import milplan.task.Task;
import milplan.task.Update;
import org.jspecify.annotations.Nullable;

/**
 * An event is the one change of a fact that never changes back. For each fact and fluent, this
 * finds events that have surely happened whenever it differs from its initial value.
 */
final class Precedence {
  /** Past either of these the analysis is not worth its time or memory, and finds nothing. */
  private static final int MOST_ROUNDS = 50;

  private static final long MOST_BITS = 1L << 28;

  private final Task task;
  private final int[] eventOf;

  /** By variable, the fluents following the facts; null while nothing is known to change it. */
  private final @Nullable BitSet[] implied;

  private boolean changed = true;

  /**
   * @param events the facts to track, each of which changes at most once
   */
  Precedence(Task task, BitSet events, Deadline deadline) {
    this.task = task;
    this.implied = new BitSet[task.facts().size() + task.fluents().size()];
    this.eventOf = new int[task.facts().size()];
    int count = 0;
    for (int fact = 0; fact < eventOf.length; fact++) {
      eventOf[fact] = events.get(fact) ? count++ : -1;
    }
    for (int round = 0;
        changed && round < MOST_ROUNDS && (long) count * implied.length <= MOST_BITS;
        round++) {
      changed = false;
      for (Action action : task.actions()) {
        deadline.check();
        propagate(action);
      }
    }
    if (changed) {
      Arrays.fill(implied, new BitSet());
    }
  }

  /** Whether the event of this fact has happened wherever the literal or comparison holds. */
  boolean follows(Condition leaf, int fact) {
    int variable = movedVariable(leaf);
    return variable >= 0 && implies(variable, fact);
  }

  /** Whether the fluent keeps its initial value until the event of this fact. */
  boolean waitsFor(int fluent, int fact) {
    return implies(eventOf.length + fluent, fact);
  }

  private boolean implies(int variable, int fact) {
    BitSet events = implied[variable];
    return eventOf[fact] >= 0 && events != null && events.get(eventOf[fact]);
  }

  /** The variable that must have left its initial value for this to hold; −1 if there is none. */
  private int movedVariable(Condition part) {
    if (part instanceof Condition.Literal literal) {
      return part.holds(task.initial()) ? -1 : literal.fact();
    }
    return part instanceof Condition.Comparison comparison
            && comparison.expression().size() == 1
            && !part.holds(task.initial())
        ? eventOf.length + comparison.expression().variable(0)
        : -1;
  }

  private void propagate(Action action) {
    BitSet happened = new BitSet();
    for (Condition part : action.precondition().conjuncts()) {
      int variable = movedVariable(part);
      if (variable >= 0) {
        BitSet events = implied[variable];
        if (events == null) {
          return;
        }
        happened.or(events);
      }
    }
    for (int fact : movedFacts(action.effect())) {
      if (eventOf[fact] >= 0) {
        happened.set(eventOf[fact]);
      }
    }
    for (Effect effect : action.effects()) {
      for (int fact : movedFacts(effect)) {
        meet(fact, happened);
      }
      for (Update update : effect.updates()) {
        meet(eventOf.length + update.fluent(), happened);
      }
    }
  }

  private List<Integer> movedFacts(Effect effect) {
    List<Integer> facts = new ArrayList<>();
    for (int fact : effect.adds()) {
      if (!task.initial().isTrue(fact)) {
        facts.add(fact);
      }
    }
    for (int fact : effect.deletes()) {
      if (task.initial().isTrue(fact)) {
        facts.add(fact);
      }
    }
    return facts;
  }

  private void meet(int variable, BitSet happened) {
    BitSet old = implied[variable];
    BitSet common = (BitSet) happened.clone();
    if (old != null) {
      common.and(old);
    }
    changed |= !common.equals(old);
    implied[variable] = common;
  }
}
