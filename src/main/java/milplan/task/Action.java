package milplan.task;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import milplan.math.Rational;
import org.jspecify.annotations.Nullable;

/**
 * A ground action. Among the effects that fire, an add wins over a delete, and updates and costs
 * add up; the precondition already excludes states where two numeric effects would conflict.
 *
 * @param id the position in {@link Task#actions()}
 * @param effect the unconditional effect, whose condition is TRUE
 */
public record Action(
    int id, Name name, Condition precondition, Effect effect, List<Effect> conditionalEffects) {
  public Action {
    conditionalEffects = List.copyOf(conditionalEffects);
  }

  /** The unconditional effect, then the conditional ones. */
  public List<Effect> effects() {
    return conditionalEffects.isEmpty()
        ? List.of(effect)
        : Stream.concat(Stream.of(effect), conditionalEffects.stream()).toList();
  }

  /** Whether it changes the same and costs the same in every state. */
  public boolean isConstant() {
    return conditionalEffects.isEmpty()
        && effect.cost().isConstant()
        && effect.updates().stream().allMatch(update -> update.change().isConstant());
  }

  /** The same action with its precondition and each of its effects rewritten. */
  public Action map(UnaryOperator<Condition> conditions, UnaryOperator<Effect> effects) {
    return new Action(
        id,
        name,
        conditions.apply(precondition),
        effects.apply(effect),
        conditionalEffects.stream().map(effects).toList());
  }

  public Rational cost(State before) {
    Rational cost = Rational.ZERO;
    for (Effect part : effects()) {
      if (part.condition().holds(before)) {
        cost = cost.plus(part.cost().evaluate(before::value));
      }
    }
    return cost;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Action that
            && id == that.id
            && name.equals(that.name)
            && precondition.equals(that.precondition)
            && effect.equals(that.effect)
            && conditionalEffects.equals(that.conditionalEffects));
  }

  /** Actions are keys in hot maps, and the id already tells those of one task apart. */
  @Override
  public int hashCode() {
    return id;
  }

  @Override
  public String toString() {
    return name.toString();
  }
}
