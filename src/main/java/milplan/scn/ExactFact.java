package milplan.scn;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import milplan.math.Linear;
import milplan.milp.Model;
import milplan.scn.reach.Envelope;
import milplan.scn.reach.Interference;
import milplan.task.Action;
import milplan.task.Condition.Literal;
import milplan.task.Name;

/**
 * A variable x(p, t) that is 1 exactly where a fact holds. It stands in for the state-change
 * variables where (11), which may forget a true fact, is not enough.
 */
final class ExactFact {
  private final Interference interference;
  private final Literal fact;
  private final Name subject;
  private final Map<Literal, Set<Integer>> requirers;

  ExactFact(Envelope envelope, int fact, Map<Literal, Set<Integer>> requirers) {
    this.interference = envelope.interference();
    this.fact = new Literal(fact, true);
    this.subject = envelope.task().facts().get(fact);
    this.requirers = requirers;
  }

  /** Adds the rows, the fact's preconditions among them, and returns x(p, t) for each step. */
  List<Linear> addTo(List<TimeStep> steps) {
    List<Linear> truth = new ArrayList<>();
    for (TimeStep step : steps) {
      boolean possible = step.layer.admits(fact);
      boolean open = possible && step.layer.admits(fact.negate());
      truth.add(
          open ? step.model.binary(step.name("x", subject)) : possible ? Linear.ONE : Linear.ZERO);
    }
    for (int t = 0; t + 1 < steps.size(); t++) {
      Linear before = truth.get(t);
      Linear after = truth.get(t + 1);
      transition(steps.get(t), fact, before, after);
      transition(steps.get(t), fact.negate(), Linear.ONE.minus(before), Linear.ONE.minus(after));
    }
    return truth;
  }

  /** The rows that keep one literal from holding without cause; its opposite gives the rest. */
  private void transition(TimeStep step, Literal literal, Linear before, Linear after) {
    Model model = step.model;
    Set<Integer> needing = requirers.getOrDefault(literal, Set.of());
    Set<Integer> consumers = new LinkedHashSet<>();
    for (int id : interference.achievers(literal.negate())) {
      Action action = step.task.actions().get(id);
      // An add wins over a delete of the same action.
      Linear overriding =
          literal.positive() ? Linear.sum(achieving(step, action, literal)) : Linear.ZERO;
      for (Linear on : achieving(step, action, literal.negate())) {
        if (needing.contains(id) && overriding.isZero() && on.equals(step.applied(id))) {
          consumers.add(id);
        } else {
          model.atMost(
              after,
              Linear.ONE.minus(on).plus(overriding),
              step.name("falsified", subject, action));
        }
      }
    }
    // At most one of them is applied, by (10), and then nothing achieves the literal.
    Linear consumed = Linear.sum(step.applied(consumers));
    Linear.Builder achieved = Linear.builder();
    for (int id : interference.achievers(literal)) {
      if (!needing.contains(id)) {
        achieving(step, step.task.actions().get(id), literal).forEach(achieved::add);
      }
    }
    model.atMost(after, before.minus(consumed).plus(achieved.build()), step.name("frame", subject));
    if (!consumed.isZero()) {
      model.atMost(consumed, before, step.name("required", subject));
      model.atMost(after.plus(consumed), Linear.ONE, step.name("falsified", subject));
    }
    for (Linear action :
        step.applied(needing.stream().filter(id -> !consumers.contains(id)).toList())) {
      model.atMost(action.plus(consumed), before, step.name("required", subject));
    }
  }

  /** The switches of the action's effects that make the literal true. */
  private static List<Linear> achieving(TimeStep step, Action action, Literal literal) {
    return step.firings(action).stream()
        .filter(
            firing ->
                (literal.positive() ? firing.effect().adds() : firing.effect().deletes())
                    .contains(literal.fact()))
        .map(TimeStep.Firing::on)
        .filter(on -> !on.isZero())
        .toList();
  }
}
