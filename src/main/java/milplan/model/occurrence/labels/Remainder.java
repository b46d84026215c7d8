package milplan.model.occurrence.labels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.model.occurrence.Carry;
import milplan.model.occurrence.Gaps;
import milplan.model.occurrence.Structure;
import milplan.model.occurrence.job.Jobs;
import milplan.model.occurrence.job.Side;
import milplan.model.occurrence.job.StateVariable;
import milplan.model.occurrence.job.Unsuited;
import milplan.model.occurrence.job.Variant;
import org.jspecify.annotations.Nullable;

/**
 * A lower bound on what is left to pay while one agent is at work. Each job that is still to come
 * pays for itself and for the cheapest gap before it.
 */
final class Remainder {
  /** There is no way to the goal. */
  static final long NONE = Long.MAX_VALUE;

  /**
   * One variant of this agent.
   *
   * @param fixed what it pays besides its own residual cost
   * @param costs bounds on that cost from now on
   * @param limits each must be at most zero for it ever to apply again
   */
  private record Offer(long fixed, List<Levels.Least> costs, List<Levels.Least> limits) {
    long at(long[] levels) {
      for (int index = 0; index < limits.size(); index++) {
        if (limits.get(index).at(levels) > 0) {
          return NONE;
        }
      }
      long cost = Long.MIN_VALUE;
      for (int index = 0; index < costs.size(); index++) {
        cost = Math.max(cost, costs.get(index).at(levels));
      }
      return Math.addExact(fixed, cost);
    }
  }

  private final Structure structure;
  private final Marks marks;
  private final Levels levels;
  private final Transfers maker;
  private final Levels.Least telescoped;
  private final long ofLaterAgents;

  /** By job. */
  private final Offer[][] offers;

  /** By job: the least that it adds if it is left to later agents, or left out. */
  private final long[] otherwise;

  /** By job: the least that it adds in any state. */
  private final long[] least;

  Remainder(
      Structure structure,
      Agent agent,
      Marks marks,
      Levels levels,
      Transfers maker,
      @Nullable Remainder next) {
    this.structure = structure;
    this.marks = marks;
    this.levels = levels;
    this.maker = maker;
    Optional<Levels.Least> own = levels.leastFromNowOn(maker.inUnits(maker.telescoped(agent)));
    Unsuited.unless(own.isPresent(), "the metric has no floor");
    telescoped = own.orElseThrow();
    ofLaterAgents =
        next == null
            ? 0
            : Math.addExact(next.ofLaterAgents, next.telescoped.at(next.levels.initial()));
    offers = new Offer[structure.jobs().size()][0];
    otherwise = new long[offers.length];
    Arrays.setAll(
        otherwise,
        job -> next != null ? next.least[job] : structure.order().isMandatory(job) ? NONE : 0);
    least = otherwise.clone();
    Map<Variant, Rational> approaches = approaches(agent);
    for (Jobs.Part part : structure.jobs().parts(agent.variants())) {
      offers[part.job()] =
          part.variants().stream()
              .map(it -> offer(it, approaches.getOrDefault(it, Rational.ZERO)))
              .toArray(Offer[]::new);
      least[part.job()] = ofJob(part.job(), levels.initial());
    }
  }

  /**
   * The least that the gaps before each variant cost, with what they add to the metric's clocks.
   */
  private Map<Variant, Rational> approaches(Agent agent) {
    Map<Variant, Rational> approaches = new HashMap<>();
    for (Gaps gaps : agent.gaps()) {
      StateVariable variable = gaps.sequence().variable();
      List<Jobs.Part> parts = structure.jobs().parts(gaps.sequence().members());
      Map<Integer, BitSet> leavers = new TreeMap<>();
      for (Variant member : gaps.sequence().members()) {
        variable
            .transitions(member)
            .forEach(
                it ->
                    leavers
                        .computeIfAbsent(it.exit(), key -> new BitSet())
                        .set(structure.jobs().of(member)));
      }
      for (Jobs.Part part : parts) {
        BitSet exits = StateVariable.only(variable.initial());
        leavers.forEach(
            (exit, jobs) ->
                exits.set(exit, exits.get(exit) || !jobs.equals(StateVariable.only(part.job()))));
        for (Variant variant : part.variants()) {
          BitSet entries = variable.entries(List.of(variant));
          Rational cost = shortest(gaps.price(), exits, entries);
          for (Carry carry : gaps.carries()) {
            cost = cost.plus(weight(carry.side()).times(shortest(carry.rise(), exits, entries)));
          }
          approaches.merge(variant, cost, Rational::plus);
        }
      }
    }
    return approaches;
  }

  private Rational shortest(Gaps.Measure measure, BitSet from, BitSet to) {
    return Stream.of(false, true)
        .flatMap(refilled -> measure.between(from, to, refilled).stream())
        .map(way -> way.range(structure.trends()::range).min())
        .reduce(Rational::min)
        .orElse(Rational.ZERO);
  }

  /** What a unit of the side adds to the metric, if the side only rises. */
  private Rational weight(Side side) {
    Rational weight = structure.costs().sum().weightOf(side.fluent()).times(side.sign());
    return structure.trends().onlyRises(side) ? weight.max(Rational.ZERO) : Rational.ZERO;
  }

  private Offer offer(Variant variant, Rational approach) {
    structure.meter().spend(10_000);
    Rational fixed = approach;
    for (Side side : levels.sides()) {
      if (!weight(side).isZero()) {
        fixed = fixed.plus(weight(side).times(variant.leastChange(side).orElseThrow()));
      }
    }
    List<Linear> floors = new ArrayList<>(variant.floors(structure.costs()::residual));
    variant.least(structure.costs()::residual).map(Linear::constant).ifPresent(floors::add);
    List<Levels.Least> costs = fromNowOn(floors.stream().map(maker::inUnits));
    Unsuited.unless(!costs.isEmpty(), "a cost has no floor");
    return new Offer(
        maker.inUnits(Linear.constant(fixed)).constant().floor().longValueExact(),
        costs,
        fromNowOn(variant.conditions().stream().map(Linear::negate)));
  }

  private List<Levels.Least> fromNowOn(Stream<Linear> expressions) {
    return expressions.distinct().flatMap(it -> levels.leastFromNowOn(it).stream()).toList();
  }

  private long ofJob(int job, long[] at) {
    long cheapest = otherwise[job];
    for (Offer offer : offers[job]) {
      cheapest = Math.min(cheapest, offer.at(at));
    }
    return cheapest;
  }

  /** The bound, or {@link #NONE}. */
  long at(long[] key, long[] now) {
    long sum = Math.addExact(ofLaterAgents, telescoped.at(now));
    long looked = 0;
    for (int job = 0; job < offers.length && sum != NONE; job++) {
      if (!marks.isDone(key, job)) {
        long cheapest = ofJob(job, now);
        sum = cheapest == NONE ? NONE : Math.addExact(sum, cheapest);
        looked += offers[job].length;
      }
    }
    structure.meter().spend(50 + 5L * offers.length + 25 * looked);
    return sum;
  }
}
