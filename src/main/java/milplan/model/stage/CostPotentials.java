package milplan.model.stage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import milplan.analysis.Footprint;
import milplan.analysis.Ranges;
import milplan.limit.WorkMeter;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Condition.Comparison;
import milplan.task.Effect;
import milplan.task.State;
import milplan.task.Task;
import milplan.task.Update;

/**
 * Conditional costs that depend on no order, as overtime and tiered prices. Each writer of a fluent
 * v adds a constant δ to it, and pays Φ(v + δ) − Φ(v) and a constant. Together they then pay Φ(end)
 * − Φ(start). The potential Φ is piecewise linear.
 */
final class CostPotentials {
  /** Φ is guessed from so many applications of one action at most. */
  private static final int MOST_TERMS = 200;

  /** Φ(v) = Σ slope · max(0, v − kink). */
  private record Potential(NavigableMap<Rational, Rational> slopes) {
    Rational at(Rational value) {
      Rational sum = Rational.ZERO;
      for (Map.Entry<Rational, Rational> kink : slopes.headMap(value).entrySet()) {
        sum = sum.plus(kink.getValue().times(value.minus(kink.getKey())));
      }
      return sum;
    }
  }

  /**
   * A writer of the fluent, with those of its effects that are nothing but a cost that reads it.
   */
  private final class Writer {
    final int fluent;
    final Rational step;
    final List<Effect> fees;

    /** The values at which it may apply. */
    final Interval values;

    /** Between two of these that are further than 1 apart, and beyond them, the fee is linear. */
    final NavigableSet<Rational> breaks = new TreeSet<>(List.of(Rational.ZERO, Rational.ONE));

    Writer(Action action, int fluent, Rational step) {
      this.fluent = fluent;
      this.step = step;
      values = ranges.of(Linear.of(fluent), action.precondition()).integers();
      Stream.of(values.lower(), values.upper())
          .filter(Objects::nonNull)
          .forEach(it -> addAround(breaks, it));
      fees = action.conditionalEffects().stream().filter(it -> isFeeOn(it, fluent)).toList();
      for (Effect fee : fees) {
        fee.condition()
            .forEachLeaf(
                leaf -> {
                  Linear test = ((Comparison) leaf).expression();
                  addAround(breaks, test.constant().dividedBy(test.weight(0)).negate().floor());
                });
      }
    }

    Rational fee(Rational value) {
      meter.spend(1000L * fees.size());
      State state = State.of(new BitSet(), Collections.nCopies(fluent + 1, value));
      return fees.stream()
          .filter(it -> it.condition().holds(state))
          .map(it -> it.cost().evaluate(state::value))
          .reduce(Rational.ZERO, Rational::plus);
    }

    /**
     * What the fee has beyond the potential's change, if that is the same wherever it applies. Both
     * are linear between the points that are tried, and beyond them.
     */
    Optional<Rational> constantBeyond(Potential potential) {
      Set<Rational> points = new TreeSet<>(breaks);
      for (Rational kink : potential.slopes.keySet()) {
        addAround(points, kink);
        addAround(points, kink.minus(step));
      }
      Set<Rational> rests =
          points.stream()
              .filter(values::contains)
              .map(it -> fee(it).minus(potential.at(it.plus(step))).plus(potential.at(it)))
              .collect(Collectors.toSet());
      return rests.stream().findAny().filter(unused -> rests.size() == 1);
    }
  }

  private final Ranges ranges;
  private final WorkMeter meter;
  private final Map<Integer, Potential> potentials = new TreeMap<>();

  /** The actions are those of the stage. */
  CostPotentials(Task task, Ranges ranges, List<Action> actions) {
    this.ranges = ranges;
    meter = ranges.meter();
    Set<Integer> candidates = new TreeSet<>();
    for (Action action : actions) {
      for (Effect effect : action.conditionalEffects()) {
        Footprint.of(effect.condition())
            .fluents()
            .filter(it -> isFeeOn(effect, it))
            .forEach(candidates::add);
      }
    }
    for (int fluent : candidates) {
      if (task.fluents().get(fluent).integral()) {
        writers(fluent, actions)
            .flatMap(this::potential)
            .ifPresent(found -> potentials.put(fluent, found));
      }
    }
  }

  private static boolean isFeeOn(Effect effect, int fluent) {
    return effect.adds().isEmpty()
        && effect.deletes().isEmpty()
        && effect.updates().isEmpty()
        && effect.cost().variables().allMatch(it -> it == fluent)
        && Footprint.of(effect.condition()).equals(Footprint.of(List.of(), List.of(fluent)));
  }

