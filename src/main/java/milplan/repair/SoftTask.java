package milplan.repair;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import milplan.math.Linear;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Effect;
import milplan.task.Task;
import milplan.task.Update;
import org.jspecify.annotations.Nullable;

/**
 * A task in floating point whose conditions may be violated, by a measured amount. A state is one
 * array: the fluents, the facts as 0 or 1, and the cost so far. Its plans are only candidates.
 */
final class SoftTask {
  /** What a false comparison counts before its shortfall is added. A false fact counts 1. */
  private static final double LEAST_VIOLATION = 0.25;

  /** A condition: the sum is at least 0, or all or any of the parts hold. */
  private final class Test {
    final @Nullable Row sum;
    final boolean strict;
    final boolean any;
    final Test[] parts;
    final int[] required;
    final int[] forbidden;

    Test(Condition condition) {
      sum = condition instanceof Condition.Comparison it ? new Row(it.expression()) : null;
      strict = condition instanceof Condition.Comparison it && it.strict();
      any = condition instanceof Condition.Any;
      List<Condition> members =
          condition instanceof Condition.Any it
              ? it.parts()
              : sum == null ? condition.conjuncts() : List.of();
      required = any ? NONE : literals(members, true);
      forbidden = any ? NONE : literals(members, false);
      List<Test> tests = new ArrayList<>();
      for (Condition member : members) {
        if (any || !(member instanceof Condition.Literal)) {
          tests.add(new Test(member));
        }
      }
      parts = tests.toArray(new Test[0]);
    }

    int falseLiterals(double[] state) {
      int count = 0;
      for (int fact : required) {
        count += state[fact] == 0 ? 1 : 0;
      }
      for (int fact : forbidden) {
        count += state[fact] == 0 ? 0 : 1;
      }
      return count;
    }

    double violation(double[] state) {
      ticks += 8 + 2L * (required.length + forbidden.length);
      if (sum != null) {
        double value = sum.in(state);
        return value > 0 || (value == 0 && !strict) ? 0 : LEAST_VIOLATION - value / sum.stride;
      }
      double total = any ? 1e6 : falseLiterals(state);
      for (Test part : parts) {
        total = any ? Math.min(total, part.violation(state)) : total + part.violation(state);
      }
      return total;
    }

    void blame(double[] state, IntConsumer variables) {
      if (violation(state) > 0) {
        for (int fluent : sum == null ? NONE : sum.variables) {
          variables.accept(fluent);
        }
        for (int fact : required) {
          if (state[fact] == 0) {
            variables.accept(fact);
          }
        }
        for (int fact : forbidden) {
          if (state[fact] != 0) {
            variables.accept(fact);
          }
        }
        for (Test part : parts) {
          part.blame(state, variables);
        }
      }
    }
  }

  /** A linear expression. */
  private final class Row {
    final int[] variables;
    final double[] weights;
    final double constant;

    /** How much a typical action changes it. */
    final double stride;

    Row(Linear expression) {
      variables = new int[expression.size()];
      weights = new double[variables.length];
      double largest = 0;
      for (int i = 0; i < variables.length; i++) {
        variables[i] = expression.variable(i);
        weights[i] = expression.weight(i).doubleValue();
        largest = Math.max(largest, Math.abs(weights[i]) * strides[variables[i]]);
      }
      constant = expression.constant().doubleValue();
      stride = largest > 0 ? largest : 1;
    }

    double in(double[] state) {
      double value = constant;
      for (int i = 0; i < variables.length; i++) {
        value += weights[i] * state[variables[i]];
      }
      return value;
    }
  }

  /** An effect. The cost is its last update. */
  private final class Outcome {
    final Test condition;
    final int[] adds;
    final int[] deletes;
    final int[] targets;
    final Row[] changes;
    final double[] amounts;
    boolean fires;

    Outcome(Effect effect) {
      condition = new Test(effect.condition());
      adds = facts(effect.adds());
      deletes = facts(effect.deletes());
      int count = effect.updates().size();
      targets = new int[count + 1];
      changes = new Row[count + 1];
      amounts = new double[count + 1];
      for (int i = 0; i < count; i++) {
        targets[i] = effect.updates().get(i).fluent();
        changes[i] = new Row(effect.updates().get(i).change());
      }
      targets[count] = width() - 1;
      changes[count] = new Row(effect.cost());
    }
  }

  private static final int[] NONE = {};

  private final Task task;
  private final int fluents;
  private final double[] strides;
  private final Test goal;
  private final int[] helpers;

