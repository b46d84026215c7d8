package milplan.ground.simplify;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import milplan.limit.Deadline;
import milplan.math.Linear;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Effect;
import milplan.task.Task;
import milplan.task.Update;
import org.jspecify.annotations.Nullable;

/**
 * Uses the order of things that happen once. A precondition need not ask whether a fluent has a
 * value if another of its parts implies that. And an action that can only come before any change of
 * a fluent reads its initial value, so the assignment that sets up a new object is a constant
 * effect.
 */
final class DefinednessOrder {
  private final Task task;
  private final BitSet definedFacts;
  private final Precedence precedence;

  private DefinednessOrder(Task task, BitSet definedFacts, Precedence precedence) {
    this.task = task;
    this.definedFacts = definedFacts;
    this.precedence = precedence;
  }

  static Task apply(Task task, BitSet definedFacts, Deadline deadline) {
    BitSet events = events(task, deadline);
    events.or(definedFacts);
    if (events.isEmpty()) {
      return task;
    }
    DefinednessOrder uses =
        new DefinednessOrder(task, definedFacts, new Precedence(task, events, deadline));
    List<Action> actions = new ArrayList<>();
    for (Action action : task.actions()) {
      deadline.check();
      Action simpler = uses.simplify(action, actions.size());
      if (simpler != null) {
        actions.add(simpler);
      }
    }
    return new Task(
        task.facts(),
        task.fluents(),
        actions,
        task.initial(),
        uses.withoutImplied(task.goal()),
        task.initialCost());
  }

  /** The facts that never change back, and that an action with a linear effect needs unchanged. */
  private static BitSet events(Task task, Deadline deadline) {
    BitSet wanted = new BitSet();
    BitSet restored = new BitSet();
    for (Action action : task.actions()) {
      deadline.check();
      boolean linear = false;
      for (Effect effect : action.effects()) {
        for (int fact : effect.adds()) {
          restored.set(fact, restored.get(fact) || task.initial().isTrue(fact));
        }
        for (int fact : effect.deletes()) {
          restored.set(fact, restored.get(fact) || !task.initial().isTrue(fact));
        }
        for (Update update : effect.updates()) {
          linear |= !update.change().isConstant();
        }
      }
      for (int fact : linear ? unchangedFacts(action, task) : List.<Integer>of()) {
        wanted.set(fact);
      }
    }
    wanted.andNot(restored);
    return wanted;
  }

  private static List<Integer> unchangedFacts(Action action, Task task) {
    List<Integer> facts = new ArrayList<>();
    for (Condition part : action.precondition().conjuncts()) {
      if (part instanceof Condition.Literal literal && part.holds(task.initial())) {
        facts.add(literal.fact());
      }
    }
    return facts;
  }

  private @Nullable Action simplify(Action action, int id) {
    List<Integer> unchanged = unchangedFacts(action, task);
    IntFunction<Linear> value =
        fluent ->
            unchanged.stream().anyMatch(fact -> precedence.waitsFor(fluent, fact))
                ? Linear.constant(task.initial().value(fluent))
                : Linear.of(fluent);
    ActionDraft draft = new ActionDraft(withoutImplied(action.precondition()));
    for (Effect effect : action.effects()) {
      // A condition must read what its effect reads, or it no longer shows the sign of a change.
      EffectDraft simpler = draft.when(effect.condition().mapLeaves(leaf -> given(leaf, value)));
      effect.adds().forEach(simpler::add);
      effect.deletes().forEach(simpler::delete);
      for (Update update : effect.updates()) {
        simpler.update(update.fluent(), update.change().substitute(value));
      }
      simpler.charge(effect.cost().substitute(value));
    }
    return draft.build(id, action.name());
  }

  private static Condition given(Condition leaf, IntFunction<Linear> value) {
    return leaf instanceof Condition.Comparison test
        ? Condition.compare(test.expression().substitute(value), test.strict())
        : leaf;
  }

  private Condition withoutImplied(Condition condition) {
    List<Condition> witnesses = new ArrayList<>(condition.conjuncts());
    witnesses.removeIf(this::asksForValue);
    List<Condition> parts = new ArrayList<>(condition.conjuncts());
    parts.removeIf(
        part ->
            asksForValue(part)
                && witnesses.stream()
                    .anyMatch(
                        witness -> precedence.follows(witness, ((Condition.Literal) part).fact())));
    return Condition.all(parts);
  }

  private boolean asksForValue(Condition part) {
    return part instanceof Condition.Literal literal
        && literal.positive()
        && definedFacts.get(literal.fact());
  }
}
