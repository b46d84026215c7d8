package milplan.counting.cut;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import milplan.math.Linear;
import milplan.math.Rational;

/**
 * Finds regions that a solution makes too few trips to. A region grows from each stop with a
 * demand, by the neighbour that leaves least to spare.
 */
final class TripsFinder {
  private static final int NO_STOP = -1;

  /** What the solution brings to a stop, so much at a time. */
  private record Supply(int from, int to, double amount, double times) {}

  private final Candidate candidate;

  private final List<Stop> stops;
  private final Map<Vehicle.Place, Integer> stopOf;
  private final List<Supply> supplies = new ArrayList<>();
  private final Map<Integer, Double> atStart = new HashMap<>();
  private final Set<Rational> capacities = new TreeSet<>();

  /** That a lone vehicle makes one trip, the landmarks and approaches say already. */
  private final int leastTrips;

  TripsFinder(Candidate candidate) {
    this.candidate = candidate;
    Fleet fleet = candidate.counts().fleet();
    leastTrips = fleet.size() > 1 ? 1 : 2;
    stops = new ArrayList<>(fleet.stops());
    stopOf = fleet.stopOfPlace();
    fleet.vehicles().forEach(this::addSupplies);
  }

  private void addSupplies(Vehicle vehicle) {
    candidate.scope().meter().spend(100L * (vehicle.moves().size() + vehicle.refills().size()));
    capacities.add(vehicle.capacity());
    atStart.merge(stop(vehicle, vehicle.start()), vehicle.atStart().doubleValue(), Double::sum);
    for (Vehicle.Move move : vehicle.moves()) {
      addSupply(vehicle, move.from(), move.to(), move.brought(), move.times());
    }
    for (Vehicle.Refill refill : vehicle.refills()) {
      addSupply(vehicle, Carrier.ANYWHERE, refill.at(), refill.added(), refill.times());
    }
  }

  private void addSupply(Vehicle vehicle, int from, int to, Rational amount, Linear count) {
    double times = candidate.valueOf(count);
    if (times > MinCut.NOTHING) {
      supplies.add(new Supply(stop(vehicle, from), stop(vehicle, to), amount.doubleValue(), times));
    }
  }

  private int stop(Vehicle vehicle, int place) {
    return place == Carrier.ANYWHERE
        ? NO_STOP
        : stopOf.computeIfAbsent(
            vehicle.places().get(place),
            key -> {
              stops.add(Stop.of(key));
              return stops.size() - 1;
            });
  }

  List<Cut> find() {
    Set<Cut> found = new LinkedHashSet<>();
    for (Rational size : capacities) {
      for (int seed = 0; seed < stops.size(); seed++) {
        if (!stops.get(seed).goals().isEmpty()) {
          grow(seed, size.doubleValue()).map(region -> cut(region, size)).ifPresent(found::add);
        }
      }
    }
    return List.copyOf(found);
  }

  /** The region on the way that lacks most, if any lacks something. */
  private Optional<BitSet> grow(int seed, double size) {
    BitSet region = new BitSet();
    BitSet worst = null;
    double mostLacking = Cut.LEAST_VIOLATION;
    for (int next = seed; next != NO_STOP; next = neighbour(region, size)) {
      candidate.scope().meter().spend(30L * (supplies.size() + stops.size()));
      region.set(next);
      double lacking = lackingTrips(region, size);
      if (lacking > mostLacking) {
        mostLacking = lacking;
        worst = (BitSet) region.clone();
      }
    }
    return Optional.ofNullable(worst);
  }

  /** As {@link Trips} rounds it. */
  private double lackingTrips(BitSet region, double size) {
    double amount =
        region.stream()
            .mapToDouble(at -> stops.get(at).demand().doubleValue() - atStart.getOrDefault(at, 0.0))
            .sum();
    double lacking = Math.ceil(amount / size - MinCut.NOTHING);
    if (lacking < leastTrips) {
      return 0;
    }
    double lastTrip = amount - (lacking - 1) * size;
    for (Supply supply : supplies) {
      if ((supply.to == NO_STOP || region.get(supply.to)) && !has(region, supply.from)) {
        lacking -=
            supply.times
                * (Math.floor(supply.amount / size) + Math.min(supply.amount % size / lastTrip, 1));
      }
    }
    return lacking;
  }

  private int neighbour(BitSet region, double size) {
    double[] spare = new double[stops.size()];
    BitSet neighbours = new BitSet();
    for (Supply supply : supplies) {
      if (supply.to == NO_STOP || supply.from == supply.to) {
        continue;
      }
      boolean isMove = supply.from != NO_STOP;
      if (!has(region, supply.from) && !region.get(supply.to)) {
        spare[supply.to] += supply.times * (isMove ? 1 : supply.amount / size);
      } else if (!region.get(supply.to)) {
        neighbours.set(supply.to);
      } else if (isMove && !region.get(supply.from)) {
        spare[supply.from] -= supply.times;
        neighbours.set(supply.from);
      }
    }
    return neighbours.stream()
        .boxed()
        .min(
            Comparator.comparingDouble(
                at -> spare[at] - stops.get(at).demand().doubleValue() / size))
        .orElse(NO_STOP);
  }

  private static boolean has(BitSet region, int stop) {
    return stop != NO_STOP && region.get(stop);
  }

  private Cut cut(BitSet region, Rational size) {
    Stop whole = Stop.union(region.stream().mapToObj(stops::get).toList());
    return new Trips(whole.goals(), whole.places(), size);
  }
}
