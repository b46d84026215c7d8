package milplan.ground.rewrite;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import milplan.ground.simplify.ActionDraft;
import milplan.ground.simplify.EffectDraft;
import milplan.limit.Deadline;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.DerivedTask;
import milplan.task.Name;
import milplan.task.State;
import milplan.task.Task;

/**
 * Rewrites what is paid at the end of a plan into helper actions (Keyder and Geffner, JAIR 2009).
 * The first ends the user's part. Then each soft goal in turn is collected if it holds and forgone
 * if not, and the last two pay the piecewise and the non-linear part of the metric. No soft goal
 * gives a negative cost.
 */
public final class EndActions {
  private final List<Name> facts;
  private final List<Action> actions = new ArrayList<>();
  private final List<Condition> goal = new ArrayList<>();

  /** The fact that says which helper comes next. Exactly one such fact is true in any state. */
  private int stage;

  private EndActions(Task task) {
    facts = new ArrayList<>(task.facts());
    stage = fact("stage");
    goal.add(task.goal());
  }

  public static Task add(
      Task task, List<SoftGoal> softGoals, EndCost finalCost, Deadline deadline) {
    Task settled =
        ViolationCosts.chargedAtStart(
            task,
            softGoals.stream().filter(soft -> soft.condition().equals(Condition.FALSE)).toList());
    List<SoftGoal> open =
        softGoals.stream()
            .filter(
                soft ->
                    !soft.condition().equals(Condition.TRUE)
                        && !soft.condition().equals(Condition.FALSE))
            .toList();
    return open.isEmpty() && finalCost.isZero()
        ? settled
        : new EndActions(settled).rewrite(settled, open, finalCost, deadline);
  }

  private Task rewrite(Task task, List<SoftGoal> softGoals, EndCost finalCost, Deadline deadline) {
    BitSet initiallyTrue = task.initial().trueFacts();
    initiallyTrue.set(stage);
    Condition planning = new Condition.Literal(stage, true);
    for (Action action : task.actions()) {
      deadline.check();
      actions.add(
          new Action(
              action.id(),
              action.name(),
              Condition.all(List.of(action.precondition(), planning)),
              action.effect(),
              action.conditionalEffects()));
    }
    advance(Map.of(Name.helper("end"), new ActionDraft(hardGoal(task))));
    Rational initialCost = task.initialCost();
    for (SoftGoal soft : softGoals) {
      deadline.check();
      initialCost = initialCost.plus(soft.price().min(Rational.ZERO));
      decide(soft);
    }
    if (!finalCost.cases().isEmpty()) {
      ActionDraft settlement = new ActionDraft(Condition.TRUE);
      finalCost.cases().forEach((condition, amount) -> settlement.when(condition).charge(amount));
      advance(Map.of(Name.helper("settle"), settlement));
    }
    if (!finalCost.products().isZero()) {
      ActionDraft payment = new ActionDraft(Condition.TRUE);
      payment.when(Condition.TRUE).charge(finalCost.products());
      advance(Map.of(DerivedTask.PAYMENT, payment));
    }
    goal.add(new Condition.Literal(stage, true));
    List<Rational> values =
        IntStream.range(0, task.fluents().size()).mapToObj(task.initial()::value).toList();
    return new Task(
        facts,
        task.fluents(),
        actions,
        State.of(initiallyTrue, values),
        Condition.all(goal),
        initialCost);
  }

  /** The parts of the goal that no helper action can change. */
  private static Condition hardGoal(Task task) {
    return Condition.all(
        task.goal().conjuncts().stream()
            .filter(
                part -> {
                  List<Condition> leaves = new ArrayList<>();
                  part.forEachLeaf(leaves::add);
                  return leaves.stream()
                      .noneMatch(
                          leaf ->
                              leaf instanceof Condition.Comparison comparison
                                  && comparison
                                      .expression()
                                      .variables()
                                      .anyMatch(
                                          fluent -> task.fluents().get(fluent).name().isHelper()));
                })
            .toList());
  }

  private void decide(SoftGoal soft) {
    ActionDraft collect = new ActionDraft(soft.condition());
    collect.when(Condition.TRUE).charge(Linear.constant(soft.price().negate().max(Rational.ZERO)));
    ActionDraft forgo = new ActionDraft(soft.condition().negate());
    int forgone = fact("forgone");
    EffectDraft violation = forgo.when(Condition.TRUE);
    violation.add(forgone);
    violation.update(soft.counter(), Linear.ONE);
    violation.charge(Linear.constant(soft.price().max(Rational.ZERO)));
    // This follows from the helpers, but a model that counts actions sees only the last state.
    goal.add(Condition.any(List.of(soft.condition(), new Condition.Literal(forgone, true))));
    Map<Name, ActionDraft> choices = new LinkedHashMap<>();
    choices.put(Name.helper("collect-" + forgone), collect);
    choices.put(Name.helper("forgo-" + forgone), forgo);
    advance(choices);
  }

  /** Adds the ways from this stage to a new one. */
  private void advance(Map<Name, ActionDraft> choices) {
    int next = fact("stage");
    choices.forEach(
        (name, draft) -> {
          draft.require(new Condition.Literal(stage, true));
          draft.when(Condition.TRUE).delete(stage);
          draft.when(Condition.TRUE).add(next);
          Action action = draft.build(actions.size(), name);
          if (action != null) {
            actions.add(action);
          }
        });
    stage = next;
  }

  private int fact(String kind) {
    facts.add(Name.helper(kind + "-" + facts.size()));
    return facts.size() - 1;
  }
}
