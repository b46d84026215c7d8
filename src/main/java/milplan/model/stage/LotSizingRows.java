package milplan.model.stage;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Condition.Literal;

/**
 * The (l, S) inequalities of lot sizing: what is due before the next set-up has been made already.
 * A set-up is a literal that a producer needs. With P(k) for all that is made up to stage k, and
 * D(k) for a lower bound on it, for all k ≤ l:
 *
 * <pre>P(k − 1) ≥ D(k − 1) + Σ_{t = k..l} (D(t) − D(t − 1)) · (1 − set-ups in stages k..t)</pre>
 *
 * The terms from the first set-up on are not positive, and until then P does not change.
 */
final class LotSizingRows {
  /** The most stages that one row spans. Longer rows are many, and seldom tight. */
  private static final int MOST_SPAN = 8;

  /**
   * A switch that is on if a producer is applied.
   *
   * @param atStart the part of it that was on in the stage before too
   */
  record SetUp(Linear on, Linear atStart) {}

  /**
   * What one stage or step adds to a quantity.
   *
   * @param made the sum of the constant rises
   * @param other the sum of all other changes
   * @param setUps the producers' switches; one without a literal is the producer's own count
   */
  record Production(Linear made, Linear other, Map<Object, SetUp> setUps) {}

  private final IndicatorModel model;
  private final List<Stage.Result> parts;

  LotSizingRows(IndicatorModel model, List<Stage.Result> parts) {
    this.model = model;
    this.parts = parts;
  }

  /** The columns' bounds give D, so they should be as narrow as they get. */
  void add() {
    parts.stream()
        .flatMap(part -> part.stage().setUps().keySet().stream())
        .flatMap(operator -> operator.action().effect().updates().stream())
        .filter(update -> update.change().isConstant() && !update.change().isZero())
        .filter(update -> parts.get(0).stage().totals.isStock(update.fluent()))
        .map(it -> Linear.of(it.fluent()).times(Rational.of(it.change().constant().signum())))
        .distinct()
        .forEach(this::add);
  }

  private void add(Linear quantity) {
    List<Linear> made = new ArrayList<>(List.of(Linear.ZERO));
    List<Rational> due = new ArrayList<>(List.of(Rational.ZERO));
    List<Map<Object, SetUp>> setUps = new ArrayList<>(List.of(Map.of()));
    Rational mostOther = parts.get(0).stage().before.of(quantity).constant();
    Map<Object, SetUp> previous = Map.of();
    Valuation lastEnd = parts.get(0).stage().before;
    for (Stage.Result part : parts) {
      Production production = production(part, quantity, previous, lastEnd);
      Rational other = model.range(production.other).upper();
      if (other == null) {
        break;
      }
      mostOther = mostOther.plus(other);
      if (!part.stage().order.isStep()) {
        previous = production.setUps;
        lastEnd = part.end();
        Linear total = made.get(made.size() - 1).plus(production.made);
        made.add(total);
        setUps.add(production.setUps);
        due.add(due.get(due.size() - 1));
      }
      int last = due.size() - 1;
      Rational least = model.range(part.end().of(quantity)).lower();
      if (least != null && !made.get(last).isConstant()) {
        Rational unit = made.get(last).weightGcd();
        due.set(last, due.get(last).max(least.minus(mostOther).dividedBy(unit).ceil().times(unit)));
      }
    }
    for (int first = 1; first < due.size(); first++) {
      addFrom(first, made.get(first - 1), due, setUps);
    }
  }

  private void addFrom(int first, Linear made, List<Rational> due, List<Map<Object, SetUp>> all) {
    Linear owed = Linear.constant(due.get(first - 1));
    Linear.Builder setUps = Linear.builder();
    for (int last = first; last < Math.min(due.size(), first + MOST_SPAN); last++) {
      for (SetUp setUp : all.get(last).values()) {
        setUps.add(last == first ? setUp.on : setUp.on.minus(setUp.atStart));
      }
      Rational demand = due.get(last).minus(due.get(last - 1));
      if (demand.signum() > 0) {
        owed = owed.plus(Linear.ONE.minus(setUps.build()).times(demand));
        model.atMost(owed, made, "lot-sizing");
      }
    }
  }

  private Production production(
      Stage.Result part, Linear quantity, Map<Object, SetUp> previous, Valuation lastEnd) {
    Stage stage = part.stage();
    Linear.Builder made = Linear.builder();
    Linear.Builder other =
        Linear.builder().add(stage.start.of(quantity).minus(stage.before.of(quantity)));
    Map<Object, SetUp> setUps = new LinkedHashMap<>();
    for (StageEffects.Change change : part.effects().changes(quantity)) {
      if (stage.order.isStep() || !change.each().isPoint() || change.each().isNonPositive()) {
        other.add(change.total());
        continue;
      }
      made.add(change.count(), change.each().min());
      Literal need = stage.setUps().get(change.operator());
      if (need == null) {
        setUps.put(change.operator(), new SetUp(change.count(), Linear.ZERO));
      } else {
        Linear atStart = stage.start.of(need);
        boolean isCarriedOver = previous.containsKey(need) && lastEnd.of(need).equals(atStart);
        setUps.put(
            need, new SetUp(part.facts().reached(need), isCarriedOver ? atStart : Linear.ZERO));
      }
    }
    return new Production(made.build(), other.build(), setUps);
  }
}
