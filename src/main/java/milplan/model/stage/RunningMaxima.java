package milplan.model.stage;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import milplan.analysis.Footprint;
import milplan.analysis.Ranges;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Condition.Comparison;
import milplan.task.Effect;
import milplan.task.Task;
import milplan.task.Update;

/**
 * Fluents that a stage only raises to the greatest of some values, as a peak or a makespan: {@code
 * (when (> e m) (assign m e))}. Such a fluent takes its last value at the start of the stage, and
 * each of these effects becomes the precondition m ≥ e. A running minimum is the mirror image.
 */
final class RunningMaxima {
  /**
   * @param sign 1 for a maximum, −1 for a minimum
   * @param price the cost of each unit by which the fluent rises
   */
  private record Maximum(int fluent, int sign, Rational price) {}

  private final Task task;
  private final Ranges ranges;
  private final Map<Integer, Maximum> maxima = new TreeMap<>();

  /** The actions are those of the stage, and the ranges hold throughout it. */
  RunningMaxima(Task task, Ranges ranges, List<Action> actions) {
    this.task = task;
    this.ranges = ranges;
    Set<Integer> others = new HashSet<>();
    List<Action> rest = new ArrayList<>();
    for (Action action : actions) {
      List<Effect> plain = new ArrayList<>();
      Set<Integer> raised = new HashSet<>();
      for (Effect effect : action.conditionalEffects()) {
        Maximum found = maximum(action, effect).orElse(null);
        if (found == null) {
          plain.add(effect);
        } else {
          if (!raised.add(found.fluent)
              || !found.equals(maxima.computeIfAbsent(found.fluent, unused -> found))) {
            others.add(found.fluent);
          }
          effect
              .updates()
              .get(0)
              .change()
              .variables()
              .filter(it -> it != found.fluent)
              .forEach(others::add);
        }
      }
      rest.add(
          new Action(action.id(), action.name(), action.precondition(), action.effect(), plain));
    }
    if (!maxima.isEmpty()) {
      rest.forEach(action -> Footprint.touchedBy(action).fluents().forEach(others::add));
      maxima.values().removeIf(it -> others.contains(it.fluent) || mayPayToExceed(it));
    }
  }

  private Optional<Maximum> maximum(Action action, Effect effect) {
    if (!(effect.condition() instanceof Comparison test)
        || effect.updates().size() != 1
        || !effect.adds().isEmpty()
        || !effect.deletes().isEmpty()) {
      return Optional.empty();
    }
    int fluent = effect.updates().get(0).fluent();
    Linear change = effect.updates().get(0).change();
    Rational price = effect.cost().weightOf(fluent).negate();
    int sign = -test.expression().weightOf(fluent).signum();
    if (sign == 0
        || !change.weightOf(fluent).equals(Rational.MINUS_ONE)
        || !effect.cost().equals(change.times(price))) {
      return Optional.empty();
    }
    Linear rise = change.times(Rational.of(sign));
    return ranges.addsPositivePart(test, rise, action.precondition())
        ? Optional.of(new Maximum(fluent, sign, price))
        : Optional.empty();
  }

  /** The model may take a value beyond the true one, which is of use only where that can pay. */
  private boolean mayPayToExceed(Maximum maximum) {
    boolean[] pays = {maximum.price.signum() * maximum.sign < 0};
    Consumer<Condition> check =
        leaf ->
            pays[0] |=
                leaf instanceof Comparison it
                    && it.expression().weightOf(maximum.fluent).signum() == maximum.sign;
    task.goal().forEachLeaf(check);
    for (Action action : task.actions()) {
      ranges.meter().spend(200);
      action.precondition().forEachLeaf(check);
      pays[0] |= action.effect().cost().weightOf(maximum.fluent).signum() == -maximum.sign;
      for (Effect effect : action.effects()) {
        for (Update update : effect.updates()) {
          pays[0] |=
              update.fluent() != maximum.fluent
                  && !update.change().weightOf(maximum.fluent).isZero();
        }
      }
    }
    return pays[0];
  }

  /** The action with preconditions in place of the effects that raise a maximum. */
  Action rewritten(Action action) {
    List<Condition> needs = new ArrayList<>(List.of(action.precondition()));
    List<Effect> kept = new ArrayList<>();
    for (Effect effect : action.conditionalEffects()) {
      Maximum maximum =
          effect.updates().size() == 1 ? maxima.get(effect.updates().get(0).fluent()) : null;
      if (maximum == null) {
        kept.add(effect);
      } else {
        Linear room = effect.updates().get(0).change().times(Rational.of(-maximum.sign));
        needs.add(Condition.compare(room, false));
      }
    }
    return needs.size() == 1
        ? action
        : new Action(action.id(), action.name(), Condition.all(needs), action.effect(), kept);
  }

  /** The state with each maximum at its last value. What that costs is added to the cost. */
  Valuation raised(Valuation start, IndicatorModel model, Ranges everywhere, Linear.Builder cost) {
    List<Linear> values = new ArrayList<>(start.fluents());
    for (Maximum maximum : maxima.values()) {
      int fluent = maximum.fluent;
      Interval first = model.range(values.get(fluent));
      Interval onward =
          maximum.sign > 0 ? new Interval(first.lower(), null) : new Interval(null, first.upper());
      Linear last =
          model.variable(
              onward.intersect(everywhere.of(fluent)),
              task.fluents().get(fluent).integral(),
              "peak");
      Linear change = last.minus(values.set(fluent, last));
      model.atMost(Linear.ZERO, change.times(Rational.of(maximum.sign)), "peak");
      cost.add(change, maximum.price);
    }
    return new Valuation(start.facts(), values);
  }
}
