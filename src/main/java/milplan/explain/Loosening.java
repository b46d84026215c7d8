package milplan.explain;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import milplan.math.Rational;
import milplan.pddl.LiftedTask;
import milplan.pddl.Place;
import milplan.pddl.lifted.EffectRule;
import milplan.pddl.lifted.Expression;
import milplan.pddl.lifted.Formula;
import milplan.pddl.lifted.GroundAtom;
import milplan.pddl.lifted.Metric;
import milplan.pddl.lifted.Schema;
import milplan.pddl.lifted.Symbol;
import milplan.pddl.lifted.TrajectoryConstraint;

/** Variants of a lifted task with one restriction taken away, to see whether that is to blame. */
final class Loosening {
  private Loosening() {}

  /** Every comparison in a precondition that reads one of these functions is true. */
  static LiftedTask ignoring(LiftedTask task, List<Symbol> functions) {
    return withActions(
        task,
        action ->
            new Schema(
                action.name(),
                action.parameters(),
                ignoring(action.precondition(), functions),
                action.preferences(),
                action.effects(),
                action.slots(),
                action.place()));
  }

  private static Formula ignoring(Formula formula, List<Symbol> functions) {
    Place place = formula.place();
    if (formula instanceof Formula.Junction junction) {
      return Formula.junction(
          junction.all(),
          junction.parts().stream().map(part -> ignoring(part, functions)).toList(),
          place);
    }
    if (formula instanceof Formula.Quantified quantified) {
      return new Formula.Quantified(
          quantified.all(), quantified.variables(), ignoring(quantified.body(), functions), place);
    }
    boolean reads =
        formula.fluents().stream()
            .anyMatch(read -> functions.stream().anyMatch(it -> it.id() == read.symbol().id()));
    return reads ? Formula.truth(place) : formula;
  }

  /** No effect deletes a fact of this predicate. */
  static LiftedTask keeping(LiftedTask task, Symbol predicate) {
    UnaryOperator<EffectRule> keep =
        rule ->
            new EffectRule(
                rule.variables(),
                rule.condition(),
                rule.adds(),
                rule.deletes().stream()
                    .filter(fact -> fact.symbol().id() != predicate.id())
                    .toList(),
                rule.assignments());
    return withActions(
        task,
        action ->
            new Schema(
                action.name(),
                action.parameters(),
                action.precondition(),
                action.preferences(),
                action.effects().stream().map(keep).toList(),
                action.slots(),
                action.place()));
  }

  /**
   * Only this goal and these constraints apply. No preference does, since none can keep a task from
   * having a plan.
   */
  static LiftedTask asking(LiftedTask task, Formula goal, List<TrajectoryConstraint> constraints) {
    return variant(
        task,
        action ->
            new Schema(
                action.name(),
                action.parameters(),
                action.precondition(),
                List.of(),
                action.effects(),
                action.slots(),
                action.place()),
        goal,
        constraints);
  }

  /** The initial state has these facts and values too. */
  static LiftedTask startingWith(
      LiftedTask task, List<GroundAtom> moreFacts, Map<GroundAtom, Rational> moreValues) {
    Set<GroundAtom> facts = new LinkedHashSet<>(task.facts());
    facts.addAll(moreFacts);
    Map<GroundAtom, Rational> values = new LinkedHashMap<>(task.values());
    values.putAll(moreValues);
    return new LiftedTask(
        task.domainName(),
        task.problemName(),
        task.objects(),
        task.symbols(),
        task.actions(),
        task.rules(),
        facts,
        values,
        task.goal(),
        task.constraints(),
        task.preferences(),
        task.goalSlots(),
        task.metric(),
        task.depth(),
        task.warnings());
  }

  private static LiftedTask withActions(LiftedTask task, UnaryOperator<Schema> change) {
    return variant(task, change, task.goal(), task.constraints());
  }

  /** A variant's metric is the number of actions. */
  private static LiftedTask variant(
      LiftedTask task,
      UnaryOperator<Schema> change,
      Formula goal,
      List<TrajectoryConstraint> constraints) {
    Place place = task.metric().place();
    return new LiftedTask(
        task.domainName(),
        task.problemName(),
        task.objects(),
        task.symbols(),
        task.actions().stream().map(change).toList(),
        task.rules(),
        task.facts(),
        task.values(),
        goal,
        constraints,
        List.of(),
        task.goalSlots(),
        new Metric(false, new Expression.TotalTime(place), place),
        task.depth(),
        task.warnings());
  }
}
