package milplan.counting.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import milplan.analysis.Scope;
import milplan.counting.CountsModel;
import milplan.counting.flow.Flow;
import milplan.counting.projection.Projection;
import milplan.limit.WorkMeter;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;

/**
 * A load and the places that it is taken to, with the steps of a plan that move it or add to it.
 * Amounts are measured from the load's least value.
 *
 * @param start the position of its first place, or {@link Carrier#ANYWHERE} if it has none
 * @param sites for an action, all the places where it may apply; nothing if they are not known
 */
record Vehicle(
    Quantity load,
    Rational capacity,
    List<Place> places,
    int start,
    Rational atStart,
    List<Move> moves,
    List<Refill> refills,
    Function<Action, Optional<BitSet>> sites) {
  /** What is true at a place, and the values there of the fluents other than the load. */
  record Place(Quantity load, BitSet facts, List<Rational> values) {}

  /** A step between two places, and the most that the load is after it. */
  record Move(int from, int to, Rational brought, Linear times) {}

  /** A step from a place, or from anywhere, and the most that it adds to the load. */
  record Refill(int at, Rational added, Linear times) {}

  /** The vehicle whose places are the facts of a mutex group. The load's range is bounded. */
  static Vehicle of(Quantity load, Carrier carrier, CountsModel counts) {
    Scope scope = counts.scope();
    Interval range = load.range(scope);
    Rational capacity = range.max().minus(range.min());
    int[] facts = carrier.places().stream().toArray();
    IntUnaryOperator position =
        fact -> fact == Carrier.ANYWHERE ? fact : Arrays.binarySearch(facts, fact);
    List<Place> places = new ArrayList<>();
    List<Move> moves = new ArrayList<>();
    for (int fact : facts) {
      for (Action entry : carrier.entries(only(fact), counts)) {
        moves.add(
            new Move(
                position.applyAsInt(carrier.placeOf(entry)),
                places.size(),
                Capacity.brought(counts, load, entry),
                counts.count(entry)));
      }
      places.add(new Place(load, only(fact), List.of()));
    }
    List<Refill> refills = new ArrayList<>();
    for (Action action : counts.writers().of(load)) {
      Rational added = load.change(scope, action).intersect(Interval.atMost(capacity)).max();
      if (added.signum() > 0) {
        refills.add(
            new Refill(position.applyAsInt(carrier.placeOf(action)), added, counts.count(action)));
      }
    }
    return new Vehicle(
        load,
        capacity,
        places,
        position.applyAsInt(carrier.start(scope.task()).orElse(Carrier.ANYWHERE)),
        Capacity.atStart(scope, load),
        moves,
        refills,
        action ->
            Optional.of(carrier.placeOf(action))
                .filter(fact -> fact != Carrier.ANYWHERE)
                .map(fact -> only(position.applyAsInt(fact))));
  }

  /** The vehicle whose places are the nodes of a whole plan's flow, but for the load's value. */
  static Vehicle of(Quantity load, Flow flow, WorkMeter meter) {
    Projection projection = flow.projection();
    int nodes = projection.nodes().size();
    meter.spend(600L * nodes + 300L * projection.arcs().size());
    int[] others = projection.pattern().fluents().filter(fluent -> fluent != load.id()).toArray();
    Map<Place, Integer> places = new LinkedHashMap<>();
    int[] placeOf = new int[nodes];
    List<Rational> values = new ArrayList<>();
    for (int index = 0; index < nodes; index++) {
      int node = index;
      Place place =
          new Place(
              load,
              projection.nodes().get(node).trueFacts(),
              Arrays.stream(others).mapToObj(fluent -> projection.value(node, fluent)).toList());
      placeOf[node] = places.computeIfAbsent(place, key -> places.size());
      values.add(projection.value(node, load.id()).times(load.negated() ? -1 : 1));
    }
    Rational least = Collections.min(values);
    List<Move> moves = new ArrayList<>();
    List<Refill> refills = new ArrayList<>();

    for (int index = 0; index < projection.arcs().size(); index++) {
      Projection.Arc arc = projection.arcs().get(index);
      Linear times = flow.uses().get(index);
      int from = placeOf[arc.from()];
      Rational after = values.get(arc.to());
      if (from != placeOf[arc.to()]) {
        moves.add(new Move(from, placeOf[arc.to()], after.minus(least), times));
      }
      if (after.isAbove(values.get(arc.from()))) {
        refills.add(new Refill(from, after.minus(values.get(arc.from())), times));
      }
    }
    Map<Integer, BitSet> sites = new HashMap<>();
    for (int label = 0; label < projection.labels().size(); label++) {
      BitSet ofLabel = new BitSet();
      flow.sites(label).stream().forEach(node -> ofLabel.set(placeOf[node]));
      for (Action action : projection.labels().get(label)) {
        if (!projection.contracted().get(action.id())) {
          sites.put(action.id(), ofLabel);
        }
      }
    }
    return new Vehicle(
        load,
        Collections.max(values).minus(least),
        List.copyOf(places.keySet()),
        placeOf[0],
        values.get(0).minus(least),
        moves,
        refills,
        action -> Optional.ofNullable(sites.get(action.id())));
  }

  private static BitSet only(int member) {
    BitSet set = new BitSet();
    set.set(member);
    return set;
  }

  /** The positions of those of its places that are among these. */
  BitSet among(Set<Place> region) {
    BitSet inside = new BitSet();
    IntStream.range(0, places.size())
        .filter(at -> region.contains(places.get(at)))
        .forEach(inside::set);
    return inside;
  }

  /** The most that its stays in a region have to use up. No weight is negative. */
  Linear supply(BitSet region) {
    Linear.Builder supply = Linear.builder();
    if (start != Carrier.ANYWHERE && region.get(start)) {
      supply.add(atStart);
    }
    for (Move move : moves) {
      if (region.get(move.to) && (move.from == Carrier.ANYWHERE || !region.get(move.from))) {
        supply.add(move.times, move.brought);
      }
    }
    for (Refill refill : refills) {
      if (refill.at == Carrier.ANYWHERE || region.get(refill.at)) {
        supply.add(refill.times, refill.added);
      }
    }
    return supply.build();
  }
}
