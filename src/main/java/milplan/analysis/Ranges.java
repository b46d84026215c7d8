package milplan.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import milplan.limit.WorkMeter;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Condition.Comparison;
import milplan.task.Effect;
import milplan.task.Task;
import org.jspecify.annotations.Nullable;

/** An interval for every fluent that holds its value in every reachable state. */
public final class Ranges {
  private final Task task;
  private final Interval[] box;
  private final WorkMeter meter;

  /** Shares the array, so that {@link RangeFixpoint} can ask questions of its current guess. */
  Ranges(Task task, Interval[] box, WorkMeter meter) {
    this.meter = meter;
    this.task = task;
    this.box = box;
  }

  public static Ranges of(Task task) {
    return of(task, WorkMeter.unlimited());
  }

  /** Finding the ranges, and every question to them, counts on this meter. */
  public static Ranges of(Task task, WorkMeter meter) {
    return RangeFixpoint.solve(task, meter);
  }

  /** Ranges that say nothing. */
  public static Ranges unknown(Task task) {
    Interval[] box = new Interval[task.fluents().size()];
    Arrays.fill(box, Interval.ALL);
    return new Ranges(task, box, WorkMeter.unlimited());
  }

  Ranges meteredBy(WorkMeter other) {
    return new Ranges(task, box, other);
  }

  public WorkMeter meter() {
    return meter;
  }

  public Interval of(int fluent) {
    return box[fluent];
  }

  public Interval of(Linear expression) {
    return expression.range(this::of);
  }

  /**
   * The values of an expression in the reachable states that satisfy a condition. Where there is no
   * such state, the answer is any interval that is not empty.
   */
  public Interval of(Linear expression, Condition context) {
    if (expression.isConstant()) {
      return Interval.point(expression.constant());
    }
    List<Comparison> comparisons = comparisons(context);
    meter.spend(1000 + 700L * comparisons.size());
    Map<Integer, Interval> narrowed = narrow(comparisons);
    IntFunction<Interval> local = fluent -> narrowed.getOrDefault(fluent, box[fluent]);
    Interval range = expression.range(local);
    for (Comparison comparison : comparisons) {
      Linear known = comparison.expression();
      for (int term = 0; known.size() > 1 && term < known.size(); term++) {
        // Adding λ·known cancels this term, and moves the value in the direction of λ's sign.
        Rational lambda =
            expression.weightOf(known.variable(term)).dividedBy(known.weight(term)).negate();
        if (!lambda.isZero()) {
          Interval shifted = expression.plus(known.times(lambda)).range(local);
          range =
              range.intersect(
                  lambda.signum() > 0
                      ? new Interval(null, shifted.upper())
                      : new Interval(shifted.lower(), null));
        }
      }
    }
    return range.isEmpty() ? of(expression) : range;
  }

  /**
   * Whether an effect with this test adds max(0, quantity): the quantity is not negative where the
   * test holds, and not positive elsewhere. The context holds in both cases.
   */
  public boolean addsPositivePart(Condition test, Linear quantity, Condition context) {
    Condition holds = Condition.all(List.of(context, Grids.overIntegers(task, test)));
    Condition fails = Condition.all(List.of(context, Grids.overIntegers(task, test.negate())));
    return of(quantity, holds).isNonNegative() && of(quantity, fails).isNonPositive();
  }

  /** False only if no reachable state satisfies the condition. */
  public boolean isPossible(Condition condition) {
    meter.spend(condition instanceof Comparison ? 300 : 60);
    if (condition instanceof Condition.Any any) {
      return any.parts().stream().anyMatch(this::isPossible);
    }
    if (condition instanceof Comparison comparison) {
      Rational most = of(comparison.expression()).upper();
      return most == null || comparison.accepts(most);
    }
    return condition instanceof Condition.Literal
        || (condition.conjuncts().stream().allMatch(this::isPossible)
            && canHoldTogether(comparisons(condition)));
  }

