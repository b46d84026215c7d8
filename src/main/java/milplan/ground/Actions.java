package milplan.ground;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import milplan.ground.reach.Cell;
import milplan.ground.reach.Exploration;
import milplan.ground.reach.SchemaInstance;
import milplan.ground.simplify.ActionDraft;
import milplan.ground.simplify.EffectDraft;
import milplan.math.Linear;
import milplan.pddl.LiftedTask;
import milplan.pddl.lifted.Assignment;
import milplan.pddl.lifted.Atom;
import milplan.pddl.lifted.EffectRule;
import milplan.pddl.lifted.Formula;
import milplan.pddl.lifted.GroundAtom;
import milplan.pddl.lifted.Preference;
import milplan.pddl.lifted.Schema;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Name;
import org.jspecify.annotations.Nullable;

/**
 * Grounds actions. The precondition takes in the ways in which effects can fail, and each change to
 * a fluent of the metric becomes a cost.
 */
final class Actions {
  /** The conditions under which one action changes one fluent. */
  private record Writes(List<Condition> additive, List<Condition> exclusive) {}

  private final LiftedTask task;
  private final Exploration exploration;
  private final VariableTable variables;
  private final Linearizer linearizer;
  private final ConditionGrounder conditions;
  private final Linear metric;

  /**
   * @param metric to be minimized
   */
  Actions(
      LiftedTask task,
      Exploration exploration,
      VariableTable variables,
      Linearizer linearizer,
      Linear metric) {
    this.task = task;
    this.exploration = exploration;
    this.variables = variables;
    this.linearizer = linearizer;
    this.conditions = new ConditionGrounder(exploration, variables, linearizer);
    this.metric = metric;
  }

  /** Null if the instance turns out never to apply. */
  @Nullable Action of(SchemaInstance instance, int id) {
    Schema schema = instance.schema();
    int[] binding = instance.binding();
    Condition precondition = conditions.of(schema.precondition(), binding);
    if (precondition.equals(Condition.FALSE)) {
      return null;
    }
    ActionDraft draft = new ActionDraft(precondition);
    draft.when(Condition.TRUE).charge(Linear.constant(metric.weightOf(Linearizer.TIME)));
    count(Linearizer.STEPS, draft.when(Condition.TRUE));
    for (Preference<Formula> preference : schema.preferences()) {
      Name counter = Linearizer.violations(preference.name());
      if (variables.findCounter(counter) != null) {
        exploration
            .quantifiers()
            .forEach(
                preference.variables(),
                preference.place(),
                binding,
                () ->
                    count(counter, draft.when(conditions.of(preference.body(), binding).negate())));
      }
    }
    Map<GroundAtom, Writes> writes = new HashMap<>();
    for (EffectRule rule : schema.effects()) {
      exploration.quantifiers().forEach(rule, binding, () -> addRule(rule, binding, draft, writes));
    }
    return draft.build(id, new Name(schema.name(), task.namesOf(instance.arguments())));
  }

  /** Adds 1 to the counter, if the metric reads it. */
  private void count(Name name, EffectDraft effect) {
    Integer counter = variables.findCounter(name);
    if (counter != null) {
      effect.update(counter, Linear.ONE, metric.weightOf(counter));
    }
  }

  private void addRule(
      EffectRule rule, int[] binding, ActionDraft draft, Map<GroundAtom, Writes> writes) {
    Condition condition = conditions.of(rule.condition(), binding);
    if (condition.equals(Condition.FALSE)) {
      return;
    }
    EffectDraft effect = draft.when(condition);
    for (Atom fact : rule.adds()) {
      effect.add(variables.fact(exploration.cells().find(fact, binding)));
    }
    for (Atom fact : rule.deletes()) {
      effect.delete(variables.fact(exploration.cells().find(fact, binding)));
    }
    List<Condition> needs = new ArrayList<>();
    for (Assignment assignment : rule.assignments()) {
      addUpdate(assignment, binding, draft, condition, needs);
      Writes earlier =
          writes.computeIfAbsent(
              assignment.fluent().ground(binding),
              fluent -> new Writes(new ArrayList<>(), new ArrayList<>()));
      avoid(earlier.exclusive, assignment, needs);
      if (assignment.kind().isAdditive()) {
        earlier.additive.add(condition);
      } else {
        avoid(earlier.additive, assignment, needs);
        earlier.exclusive.add(condition);
      }
    }
    if (!needs.isEmpty()) {
      draft.require(Condition.any(List.of(condition.negate(), Condition.all(needs))));
    }
  }

  private void addUpdate(
      Assignment assignment,
      int[] binding,
      ActionDraft draft,
      Condition condition,
      List<Condition> needs) {
    Linear result = linearizer.of(assignment.result(), binding, needs);
    Cell cell = exploration.cells().find(assignment.fluent(), binding);
    if (assignment.kind() == Assignment.Kind.ASSIGN) {
      draft.when(condition).add(variables.fact(cell));
    }
    Integer fluent = variables.fluent(cell);
    if (fluent != null) {
      variables
          .terms()
          .split(
              condition,
              result.minus(Linear.of(fluent)),
              (where, change) -> draft.when(where).update(fluent, change, metric.weightOf(fluent)));
    }
  }

  /** The assignment needs that none of its rivals fires. */
  private void avoid(List<Condition> rivals, Assignment assignment, List<Condition> needs) {
    for (Condition rival : rivals) {
      exploration.quantifiers().count(assignment.place());
      needs.add(rival.negate());
      if (rival.equals(Condition.TRUE)) {
        return;
      }
    }
  }
}