  /** By action, made at first use: a search near one plan sees few of a large task's actions. */
  private final @Nullable Test[] preconditions;

  private final Int2ObjectOpenHashMap<Outcome[]> outcomes = new Int2ObjectOpenHashMap<>();
  private long ticks;

  SoftTask(Task task) {
    this.task = task;
    fluents = task.fluents().size();
    strides = new double[fluents];
    int[] samples = new int[fluents];
    for (Action action : task.actions()) {
      for (Effect effect : action.effects()) {
        for (Update update : effect.updates()) {
          double size = Math.abs(update.change().constant().doubleValue());
          int fluent = update.fluent();
          strides[fluent] += size == 0 ? 0 : (size - strides[fluent]) / ++samples[fluent];
        }
      }
    }
    goal = new Test(task.goal());
    helpers =
        task.actions().stream().filter(it -> it.name().isHelper()).mapToInt(Action::id).toArray();
    preconditions = new Test[task.actions().size()];
  }

  int width() {
    return fluents + task.facts().size() + 1;
  }

  double[] initial() {
    double[] state = new double[width()];
    for (int fluent = 0; fluent < fluents; fluent++) {
      state[fluent] = task.initial().value(fluent).doubleValue();
    }
    task.initial().trueFacts().stream().forEach(fact -> state[fluents + fact] = 1);
    return state;
  }

  static double cost(double[] state) {
    return state[state.length - 1];
  }

  /** The work done since the last call. */
  long takeTicks() {
    long taken = ticks;
    ticks = 0;
    return taken;
  }

  /** Whether the facts that the action needs outright are as it needs them. */
  boolean admits(int action, double[] state) {
    ticks += 15;
    return precondition(action).falseLiterals(state) == 0;
  }

  /** Applies the action whatever its precondition says, and returns the violation of that. */
  double force(int action, double[] state) {
    double violation = precondition(action).violation(state);
    Outcome[] effects = outcomes(action);
    for (Outcome effect : effects) {
      effect.fires = effect.condition.violation(state) == 0;
      for (int i = 0; effect.fires && i < effect.changes.length; i++) {
        effect.amounts[i] = effect.changes[i].in(state);
        ticks += 10;
      }
    }
    for (Outcome effect : effects) {
      for (int i = 0; effect.fires && i < effect.deletes.length; i++) {
        state[effect.deletes[i]] = 0;
      }
    }
    for (Outcome effect : effects) {
      for (int i = 0; effect.fires && i < effect.adds.length; i++) {
        state[effect.adds[i]] = 1;
      }
      for (int i = 0; effect.fires && i < effect.targets.length; i++) {
        state[effect.targets[i]] += effect.amounts[i];
      }
    }
    return violation;
  }

  /** Applies the helper actions that end a plan, and returns the violation of the goal. */
  double finish(double[] state) {
    for (int helper : helpers) {
      if (precondition(helper).violation(state) == 0) {
        force(helper, state);
      }
    }
    return goal.violation(state);
  }

  /** Visits the places in a state that the violated parts of the precondition read. */
  void blame(int action, double[] state, IntConsumer variables) {
    precondition(action).blame(state, variables);
  }

  void blameGoal(double[] state, IntConsumer variables) {
    goal.blame(state, variables);
  }

  /** Visits the places in a state that the action may change. */
  void written(Action action, IntConsumer variables) {
    for (Effect effect : action.effects()) {
      effect.updates().forEach(update -> variables.accept(update.fluent()));
      effect.adds().forEach(fact -> variables.accept(fluents + fact));
      effect.deletes().forEach(fact -> variables.accept(fluents + fact));
    }
  }

  private Test precondition(int action) {
    Test test = preconditions[action];
    if (test == null) {
      test = new Test(task.actions().get(action).precondition());
      preconditions[action] = test;
    }
    return test;
  }

  private Outcome[] outcomes(int action) {
    Outcome[] effects = outcomes.get(action);
    if (effects == null) {
      effects =
          task.actions().get(action).effects().stream().map(Outcome::new).toArray(Outcome[]::new);
      outcomes.put(action, effects);
    }
    return effects;
  }

  private int[] facts(List<Integer> facts) {
    int[] places = new int[facts.size()];
    Arrays.setAll(places, i -> fluents + facts.get(i));
    return places;
  }

  private int[] literals(List<Condition> conditions, boolean positive) {
    List<Integer> facts = new ArrayList<>();
    for (Condition condition : conditions) {
      if (condition instanceof Condition.Literal literal && literal.positive() == positive) {
        facts.add(literal.fact());
      }
    }
    return facts(facts);
  }
}
