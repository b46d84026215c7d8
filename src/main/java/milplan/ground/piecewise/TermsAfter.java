package milplan.ground.piecewise;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import milplan.ground.piecewise.PiecewiseTerms.Case;
import milplan.math.Linear;
import milplan.pddl.Place;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Effect;

/** The values of trackable terms after one action, as expressions over the state before it. */
final class TermsAfter {
  private final PiecewiseTerms terms;
  private final Action action;
  private final Map<Integer, Linear> known = new HashMap<>();

  TermsAfter(PiecewiseTerms terms, Action action) {
    this.terms = terms;
    this.action = action;
  }

  /**
   * Operands whose maximum is the term's new value. Where none of its own falls, it keeps its value
   * or takes that of a changed operand, so the others are left out.
   *
   * @param before the term's value before the action
   */
  List<Linear> operands(int variable, Linear before) {
    PiecewiseTerms.Term term = terms.term(variable);
    boolean rises = neverFalls(variable);
    List<Linear> operands = new ArrayList<>(rises ? List.of(before) : List.of());
    for (Linear value : term.values()) {
      if (!rises || !changes(value).isEmpty()) {
        operands.add(of(value, term.place()));
      }
    }
    return operands;
  }

  private Linear of(int variable) {
    Linear after = known.get(variable);
    if (after == null) {
      PiecewiseTerms.Term term = terms.term(variable);
      after =
          terms.max(
              term.values().stream().map(value -> of(value, term.place())).toList(), term.place());
      known.put(variable, after);
    }
    return after;
  }

  private Linear of(Linear value, Place place) {
    Linear after = value.substitute(read -> terms.isTerm(read) ? of(read) : Linear.of(read));
    Map<Condition, Linear> changes = changes(value);
    while (!changes.isEmpty()) {
      Condition condition = changes.keySet().iterator().next();
      Condition opposite = condition.negate();
      Linear change = Objects.requireNonNull(changes.remove(condition));
      Linear otherwise = Objects.requireNonNullElse(changes.remove(opposite), Linear.ZERO);
      after =
          after.plus(
              condition.equals(Condition.TRUE)
                  ? change
                  : terms.choice(
                      List.of(new Case(condition, change), new Case(opposite, otherwise)), place));
    }
    return after;
  }

  /** By condition, what the action's effects add to the fluents of the expression. */
  private Map<Condition, Linear> changes(Linear value) {
    Map<Condition, Linear> changes = new LinkedHashMap<>();
    for (Effect effect : action.effects()) {
      Linear change = effect.change(value);
      if (!change.isZero()) {
        changes.merge(effect.condition(), change, Linear::plus);
      }
    }
    return changes;
  }

  /** True only if the action lowers no operand of the term. */
  boolean neverFalls(int variable) {
    return terms.term(variable).values().stream().allMatch(this::neverFalls);
  }

  private boolean neverFalls(Linear value) {
    return terms.isLinear(value)
        && changes(value).entrySet().stream()
            .allMatch(change -> isNonNegative(change.getValue(), change.getKey()));
  }

  /** By the ranges, and at most one comparison that holds where the effect fires. */
  private boolean isNonNegative(Linear change, Condition condition) {
    return terms.range(change).isNonNegative()
        || Stream.of(condition, action.precondition())
            .flatMap(holding -> holding.conjuncts().stream())
            .anyMatch(
                part ->
                    part instanceof Condition.Comparison given
                        && terms.range(change.minus(given.expression())).isNonNegative());
  }
}
