package milplan.task;

import java.util.List;
import milplan.math.Rational;

/**
 * The ground task ⟨V_p, V_n, A, I, G⟩. Facts, fluents and actions are known by their positions.
 * Every fluent has a value in every state; undefined values are compiled into facts.
 *
 * <p>A plan costs {@code initialCost} plus the costs of its actions, and is always minimized: the
 * metric is folded into the effects' costs, negated where the user maximizes.
 */
public record Task(
    List<Name> facts,
    List<Fluent> fluents,
    List<Action> actions,
    State initial,
    Condition goal,
    Rational initialCost)
    implements GroundTask {
  public Task {
    facts = List.copyOf(facts);
    fluents = List.copyOf(fluents);
    actions = List.copyOf(actions);
  }

  public Task withGoal(Condition other) {
    return new Task(facts, fluents, actions, initial, other, initialCost);
  }

  public Task withoutActions(Condition other) {
    return new Task(facts, fluents, List.of(), initial, other, initialCost);
  }

  @Override
  public State after(State state, Action action) {
    return state.after(action);
  }
}
