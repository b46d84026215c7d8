package milplan.ground.simplify;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import milplan.limit.Deadline;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Effect;
import milplan.task.Fluent;
import milplan.task.Name;
import milplan.task.State;
import milplan.task.Task;
import milplan.task.Update;
import org.jspecify.annotations.Nullable;

/** Drops what is irrelevant or constant; a dropped variable is read as its initial value. */
final class IrrelevantParts {
  private final Task task;
  private final Deadline deadline;
  private final List<Action> relevant = new ArrayList<>();
  private final @Nullable Integer[] factIds;
  private final @Nullable Integer[] fluentIds;
  private final List<Name> facts = new ArrayList<>();
  private final List<Fluent> fluents = new ArrayList<>();
  private final BitSet initiallyTrue = new BitSet();
  private final List<Rational> starts = new ArrayList<>();

  private IrrelevantParts(Task task, Deadline deadline) {
    this.task = task;
    this.deadline = deadline;
    Relevance relevance = new Relevance(task, deadline);
    for (Action action : task.actions()) {
      if (relevance.keeps(action)) {
        relevant.add(action);
      }
    }
    factIds = new Integer[task.facts().size()];
    for (int fact = 0; fact < factIds.length; fact++) {
      if (relevance.keeps(fact)) {
        factIds[fact] = facts.size();
        initiallyTrue.set(facts.size(), task.initial().isTrue(fact));
        facts.add(task.facts().get(fact));
      }
    }
    fluentIds = new Integer[task.fluents().size()];
    for (int fluent = 0; fluent < fluentIds.length; fluent++) {
      if (relevance.keeps(factIds.length + fluent)) {
        fluentIds[fluent] = fluents.size();
        starts.add(task.initial().value(fluent));
        fluents.add(task.fluents().get(fluent));
      }
    }
  }

  /** Nothing where there is nothing to drop. */
  static Optional<Task> smaller(Task task, Deadline deadline) {
    return new IrrelevantParts(task, deadline).result();
  }

  private Optional<Task> result() {
    if (relevant.size() == task.actions().size()
        && facts.size() == factIds.length
        && fluents.size() == fluentIds.length) {
      return Optional.empty();
    }
    Condition goal = convert(task.goal());
    if (goal.equals(Condition.FALSE)) {
      return task.actions().isEmpty() ? Optional.empty() : Optional.of(hopeless());
    }
    List<Action> actions = new ArrayList<>();
    for (Action action : relevant) {
      deadline.check();
      ActionDraft draft = new ActionDraft(convert(action.precondition()));
      for (Effect effect : action.effects()) {
        convert(effect, draft.when(convert(effect.condition())));
      }
      Action converted = draft.build(actions.size(), action.name());
      if (converted != null) {
        actions.add(converted);
      }
    }
    return Optional.of(
        new Task(
            facts, fluents, actions, State.of(initiallyTrue, starts), goal, task.initialCost()));
  }

  /** No actions, and the parts of the goal that never hold, which keep their names. */
  private Task hopeless() {
    List<Condition> parts = new ArrayList<>(task.goal().conjuncts());
    parts.removeIf(part -> !convert(part).equals(Condition.FALSE));
    return task.withoutActions(Condition.all(parts));
  }

  private void convert(Effect effect, EffectDraft draft) {
    for (int fact : effect.adds()) {
      draft.add(factIds[fact]);
    }
    for (int fact : effect.deletes()) {
      draft.delete(factIds[fact]);
    }
    for (Update update : effect.updates()) {
      Integer fluent = fluentIds[update.fluent()];
      if (fluent != null) {
        draft.update(fluent, convert(update.change()));
      }
    }
    draft.charge(convert(effect.cost()));
  }

  private Condition convert(Condition condition) {
    return condition.equals(Condition.TRUE) ? condition : condition.mapLeaves(this::convertLeaf);
  }

  private Condition convertLeaf(Condition leaf) {
    if (leaf instanceof Condition.Comparison comparison) {
      return Condition.compare(convert(comparison.expression()), comparison.strict());
    }
    Condition.Literal literal = (Condition.Literal) leaf;
    Integer fact = factIds[literal.fact()];
    if (fact != null) {
      return new Condition.Literal(fact, literal.positive());
    }
    return literal.holds(task.initial()) ? Condition.TRUE : Condition.FALSE;
  }

  private Linear convert(Linear expression) {
    return expression.isConstant() ? expression : expression.substitute(this::convertFluent);
  }

  private Linear convertFluent(int old) {
    Integer fluent = fluentIds[old];
    return fluent == null ? Linear.constant(task.initial().value(old)) : Linear.of(fluent);
  }
}
