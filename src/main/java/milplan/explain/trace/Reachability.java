package milplan.explain.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import milplan.analysis.Grids;
import milplan.analysis.Ranges;
import milplan.ground.FullGrounding;
import milplan.ground.simplify.Potentials;
import milplan.limit.Deadline;
import milplan.limit.WorkMeter;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.pddl.lifted.Atom;
import milplan.pddl.lifted.Expression;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Effect;
import milplan.task.Task;
import org.jspecify.annotations.Nullable;

/**
 * What may hold in a reachable state, judged one fact or comparison at a time. Actions are admitted
 * until no other can apply within the facts and ranges that the admitted ones reach.
 */
public final class Reachability {
  /**
   * In units of work. Past it, and with derived variables, only what the grounder knows is used.
   */
  private static final double BUDGET = 0.5;

  private final FullGrounding grounding;
  private final Task whole;
  private final Potentials potentials;
  private final BitSet flips = new BitSet();
  private final Interval[] ranges;

  /** A fluent changes only by multiples of its step; null where there is none. */
  private final @Nullable Rational[] steps;

  private Task admitted;

  public Reachability(FullGrounding grounding, Deadline deadline) {
    this.grounding = grounding;
    whole = grounding.task();
    admitted = whole;
    potentials = new Potentials(whole, deadline);
    ranges = new Interval[whole.fluents().size()];
    steps = new Rational[ranges.length];
    Arrays.setAll(ranges, fluent -> Interval.point(whole.initial().value(fluent)));
    if (!grounding.isLinear() || !saturates(WorkMeter.upTo(BUDGET, deadline))) {
      admitted = whole;
      flips.set(0, whole.facts().size());
      Arrays.setAll(ranges, grounding::range);
      Arrays.fill(steps, null);
    }
  }

  private boolean saturates(WorkMeter meter) {
    try {
      saturate(meter);
      return true;
    } catch (Deadline.Reached spent) {
      return false;
    }
  }

  private void saturate(WorkMeter meter) {
    List<BitSet> fired = whole.actions().stream().map(action -> new BitSet()).toList();
    boolean grown;
    do {
      grown = false;
      while (admitMore(fired, meter)) {
        grown = true;
      }
      admitted = restricted(fired);
      if (grown) {
        measure(meter);
      }
    } while (grown);
  }

  private boolean admitMore(List<BitSet> fired, WorkMeter meter) {
    boolean more = false;
    for (Action action : whole.actions()) {
      BitSet own = fired.get(action.id());
      boolean open = own.cardinality() <= action.conditionalEffects().size();
      meter.spend(open ? 200 : 10);
      if (open && isPossible(action.precondition())) {
        List<Effect> effects = action.effects();
        for (int index = 0; index < effects.size(); index++) {
          Effect effect = effects.get(index);
          if (!own.get(index) && isPossible(effect.condition())) {
            own.set(index);
            more = true;
            effect.adds().stream()
                .filter(fact -> !whole.initial().isTrue(fact))
                .forEach(flips::set);
            effect.deletes().stream().filter(whole.initial()::isTrue).forEach(flips::set);
          }
        }
      }
    }
    return more;
  }

  private Task restricted(List<BitSet> fired) {
    List<Action> actions = new ArrayList<>();
    for (Action action : whole.actions()) {
      BitSet own = fired.get(action.id());
      if (!own.isEmpty()) {
        actions.add(
            new Action(
                actions.size(),
                action.name(),
                action.precondition(),
                action.effect(),
                own.stream()
                    .skip(1)
                    .mapToObj(index -> action.conditionalEffects().get(index - 1))
                    .toList()));
      }
    }
    return new Task(
        whole.facts(),
        whole.fluents(),
        actions,
        whole.initial(),
        whole.goal(),
        whole.initialCost());
  }

  private void measure(WorkMeter meter) {
    meter.spend(5000L * admitted.actions().size());
    Grids grids = Grids.of(admitted);
    Task rescaled = grids.rescaled();
    Ranges found = Ranges.of(rescaled, meter);
    for (int fluent = 0; fluent < ranges.length; fluent++) {
      Linear value = grids.convert(Linear.of(fluent));
      ranges[fluent] = found.of(value).intersect(potentials.range(fluent));
      steps[fluent] = rescaled.fluents().get(fluent).integral() ? value.weightGcd() : null;
    }
  }

  public FullGrounding grounding() {
    return grounding;
  }

  /** The task without the actions and effects that never fire. */
  public Task task() {
    return admitted;
  }

  /** False only if it holds in no reachable state. */
  public boolean isPossible(Requirement requirement) {
    return isPossible(requirement.in(grounding));
  }

  private boolean isPossible(Condition condition) {
    if (condition instanceof Condition.Literal literal) {
      return flips.get(literal.fact()) || literal.holds(whole.initial());
    }
    if (condition instanceof Condition.Comparison comparison) {
      Rational most = range(comparison.expression()).upper();
      return most == null || comparison.accepts(most);
    }
    if (condition instanceof Condition.Any any) {
      return any.parts().stream().anyMatch(this::isPossible);
    }
    List<Condition> parts = condition.conjuncts();
    for (Condition part : parts) {
      if (!isPossible(part)
          || (part instanceof Condition.Comparison half
              && skipsZero(half.expression())
              && parts.contains(new Condition.Comparison(half.expression().negate(), false)))) {
        return false;
      }
    }
    return true;
  }

  private boolean skipsZero(Linear expression) {
    return step(expression)
        .filter(step -> !start(expression).dividedBy(step).isInteger())
        .isPresent();
  }

  public Interval range(Linear expression) {
    // A product that no applicable action reads gets its number late.
    return grounding.range(
        expression, fluent -> fluent < ranges.length ? ranges[fluent] : grounding.range(fluent));
  }

  /** The values of a fluent whose arguments are objects. */
  Interval range(Atom fluent) {
    return range(grounding.value(new Expression.Read(fluent), new int[0]));
  }

  /** The expression changes only by multiples of this, which is not zero. */
  public Optional<Rational> step(Linear expression) {
    Rational common = Rational.ZERO;
    for (int term = 0; term < expression.size(); term++) {
      int fluent = expression.variable(term);
      Rational step = fluent < steps.length ? steps[fluent] : null;
      if (step == null) {
        return Optional.empty();
      }
      common = common.gcd(step.times(expression.weight(term)));
    }
    return Optional.of(common).filter(step -> !step.isZero());
  }

  private Rational start(Linear expression) {
    return expression.evaluate(whole.initial()::value);
  }

  /** The names of the actions that may raise the expression. */
  Set<String> raisers(Linear expression) {
    Set<String> names = new HashSet<>();
    for (Action action : admitted.actions()) {
      for (Effect effect : action.effects()) {
        if (!range(effect.change(expression)).isNonPositive()) {
          names.add(action.name().symbol());
        }
      }
    }
    return names;
  }
}