  private static void addAround(Set<Rational> values, Rational value) {
    for (int offset = -2; offset <= 2; offset++) {
      values.add(value.plus(Rational.of(offset)));
    }
  }

  /** Nothing unless they add constants, and differ in them: equal steps are exact as cases. */
  private Optional<List<Writer>> writers(int fluent, List<Action> actions) {
    List<Writer> writers = new ArrayList<>();
    Set<Rational> steps = new HashSet<>();
    for (Action action : actions) {
      meter.spend(300);
      for (Effect effect : action.effects()) {
        for (Update update : effect.updates()) {
          if (update.fluent() == fluent) {
            if (!update.change().isConstant() || !effect.equals(action.effect())) {
              return Optional.empty();
            }
            writers.add(new Writer(action, fluent, update.change().constant()));
            steps.add(update.change().constant());
          }
        }
      }
    }
    return steps.size() > 1 ? Optional.of(writers) : Optional.empty();
  }

  private Optional<Potential> potential(List<Writer> writers) {
    return writers.stream()
        .filter(it -> !it.step.isZero())
        .min(Comparator.comparing(it -> it.step.abs()))
        .stream()
        .flatMap(it -> Stream.of(guess(it), fixedCharge(it)))
        .filter(found -> writers.stream().allMatch(it -> it.constantBeyond(found).isPresent()))
        .findFirst();
  }

  /** One jump, where the fluent leaves the end of its range that the writer moves away from. */
  private static Potential fixedCharge(Writer writer) {
    NavigableMap<Rational, Rational> slopes = new TreeMap<>();
    Rational sign = Rational.of(writer.step.signum());
    Rational end = writer.step.signum() > 0 ? writer.values.lower() : writer.values.upper();
    if (end != null) {
      Rational jump = writer.fee(end).minus(writer.fee(end.plus(sign)));
      slopes.put(end, jump);
      slopes.put(end.plus(sign), jump.negate());
    }
    return new Potential(slopes);
  }

  /** Sums the writer's fees up to each point near a threshold, and joins the points by lines. */
  private static Potential guess(Writer writer) {
    NavigableSet<Rational> points = new TreeSet<>(writer.breaks);
    writer.breaks.forEach(it -> points.add(it.plus(writer.step)));
    Rational stride = writer.step.abs();
    Rational base = writer.fee(points.first().minus(stride));
    NavigableMap<Rational, Rational> slopes = new TreeMap<>();
    Potential potential = new Potential(slopes);
    for (Rational point : points.tailSet(points.first(), false)) {
      Rational value = Rational.ZERO;
      Rational below = point;
      for (int terms = 0; terms < MOST_TERMS && below.isAbove(points.first()); terms++) {
        value =
            writer.step.signum() > 0
                ? value.plus(writer.fee(below.minus(stride)).minus(base))
                : value.minus(writer.fee(below).minus(base));
        below = below.minus(stride);
      }
      Rational last = points.headSet(point, false).last();
      Rational slope = value.minus(potential.at(point)).dividedBy(point.minus(last));
      if (!slope.isZero()) {
        slopes.put(last, slope);
      }
    }
    return potential;
  }

  /** The action without the fees that a potential accounts for. */
  Action rewritten(Action action) {
    Action rest = action;
    for (Update update : action.effect().updates()) {
      Potential potential = potentials.get(update.fluent());
      if (potential != null) {
        Writer writer = new Writer(rest, update.fluent(), update.change().constant());
        List<Effect> kept = new ArrayList<>(rest.conditionalEffects());
        kept.removeAll(writer.fees);
        Linear constant = Linear.constant(writer.constantBeyond(potential).orElseThrow());
        kept.add(new Effect(Condition.TRUE, List.of(), List.of(), List.of(), constant));
        rest = new Action(rest.id(), rest.name(), rest.precondition(), rest.effect(), kept);
      }
    }
    return CaseSplit.settled(rest);
  }

  /** The sum of all potentials in a state. */
  Linear in(Valuation state, IndicatorModel model) {
    Linear.Builder sum = Linear.builder();
    potentials.forEach(
        (fluent, potential) ->
            potential.slopes.forEach(
                (kink, slope) ->
                    sum.add(
                        model.positivePart(state.fluents().get(fluent).plus(kink.negate())),
                        slope)));
    return sum.build();
  }
}