  /** False only if what some of the comparisons leave of the ranges rules out another. */
  private boolean canHoldTogether(List<Comparison> comparisons) {
    if (comparisons.size() < 2) {
      return true;
    }
    meter.spend(900L * comparisons.size());
    Map<Integer, Interval> narrowed = narrow(comparisons);
    for (Comparison comparison : comparisons) {
      Rational most =
          comparison.expression().range(it -> narrowed.getOrDefault(it, box[it])).upper();
      if (most != null && !comparison.accepts(most)) {
        return false;
      }
    }
    return true;
  }

  /** A bound from below on what the action costs wherever it applies, if there is a finite one. */
  public Optional<Rational> leastCost(Action action) {
    return Optional.ofNullable(total(action, Effect::cost).lower());
  }

  /** How much one application of the action can change an expression. */
  public Interval change(Action action, Linear expression) {
    return total(action, effect -> effect.change(expression));
  }

  /** The values that an application of the action can leave in a fluent. */
  public Interval after(Action action, int fluent) {
    return of(Linear.of(fluent), action.precondition()).plus(change(action, Linear.of(fluent)));
  }

  /** The range of a quantity that is summed over the effects that fire. */
  private Interval total(Action action, Function<Effect, Linear> quantity) {
    meter.spend(400 + 100L * action.effect().updates().size());
    Interval sum = of(quantity.apply(action.effect()), action.precondition());
    for (Effect effect : action.conditionalEffects()) {
      sum = sum.plus(of(quantity.apply(effect), context(action, effect)).hull(Interval.ZERO));
    }
    return sum;
  }

  /** What holds in the state where an effect fires. */
  public static Condition context(Action action, Effect effect) {
    return effect.condition().equals(Condition.TRUE)
        ? action.precondition()
        : Condition.all(List.of(action.precondition(), effect.condition()));
  }

  /** The ranges of the reachable states whose fluents lie in these intervals too. */
  public Ranges narrowed(IntFunction<Interval> proved) {
    Interval[] narrower = new Interval[box.length];
    meter.spend(200L * box.length);
    for (int fluent = 0; fluent < box.length; fluent++) {
      Interval both = box[fluent].intersect(proved.apply(fluent));
      narrower[fluent] = task.fluents().get(fluent).integral() ? both.integers() : both;
    }
    return new Ranges(task, narrower, meter);
  }

  private static List<Comparison> comparisons(Condition context) {
    List<Comparison> comparisons = new ArrayList<>();
    for (Condition conjunct : context.conjuncts()) {
      if (conjunct instanceof Comparison comparison) {
        comparisons.add(comparison);
      }
    }
    return comparisons;
  }

  /** One pass of bound propagation: w·v ≥ −(the most that the other terms give). */
  private Map<Integer, Interval> narrow(List<Comparison> comparisons) {
    Map<Integer, Interval> narrowed = new HashMap<>();
    for (Comparison comparison : comparisons) {
      Linear known = comparison.expression();
      Rational finitePart = known.constant();
      int infinite = 0;
      @Nullable Rational[] most = new Rational[known.size()];
      for (int term = 0; term < known.size(); term++) {
        int fluent = known.variable(term);
        Rational top = narrowed.getOrDefault(fluent, box[fluent]).times(known.weight(term)).upper();
        most[term] = top;
        infinite += top == null ? 1 : 0;
        finitePart = top == null ? finitePart : finitePart.plus(top);
      }
      for (int term = 0; term < known.size(); term++) {
        Rational top = most[term];
        if (infinite == (top == null ? 1 : 0)) {
          int fluent = known.variable(term);
          Rational others = top == null ? finitePart : finitePart.minus(top);
          Interval implied =
              Interval.atLeast(others.negate()).times(Rational.ONE.dividedBy(known.weight(term)));
          Interval both =
              narrowed
                  .getOrDefault(fluent, box[fluent])
                  .intersect(task.fluents().get(fluent).integral() ? implied.integers() : implied);
          if (!both.isEmpty()) {
            narrowed.put(fluent, both);
          }
        }
      }
    }
    return narrowed;
  }
}
