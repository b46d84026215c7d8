package milplan.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Effect;
import milplan.task.Fluent;
import milplan.task.State;
import milplan.task.Task;
import milplan.task.Update;
import org.jspecify.annotations.Nullable;

/**
 * Finds for each fluent v a step g with every reachable value in I(v) + g·ℤ, and changes units so
 * that those fluents become integers. Comparisons over integers then lose their strictness exactly.
 */
public final class Grids {
  /** A step that has shrunk this often is taken to shrink for ever, as under halving. */
  private static final int MOST_REFINEMENTS = 64;

  /** Steps with longer denominators are of no use to any solver. */
  private static final int MOST_BITS = 512;

  private final Task task;

  /** Zero for a fluent that never changes, null for one on no grid. */
  private final @Nullable Rational[] steps;

  private Grids(Task task) {
    this.task = task;
    this.steps = new Rational[task.fluents().size()];
    Arrays.fill(steps, Rational.ZERO);
    refineToFixpoint();
  }

  /**
   * The same task, with the same ids, plans and costs, in units where every fluent on a grid is
   * integral. A comparison of integral fluents is non-strict, with coprime integer weights.
   */
  public static Task rescale(Task task) {
    return new Grids(task).rescaled();
  }

  /** The units of a task, for a caller that must translate its own expressions too. */
  public static Grids of(Task task) {
    return new Grids(task);
  }

  private void refineToFixpoint() {
    int[] refinements = new int[steps.length];
    boolean changed = true;
    while (changed) {
      changed = false;
      BitSet refined = new BitSet();
      for (Action action : task.actions()) {
        for (Effect effect : action.effects()) {
          for (Update update : effect.updates()) {
            int fluent = update.fluent();
            Rational step = stepAfter(update);
            if (!Objects.equals(step, steps[fluent])) {
              boolean hopeless =
                  refinements[fluent] > MOST_REFINEMENTS
                      || (step != null && step.denominator().bitLength() > MOST_BITS);
              steps[fluent] = hopeless ? null : step;
              refined.set(fluent);
              changed = true;
            }
          }
        }
      }
      refined.stream().forEach(fluent -> refinements[fluent]++);
    }
  }

  /** A change Σ w·u + k lies in its initial value plus the multiples of gcd(w·g_u). */
  private @Nullable Rational stepAfter(Update update) {
    Rational step = steps[update.fluent()];
    if (step == null) {
      return null;
    }
    Linear change = update.change();
    step = step.gcd(change.evaluate(task.initial()::value));
    for (int term = 0; term < change.size(); term++) {
      Rational other = steps[change.variable(term)];
      if (other == null) {
        return null;
      }
      step = step.gcd(other.times(change.weight(term)));
    }
    return step;
  }

  public Task rescaled() {
    List<Fluent> fluents = new ArrayList<>();
    List<Rational> values = new ArrayList<>();
    for (int fluent = 0; fluent < steps.length; fluent++) {
      fluents.add(new Fluent(task.fluents().get(fluent).name(), steps[fluent] != null));
      values.add(task.initial().value(fluent).minus(offset(fluent)).dividedBy(unit(fluent)));
    }
    List<Action> actions = new ArrayList<>();
    for (Action action : task.actions()) {
      actions.add(action.map(this::convert, this::convert));
    }
    return new Task(
        task.facts(),
        fluents,
        actions,
        State.of(task.initial().trueFacts(), values),
        convert(task.goal()),
        task.initialCost());
  }

  private Rational unit(int fluent) {
    Rational step = steps[fluent];
    return step == null || step.isZero() ? Rational.ONE : step;
  }

  private Rational offset(int fluent) {
    Rational start = task.initial().value(fluent);
    return steps[fluent] == null
        ? Rational.ZERO
        : start.minus(start.dividedBy(unit(fluent)).floor().times(unit(fluent)));
  }

  /** A fluent that never changes is replaced by its value, which keeps every change integral. */
  public Linear convert(Linear expression) {
    return expression.substitute(
        fluent ->
            Rational.ZERO.equals(steps[fluent])
                ? Linear.constant(task.initial().value(fluent))
                : Linear.of(fluent).times(unit(fluent)).plus(offset(fluent)));
  }

  private Effect convert(Effect effect) {
    List<Update> updates = new ArrayList<>();
    for (Update update : effect.updates()) {
      Linear change = convert(update.change());
      if (!change.isZero()) {
        updates.add(
            new Update(
                update.fluent(), change.times(Rational.ONE.dividedBy(unit(update.fluent())))));
      }
    }
    return new Effect(
        convert(effect.condition()),
        effect.adds(),
        effect.deletes(),
        updates,
        convert(effect.cost()));
  }

  private Condition convert(Condition condition) {
    return condition.mapLeaves(
        leaf -> {
          if (!(leaf instanceof Condition.Comparison comparison)) {
            return leaf;
          }
          Linear expression = convert(comparison.expression());
          return expression.variables().allMatch(fluent -> steps[fluent] != null)
              ? overIntegers(expression, comparison.strict())
              : Condition.compare(expression, comparison.strict());
        });
  }

  /**
   * The comparison as a non-strict one with coprime weights, given that its fluents are integers.
   */
  public static Condition overIntegers(Linear expression, boolean strict) {
    if (expression.isConstant()) {
      return Condition.compare(expression, strict);
    }
    Linear unit = expression.times(Rational.ONE.dividedBy(expression.weightGcd()));
    Rational constant =
        strict ? unit.constant().ceil().minus(Rational.ONE) : unit.constant().floor();
    return Condition.compare(unit.withoutConstant().plus(constant), false);
  }

  /** A strict comparison of integral fluents as the weak one that it is. */
  public static Condition overIntegers(Task task, Condition test) {
    return test instanceof Condition.Comparison comparison
            && comparison.expression().variables().allMatch(it -> task.fluents().get(it).integral())
        ? overIntegers(comparison.expression(), comparison.strict())
        : test;
  }
}
