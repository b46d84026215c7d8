package milplan.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import milplan.analysis.Grids;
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

/** Other ways to write the same model. Each keeps the optimal cost. */
public final class Rewritings {
  private Rewritings() {}

  /** All of them at once, with seeded choices, in the units that strategies get. */
  public static Task of(Task task, long seed) {
    Random random = new Random(seed * 7919);
    return Grids.rescale(shuffled(split(inOtherUnits(task, random), random), random));
  }

  /** Each fluent is counted up or down, from another zero, and perhaps in tenths. */
  private static Task inOtherUnits(Task task, Random random) {
    List<Rational> factors = new ArrayList<>();
    List<Rational> zeros = new ArrayList<>();
    List<Rational> values = new ArrayList<>();
    for (int fluent = 0; fluent < task.fluents().size(); fluent++) {
      factors.add(Rational.of((random.nextBoolean() ? 1L : -1L) * (random.nextBoolean() ? 1 : 10)));
      zeros.add(Rational.of(100L * random.nextInt(2)));
      values.add(task.initial().value(fluent).times(factors.get(fluent)).plus(zeros.get(fluent)));
    }
    UnaryOperator<Linear> linear =
        expression ->
            expression.substitute(
                it ->
                    Linear.of(it)
                        .plus(zeros.get(it).negate())
                        .times(Rational.ONE.dividedBy(factors.get(it))));
    UnaryOperator<Condition> condition =
        formula ->
            formula.mapLeaves(
                leaf ->
                    leaf instanceof Condition.Comparison test
                        ? Condition.compare(linear.apply(test.expression()), test.strict())
                        : leaf);
    UnaryOperator<Effect> effect =
        it ->
            new Effect(
                condition.apply(it.condition()),
                it.adds(),
                it.deletes(),
                it.updates().stream()
                    .map(
                        update ->
                            new Update(
                                update.fluent(),
                                linear.apply(update.change()).times(factors.get(update.fluent()))))
                    .toList(),
                linear.apply(it.cost()));
    return new Task(
        task.facts(),
        task.fluents().stream().map(it -> new Fluent(it.name(), false)).toList(),
        task.actions().stream().map(it -> it.map(condition, effect)).toList(),
        State.of(task.initial().trueFacts(), values),
        condition.apply(task.goal()),
        task.initialCost());
  }

  /** One action becomes two: for the states that pass a test of its own fluent, and the others. */
  private static Task split(Task task, Random random) {
    if (task.fluents().isEmpty()) {
      return task;
    }
    List<Action> actions = new ArrayList<>(task.actions());
    Action chosen = actions.remove(random.nextInt(actions.size()));
    int fluent = chosen.effect().updates().stream().mapToInt(Update::fluent).findFirst().orElse(0);
    Condition test =
        Condition.compare(Linear.of(fluent).plus(task.initial().value(fluent).negate()), true);
    for (Condition half : List.of(test, test.negate())) {
      actions.add(
          new Action(
              0,
              chosen.name(),
              Condition.all(List.of(chosen.precondition(), half)),
              chosen.effect(),
              chosen.conditionalEffects()));
    }
    return new Task(
        task.facts(), task.fluents(), actions, task.initial(), task.goal(), task.initialCost());
  }

  /** Actions and the parts of conditions come in another order, and actions get other names. */
  private static Task shuffled(Task task, Random random) {
    List<Action> order = new ArrayList<>(task.actions());
    Collections.shuffle(order, random);
    List<Action> actions = new ArrayList<>();
    for (Action it : order) {
      actions.add(
          new Action(
              actions.size(),
              new Name("act" + actions.size(), it.name().arguments()),
              shuffled(it.precondition(), random),
              it.effect(),
              it.conditionalEffects()));
    }
    return new Task(
        task.facts(),
        task.fluents(),
        actions,
        task.initial(),
        shuffled(task.goal(), random),
        task.initialCost());
  }

  private static Condition shuffled(Condition condition, Random random) {
    List<Condition> parts = new ArrayList<>(condition.conjuncts());
    Collections.shuffle(parts, random);
    return Condition.all(parts);
  }
}
