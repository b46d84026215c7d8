package milplan.search.pruning;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Predicate;
import milplan.analysis.Ranges;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.search.space.Space;
import milplan.search.space.StateTable;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Condition.Comparison;
import milplan.task.Effect;
import milplan.task.Task;
import milplan.task.Update;

/**
 * The fluents of which more (or less) never hurts. Where two states differ only in these, and one
 * has at least as much of each, it can follow any plan of the other at no greater cost.
 */
public final class Resources {
  private final BitSet wantedHigh = new BitSet();
  private final BitSet wantedLow = new BitSet();

  /** By slot: 1 where more is better, −1 where less is, and 0 where states must agree. */
  private final int[] directions;

  private Resources(int[] directions) {
    this.directions = directions;
  }

  /** No fluent counts as a resource. */
  static Resources none(Space space) {
    return new Resources(new int[space.layout().width()]);
  }

  /** No action may have a negative cost. */
  public Resources(Space space) {
    Task task = space.task();
    Ranges ranges = Ranges.unknown(task);
    wantTrue(task.goal());
    for (Action action : task.actions()) {
      space.meter().spend(1000 + 4000L * action.conditionalEffects().size());
      for (Condition conjunct : action.precondition().conjuncts()) {
        if (!guardsRefill(conjunct, action)) {
          wantTrue(conjunct);
        }
      }
      for (Effect effect : action.effects()) {

        wantForTest(effect, ranges);
        want(effect.cost(), false);
      }
    }
    for (int known = -1; known < wantedHigh.cardinality() + wantedLow.cardinality(); ) {
      known = wantedHigh.cardinality() + wantedLow.cardinality();
      task.actions().forEach(this::passToInputs);
      space.meter().spend(100L * space.actionCount());
    }
    int[] byFluent = new int[task.fluents().size()];
    Arrays.setAll(byFluent, it -> Boolean.compare(wantedHigh.get(it), wantedLow.get(it)));
    new Conservation(space, byFluent).conserved().stream().forEach(fluent -> byFluent[fluent] = 0);
    directions = new int[space.layout().width()];
    System.arraycopy(byFluent, 0, directions, space.layout().slot(0), byFluent.length);
  }

  /**
   * Two states must agree on an effect's test, with two exceptions. A max or a min is monotone in
   * what it compares, whichever way the test goes. And a fee is only ever better avoided.
   */
  private void wantForTest(Effect effect, Ranges ranges) {
    Condition test = effect.condition();
    if (test.equals(Condition.TRUE)) {
      return;
    }
    Predicate<Linear> isClipped =
        it ->
            ranges.addsPositivePart(test, it, Condition.TRUE)
                || ranges.addsPositivePart(test, it.negate(), Condition.TRUE);
    boolean isMonotone =
        effect.adds().isEmpty()
            && effect.deletes().isEmpty()
            && effect.updates().stream().map(Update::change).allMatch(isClipped);
    if (!isMonotone || !isClipped.test(effect.cost())) {
      wantTrue(test.negate());
      if (!isMonotone || !ranges.of(effect.cost(), test).isNonNegative()) {
        wantTrue(test);
      }
    }
  }

  /**
   * Whether the action only sets v to a constant and this test fails only where v is already there
   * or beyond. A state that fails it skips the action and stays ahead.
   */
  private static boolean guardsRefill(Condition test, Action action) {
    Effect effect = action.effect();
    if (!(test instanceof Comparison comparison)
        || !action.conditionalEffects().isEmpty()
        || !effect.adds().isEmpty()
        || !effect.deletes().isEmpty()
        || effect.updates().size() != 1) {
      return false;
    }
    Update refill = effect.updates().get(0);
    Linear slack = comparison.expression();
    Rational weight = slack.weightOf(refill.fluent());
    return slack.size() == 1
        && !weight.isZero()
        && refill.result().isConstant()
        && comparison.accepts(slack.evaluate(v -> refill.result().constant()).plus(weight.abs()));
  }

  /** Where updates can add up, each change must be monotone; otherwise only the result. */
  private void passToInputs(Action action) {
    if (action.isConstant()) {
      return;
    }
    Int2IntOpenHashMap writers = new Int2IntOpenHashMap();
    action
        .effects()
        .forEach(it -> it.updates().forEach(update -> writers.addTo(update.fluent(), 1)));
    for (Effect effect : action.effects()) {
      for (Update update : effect.updates()) {
        if (!update.change().isConstant()) {
          Linear inputs = writers.get(update.fluent()) == 1 ? update.result() : update.change();
          if (wantedHigh.get(update.fluent())) {
            want(inputs, true);
          }
          if (wantedLow.get(update.fluent())) {
            want(inputs, false);
          }
        }
      }
    }
  }

  private void wantTrue(Condition condition) {
    condition.forEachLeaf(
        leaf -> {
          if (leaf instanceof Comparison comparison) {
            want(comparison.expression(), true);
          }
        });
  }

  private void want(Linear expression, boolean high) {
    for (int term = 0; term < expression.size(); term++) {
      boolean rises = expression.weight(term).signum() > 0;
      (rises == high ? wantedHigh : wantedLow).set(expression.variable(term));
    }
  }

  public boolean isEmpty() {
    return Arrays.stream(directions).allMatch(direction -> direction == 0);
  }

  /** A hash of everything but the resources. */
  public long key(long[] state) {
    long key = 0;
    for (int slot = 0; slot < state.length; slot++) {
      if (directions[slot] == 0) {
        key = StateTable.mix(key, state[slot]);
      }
    }
    return key;
  }

  /** A number that is no smaller for a state than for those that it dominates. */
  float wealth(long[] state) {
    double wealth = 0;
    for (int slot = 0; slot < state.length; slot++) {
      wealth += directions[slot] * (double) state[slot];
    }
    return (float) wealth;
  }

  public boolean dominates(long[] rich, long[] poor) {
    for (int slot = 0; slot < rich.length; slot++) {
      if (rich[slot] != poor[slot]
          && Long.signum(Long.compare(rich[slot], poor[slot])) != directions[slot]) {
        return false;
      }
    }
    return true;
  }
}
