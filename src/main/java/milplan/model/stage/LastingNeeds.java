package milplan.model.stage;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import milplan.analysis.Ranges;
import milplan.limit.WorkMeter;
import milplan.math.Linear;
import milplan.task.Action;
import milplan.task.Condition.Literal;
import milplan.task.Effect;
import milplan.task.Task;

/**
 * Invariants: a variable keeps its initial value until the literals hold that all its writers need.
 * Only literals that nothing undoes count. They tie each period to all before it: a job is done by
 * some day only if its predecessor is, and a site that is not yet bought has all its space.
 */
final class LastingNeeds {
  private final Valuation initial;
  private final Map<Integer, List<Literal>> ofFacts = new TreeMap<>();
  private final Map<Integer, List<Literal>> ofFluents = new TreeMap<>();

  /** The actions have all the effects on the variables that they touch. */
  LastingNeeds(Task task, List<Action> actions, WorkMeter meter) {
    initial = Valuation.initial(task);
    Set<Literal> undone = new HashSet<>();
    for (Action action : actions) {
      for (Effect effect : action.effects()) {
        Operator.achieved(effect).forEach(literal -> undone.add(literal.negate()));
      }
    }
    for (Action action : actions) {
      for (Effect effect : action.effects()) {
        meter.spend(2000);
        List<Literal> lasting = Operator.literals(Ranges.context(action, effect));
        lasting.removeIf(need -> undone.contains(need) || !initial.of(need).isZero());
        for (Literal literal : Operator.achieved(effect)) {
          if (initial.of(literal).isZero()) {
            keepCommon(ofFacts, literal.fact(), lasting);
          }
        }
        effect.updates().forEach(update -> keepCommon(ofFluents, update.fluent(), lasting));
      }
    }
    ofFacts.values().removeIf(List::isEmpty);
    ofFluents.values().removeIf(List::isEmpty);
  }

  private static void keepCommon(Map<Integer, List<Literal>> needs, int key, List<Literal> own) {
    needs.computeIfAbsent(key, unused -> new ArrayList<>(own)).retainAll(own);
  }

  void add(IndicatorModel model, Valuation state) {
    add(model, state, ofFacts, state.facts(), initial.facts());
    add(model, state, ofFluents, state.fluents(), initial.fluents());
  }

  private static void add(
      IndicatorModel model,
      Valuation state,
      Map<Integer, List<Literal>> needs,
      List<Linear> values,
      List<Linear> first) {
    needs.forEach(
        (variable, literals) -> {
          Linear change = values.get(variable).minus(first.get(variable));
          for (Literal literal : literals) {
            Linear lacking = Linear.ONE.minus(state.of(literal));
            model.nonNegativeIf(lacking, change, "lasting-need");
            model.nonNegativeIf(lacking, change.negate(), "lasting-need");
          }
        });
  }
}
