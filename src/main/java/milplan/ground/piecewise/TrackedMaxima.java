package milplan.ground.piecewise;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import milplan.ground.simplify.ActionDraft;
import milplan.limit.Deadline;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;

/**
 * Keeps helper fluents equal to their maxima in every state: each action that changes an operand
 * also updates the helper, and pays for that where the metric reads it.
 */
public final class TrackedMaxima {
  /** The comparisons that a term of the metric may need for each action that changes it. */
  private static final int COMPARISONS_PER_ACTION = 25;

  /** The comparisons that a term of the metric may need besides. */
  private static final int SPARE_COMPARISONS = 20_000;

  private final PiecewiseTerms terms;
  private final List<Action> actions;
  private final Deadline deadline;

  /** By fluent, the actions that update it; filled when first asked for. */
  private final Map<Integer, List<Action>> writers = new HashMap<>();

  public TrackedMaxima(PiecewiseTerms terms, List<Action> actions, Deadline deadline) {
    this.terms = terms;
    this.actions = actions;
    this.deadline = deadline;
  }

  /**
   * The metric with helper fluents in place of some terms. A term that can fall is left, since its
   * changes would be negative costs, which few methods can bound.
   *
   * @param all whether to track every term that can be tracked
   */
  public Linear track(Linear metric, boolean all) {
    return metric.substitute(
        read ->
            Linear.of(
                terms.isTerm(read)
                        && terms.term(read).trackable()
                        && (all || (metric.weightOf(read).signum() > 0 && risesInFewCases(read)))
                    ? terms.track(read)
                    : read));
  }

  private boolean risesInFewCases(int variable) {
    int[] changing = changing(variable).stream().toArray();
    double allowed = SPARE_COMPARISONS + (double) COMPARISONS_PER_ACTION * changing.length;
    for (int id : changing) {
      deadline.check();
      TermsAfter after = new TermsAfter(terms, actions.get(id));
      if (!after.neverFalls(variable)) {
        return false;
      }
      allowed -= terms.comparisons(after.operands(variable, Linear.ZERO));
    }
    return allowed >= 0;
  }

  /** The actions with their updates of all helpers. No term is tracked after this. */
  public List<Action> updatedActions(Linear metric) {
    Map<Integer, ActionDraft> drafts = new HashMap<>();
    terms
        .finishTracking()
        .forEach(
            (variable, helper) -> {
              for (int id : changing(variable).stream().toArray()) {
                Action action = actions.get(id);
                Linear before = Linear.of(helper);
                List<Linear> operands = new TermsAfter(terms, action).operands(variable, before);
                Linear change = terms.max(operands, terms.term(variable).place()).minus(before);
                ActionDraft draft = drafts.computeIfAbsent(id, unused -> ActionDraft.of(action));
                Rational price = metric.weightOf(helper);
                terms.split(
                    Condition.TRUE,
                    change,
                    (condition, part) -> draft.when(condition).update(helper, part, price));
              }
            });
    List<Action> updated = new ArrayList<>();
    for (Action action : actions) {
      deadline.check();
      ActionDraft draft = drafts.get(action.id());
      Action built = draft == null ? action : draft.build(action.id(), action.name());
      if (built != null) {
        updated.add(
            new Action(
                updated.size(),
                built.name(),
                built.precondition(),
                built.effect(),
                built.conditionalEffects()));
      }
    }
    return updated;
  }

  /** The actions that update a fluent that the term reads, however deep. */
  private BitSet changing(int variable) {
    if (writers.isEmpty()) {
      for (Action action : actions) {
        action.effects().stream()
            .flatMap(effect -> effect.updates().stream())
            .forEach(
                update ->
                    writers
                        .computeIfAbsent(update.fluent(), unused -> new ArrayList<>())
                        .add(action));
      }
    }
    BitSet found = new BitSet();
    collect(variable, new HashSet<>(), found);
    return found;
  }

  private void collect(int variable, Set<Integer> seen, BitSet found) {
    if (!seen.add(variable)) {
      return;
    }
    if (terms.isTerm(variable)) {
      for (Linear value : terms.term(variable).values()) {
        value.variables().forEach(read -> collect(read, seen, found));
      }
    } else {
      writers.getOrDefault(variable, List.of()).forEach(action -> found.set(action.id()));
    }
  }
}
