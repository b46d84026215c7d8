package milplan.model.stage;

import java.util.ArrayList;
import java.util.List;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Condition.Literal;
import milplan.task.Effect;

/**
 * One case of an action in one stage. Wherever its precondition holds in that stage, it does what
 * the task's action of the same id does.
 *
 * @param index its position among the operators of the stage
 * @param test tells it from the action's other cases
 * @param isWhole false if it lacks effects that the stage accounts for in another way
 * @param needs the literals that the precondition demands outright
 */
record Operator(int index, Action action, Condition test, boolean isWhole, List<Literal> needs) {
  Operator(int index, Action action, Condition test, boolean isWhole) {
    this(index, action, test, isWhole, literals(action.precondition()));
  }

  static List<Literal> literals(Condition condition) {
    List<Literal> literals = new ArrayList<>();
    for (Condition conjunct : condition.conjuncts()) {
      if (conjunct instanceof Literal literal) {
        literals.add(literal);
      }
    }
    return literals;
  }

  /** The literals that the effect makes true; an add of another effect can still undo a delete. */
  static List<Literal> achieved(Effect effect) {
    List<Literal> literals = new ArrayList<>();
    effect.adds().forEach(fact -> literals.add(new Literal(fact, true)));
    effect.deletes().forEach(fact -> literals.add(new Literal(fact, false)));
    return literals;
  }

  /** The literals that hold before or after each of its applications. */
  List<Literal> implied() {
    List<Literal> implied = new ArrayList<>(needs);
    action.effect().adds().forEach(fact -> implied.add(new Literal(fact, true)));
    return implied;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Operator that && index == that.index;
  }

  @Override
  public int hashCode() {
    return index;
  }
}
