package milplan.scn;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import milplan.math.Linear;
import milplan.milp.Model;
import milplan.scn.reach.Envelope;
import milplan.task.Condition.Literal;

/**
 * (1), (3)–(9) and (11): the state-change variables of one fact. A negative literal is a complement
 * fact, which deletes add and adds delete. Only unconditional effects may change the fact.
 */
final class StateChanges {
  /** The sets pnd, anp and pd, and the actions that delete the fact without requiring it. */
  private final List<Integer> pnd = new ArrayList<>();

  private final List<Integer> anp = new ArrayList<>();
  private final List<Integer> pd = new ArrayList<>();
  private final List<Integer> blind = new ArrayList<>();

  private final Literal fact;
  private final String subject;

  StateChanges(Envelope envelope, Literal fact, Set<Integer> requirers) {
    this.fact = fact;
    this.subject = (fact.positive() ? "" : "not ") + envelope.task().facts().get(fact.fact());
    Set<Integer> deleters = envelope.interference().achievers(fact.negate());
    requirers.forEach(action -> (deleters.contains(action) ? pd : pnd).add(action));
    envelope.interference().achievers(fact).stream()
        .filter(action -> !requirers.contains(action))
        .forEach(anp::add);
    deleters.stream().filter(action -> !requirers.contains(action)).forEach(blind::add);
  }

  /** Adds the rows, and returns uᵃ + uᵖᵃ + uᵐ for each step: positive only if the fact holds. */
  List<Linear> addTo(List<TimeStep> steps) {
    List<Linear> holds = new ArrayList<>();
    // (1), with uᵖᵃ, uᵐ and uᵖᵈ zero at step 0.
    holds.add(fact.holds(steps.get(0).task.initial()) ? Linear.ONE : Linear.ZERO);
    for (int t = 0; t + 1 < steps.size(); t++) {
      holds.add(transition(steps.get(t), steps.get(t + 1), holds.get(t)));
    }
    return holds;
  }

  private Linear transition(TimeStep step, TimeStep next, Linear held) {
    Model model = step.model;
    Linear required = any(step, step.applied(pnd), next.name("upa", subject), "c3", "c6");
    Linear added = any(step, step.applied(anp), next.name("ua", subject), "c4", "c7");
    Linear consumers = Linear.sum(step.applied(pd));
    Linear consumed = consumers.isZero() ? Linear.ZERO : model.binary(next.name("upd", subject));
    Linear maintained = held.isZero() ? Linear.ZERO : model.binary(next.name("um", subject));
    model.equal(consumers, consumed, step.name("c5", subject));
    model.atMost(added.plus(maintained).plus(consumed), Linear.ONE, next.name("c8", subject));
    model.atMost(required.plus(maintained).plus(consumed), Linear.ONE, next.name("c9", subject));
    model.atMost(required.plus(maintained).plus(consumed), held, step.name("c11", subject));
    for (Linear deleter : maintained.isZero() ? List.<Linear>of() : step.applied(blind)) {
      model.atMost(maintained, Linear.ONE.minus(deleter), step.name("blind", subject));
    }
    return added.plus(required).plus(maintained);
  }

  /** A variable that is 1 exactly if one of the actions is applied: (3) and (6), or (4) and (7). */
  private Linear any(
      TimeStep step, List<Linear> actions, Supplier<String> name, String onlyIf, String ifAny) {
    if (actions.isEmpty()) {
      return Linear.ZERO;
    }
    Linear any = step.model.binary(name);
    step.model.atLeast(Linear.sum(actions), any, step.name(onlyIf, subject));
    actions.forEach(action -> step.model.atMost(action, any, step.name(ifAny, subject)));
    return any;
  }
}
