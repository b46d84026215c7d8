package milplan.analysis.stages;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import milplan.analysis.Ranges;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Effect;
import milplan.task.Task;
import milplan.task.Update;

/** Stages of a fluent that only ever moves by one fixed step, such as the size of a fleet. */
public final class Ratchet implements Stages {
  private final int fluent;
  private final Rational start;
  private final Rational step;
  private final Interval range;

  private Ratchet(int fluent, Rational start, Rational step, Interval range) {
    this.fluent = fluent;
    this.start = start;
    this.step = step;
    this.range = range;
  }

  /** The stages of the fluent in plans that keep to these ranges, if it is a ratchet. */
  public static Optional<Stages> of(Task task, Ranges ranges, int fluent) {
    Set<Linear> changes = new HashSet<>();
    for (Action action : task.actions()) {
      for (Effect effect : action.effects()) {
        for (Update update : effect.updates()) {
          if (update.fluent() == fluent) {
            if (action.conditionalEffects().contains(effect) || !update.change().isConstant()) {
              return Optional.empty();
            }
            changes.add(update.change());
          }
        }
      }
    }
    return changes.size() != 1
        ? Optional.empty()
        : Optional.of(
            new Ratchet(
                fluent,
                task.initial().value(fluent),
                changes.iterator().next().constant(),
                ranges.of(fluent)));
  }

  @Override
  public boolean isMove(Action action) {
    return action.effect().updates().stream().anyMatch(update -> update.fluent() == fluent);
  }

  @Override
  public boolean allows(int movesMade, Action action) {
    return range.contains(after(isMove(action) ? movesMade + 1 : movesMade));
  }

  @Override
  public Optional<Rational> value(int movesMade, int other) {
    return other == fluent ? Optional.of(after(movesMade)) : Optional.empty();
  }

  private Rational after(int movesMade) {
    return start.plus(step.times(movesMade));
  }
}
