package milplan.model.stage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import milplan.analysis.Ranges;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Condition.Comparison;
import milplan.task.Condition.Literal;
import milplan.task.Effect;
import milplan.task.Update;

/** The values that each variable may have in one stage, by the delete and interval relaxation. */
final class StageReach {
  private final Ranges everywhere;
  private final BitSet mayBeTrue = new BitSet();
  private final BitSet mayBeFalse = new BitSet();
  private final Interval[] values;
  private boolean hasGrown;

  /** Only the values at the start. */
  StageReach(IndicatorModel model, Valuation start, Ranges everywhere) {
    this.everywhere = everywhere;
    model.meter().spend(200L * (start.facts().size() + start.fluents().size()));
    for (int fact = 0; fact < start.facts().size(); fact++) {
      Interval truth = model.range(start.facts().get(fact));
      mayBeTrue.set(fact, truth.contains(Rational.ONE));
      mayBeFalse.set(fact, truth.contains(Rational.ZERO));
    }
    values = start.fluents().stream().map(model::range).toArray(Interval[]::new);
  }

  /** Adds the values that the fluents have in another state. */
  void include(IndicatorModel model, Valuation state) {
    model.meter().spend(200L * values.length);
    Arrays.setAll(values, fluent -> values[fluent].hull(model.range(state.fluents().get(fluent))));
  }

  /** Adds all that any sequence of these actions can reach, and returns those that may apply. */
  List<Action> grow(List<Action> actions) {
    List<Action> waiting = actions;
    List<Action> applicable = new ArrayList<>();
    List<Action> stateDependent = new ArrayList<>();
    for (hasGrown = true; hasGrown; ) {
      hasGrown = false;
      stateDependent.forEach(this::apply);
      List<Action> left = new ArrayList<>();
      for (Action action : waiting) {
        if (admits(action.precondition())) {
          applicable.add(action);
          apply(action);
          if (!action.isConstant()) {
            stateDependent.add(action);
          }
        } else {
          left.add(action);
        }
      }
      waiting = left;
    }
    applicable.sort(Comparator.comparingInt(Action::id));
    return applicable;
  }

  private void apply(Action action) {
    for (Effect effect : action.effects()) {
      everywhere.meter().spend(300 + 300L * effect.updates().size());
      if (admits(effect.condition())) {
        effect.adds().forEach(fact -> add(mayBeTrue, fact));
        effect.deletes().forEach(fact -> add(mayBeFalse, fact));
        effect.updates().forEach(this::widen);
      }
    }
  }

  private void add(BitSet facts, int fact) {
    hasGrown |= !facts.get(fact);
    facts.set(fact);
  }

  /** An end that can move at all moves to that of the fluent's range. */
  private void widen(Update update) {
    Interval change = update.change().range(fluent -> values[fluent]);
    Interval old = values[update.fluent()];
    Interval range = everywhere.of(update.fluent());
    Interval wider =
        old.hull(
            new Interval(
                change.isNonNegative() ? old.lower() : range.lower(),
                change.isNonPositive() ? old.upper() : range.upper()));
    hasGrown |= !wider.equals(old);
    values[update.fluent()] = wider;
  }

  /** False only if the condition holds nowhere in the stage. */
  boolean admits(Condition condition) {
    everywhere.meter().spend(condition instanceof Comparison ? 250 : 25);
    if (condition instanceof Literal literal) {
      return (literal.positive() ? mayBeTrue : mayBeFalse).get(literal.fact());
    }
    if (condition instanceof Comparison comparison) {
      Rational most = comparison.expression().range(fluent -> values[fluent]).upper();
      return most == null || comparison.accepts(most);
    }
    boolean isConjunction = condition instanceof Condition.All;
    for (Condition part :
        condition instanceof Condition.Any any ? any.parts() : condition.conjuncts()) {
      if (admits(part) != isConjunction) {
        return !isConjunction;
      }
    }
    return isConjunction;
  }

  Ranges ranges() {
    return everywhere.narrowed(fluent -> values[fluent]);
  }

  /** The action without the tests that are settled here, and with each fixed fluent's value. */
  Action specialized(Action action) {
    return action.map(this::specialized, this::specialized);
  }

  private Effect specialized(Effect effect) {
    everywhere.meter().spend(1000 + 700L * effect.updates().size());
    return new Effect(
        specialized(effect.condition()),
        effect.adds(),
        effect.deletes(),
        effect.updates().stream()
            .map(update -> new Update(update.fluent(), specialized(update.change())))
            .toList(),
        specialized(effect.cost()));
  }

  private Condition specialized(Condition condition) {
    return condition.mapLeaves(
        leaf -> {
          everywhere.meter().spend(700);
          if (!admits(leaf) || !admits(leaf.negate())) {
            return admits(leaf) ? Condition.TRUE : Condition.FALSE;
          }
          return leaf instanceof Comparison comparison
              ? Condition.compare(specialized(comparison.expression()), comparison.strict())
              : leaf;
        });
  }

  private Linear specialized(Linear expression) {
    return expression.variables().noneMatch(fluent -> values[fluent].isPoint())
        ? expression
        : expression.substitute(
            it -> values[it].isPoint() ? Linear.constant(values[it].min()) : Linear.of(it));
  }
}
