package milplan.counting.cut;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import milplan.analysis.Needs;
import milplan.analysis.Scope;
import milplan.counting.CountsModel;
import milplan.counting.OpenNeeds;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;

/** The goals that take something from a load, and the vehicles that have those loads. */
public final class Fleet {
  /**
   * An action that brings a goal closer, and the least that it takes from a vehicle's load.
   *
   * @param sites all the vehicle's places where it may apply
   */
  record Service(Action action, Vehicle vehicle, Rational taken, BitSet sites) {}

  /**
   * Every plan applies the actions so often that their weights add up to the amount.
   *
   * @param services of those actions that are one; no weight is above what its service takes
   */
  record Demand(
      Condition goal, Map<Action, Rational> weights, Rational amount, List<Service> services) {}

  private final CountsModel counts;
  private final Map<Quantity, Optional<Vehicle>> vehicles = new HashMap<>();
  private final List<Demand> demands = new ArrayList<>();
  private final List<Stop> stops = new ArrayList<>();

  public Fleet(CountsModel counts) {
    this.counts = counts;
    OpenNeeds open = counts.firstUses().open();
    Set<Integer> claimed = new HashSet<>();
    // An action counts for one goal, and a narrow goal says more about where it applies.
    for (int need :
        open.needs()
            .ofGoal()
            .intStream()
            .boxed()
            .filter(open::contains)
            .sorted(Comparator.comparingInt(goal -> open.needs().gains(goal).size()))
            .toList()) {
      List<Integer> actions = open.needs().gains(need).stream().map(Needs.Gain::action).toList();
      if (Collections.disjoint(claimed, actions)) {
        demand(open, need)
            .ifPresent(
                demand -> {
                  demands.add(demand);
                  addStop(Stop.of(demand));
                  claimed.addAll(actions);
                });
      }
    }
  }

  /** How many vehicles serve a demand. */
  public int size() {
    return vehicles().size();
  }

  /** Those that serve a demand. */
  List<Vehicle> vehicles() {
    Map<Quantity, Vehicle> serving = new LinkedHashMap<>();
    for (Demand demand : demands) {
      demand.services.forEach(it -> serving.putIfAbsent(it.vehicle.load(), it.vehicle));
    }
    return List.copyOf(serving.values());
  }

  /** Each demand is at one of them, and no place is in two. */
  List<Stop> stops() {
    return Collections.unmodifiableList(stops);
  }

  /** By place, the position of its stop. */
  Map<Vehicle.Place, Integer> stopOfPlace() {
    Map<Vehicle.Place, Integer> positions = new HashMap<>();
    for (int stop = 0; stop < stops.size(); stop++) {
      for (Vehicle.Place place : stops.get(stop).places()) {
        positions.put(place, stop);
      }
    }
    return positions;
  }

  /**
   * How often any vehicle, with any load, comes to each stop and goes between each two. All other
   * places count as one stop.
   */
  public List<Linear> traffic() {
    Map<Vehicle.Place, Integer> stopOf = stopOfPlace();
    Map<List<Integer>, Linear.Builder> sums = new LinkedHashMap<>();
    for (Vehicle vehicle : vehicles()) {
      counts.scope().meter().spend(600L * vehicle.moves().size());
      IntUnaryOperator stop =
          place ->
              place == Carrier.ANYWHERE
                  ? place
                  : stopOf.getOrDefault(vehicle.places().get(place), Carrier.ANYWHERE);
      for (Vehicle.Move move : vehicle.moves()) {
        int from = stop.applyAsInt(move.from());
        int to = stop.applyAsInt(move.to());
        if (from != to) {
          Stream.of(List.of(to), List.of(Math.min(from, to), Math.max(from, to)))
              .forEach(
                  ends -> sums.computeIfAbsent(ends, key -> Linear.builder()).add(move.times()));
        }
      }
    }
    return sums.values().stream().map(Linear.Builder::build).toList();
  }

  private void addStop(Stop stop) {
    counts.scope().meter().spend(100L * (1 + stops.size()) * stop.places().size());
    List<Stop> joined = new ArrayList<>(List.of(stop));
    stops.stream()
        .filter(other -> !Collections.disjoint(other.places(), stop.places()))
        .forEach(joined::add);
    stops.removeAll(joined);
    stops.add(Stop.union(joined));
  }

  /** No action belongs to two of them. */
  List<Demand> demands() {
    return demands;
  }

  private Optional<Demand> demand(OpenNeeds open, int need) {
    Map<Action, Rational> weights = new LinkedHashMap<>();
    List<Service> services = new ArrayList<>();
    List<Rational> rates = new ArrayList<>();
    for (Needs.Gain gain : open.needs().gains(need)) {
      counts.scope().meter().spend(300);
      weights.put(open.action(gain), open.share(gain));
      service(open.action(gain))
          .ifPresent(
              service -> {
                services.add(service);
                rates.add(service.taken.dividedBy(open.share(gain)));
              });
    }
    if (services.isEmpty()) {
      return Optional.empty();
    }
    Rational rate = Collections.min(rates);
    Rational step = weights.values().stream().reduce(Rational.ZERO, Rational::gcd);
    weights.replaceAll((action, share) -> share.times(rate));
    Rational amount = Rational.ONE.dividedBy(step).ceil().times(step).times(rate);
    return Optional.of(new Demand(open.needs().condition(need), weights, amount, services));
  }

  /** Of several loads, the one that the action empties soonest. */
  private Optional<Service> service(Action action) {
    return action.effect().updates().stream()
        .map(update -> new Quantity(false, update.fluent(), false))
        .flatMap(load -> Stream.of(load, load.negate()))
        .flatMap(load -> service(action, load).stream())
        .min(Comparator.comparing(it -> it.vehicle.capacity().dividedBy(it.taken)));
  }

  private Optional<Service> service(Action action, Quantity load) {
    Rational most = load.change(counts.scope(), action).upper();
    if (most == null || most.signum() >= 0) {
      return Optional.empty();
    }
    return vehicles
        .computeIfAbsent(load, key -> vehicle(load, action))
        .flatMap(
            vehicle ->
                vehicle
                    .sites()
                    .apply(action)
                    .map(sites -> new Service(action, vehicle, most.negate(), sites)));
  }

  /** Without a flow, it is the largest carrier that the action needs and leaves where it is. */
  private Optional<Vehicle> vehicle(Quantity load, Action action) {
    Scope scope = counts.scope();
    Interval range = load.range(scope);
    if (counts.writers().of(load).stream().allMatch(it -> load.change(scope, it).isNonPositive())) {
      return Optional.empty();
    }
    return counts
        .wholeFlowOf(load.id())
        .map(flow -> Vehicle.of(load, flow, scope.meter()))
        .or(
            () ->
                scope.mutexes().groups().stream()
                    .filter(group -> range.isBounded() && !range.isEmpty())
                    .map(Carrier::of)
                    .filter(
                        carrier ->
                            carrier.placeOf(action) != Carrier.ANYWHERE
                                && !action.effect().deletes().contains(carrier.placeOf(action)))
                    .max(Comparator.comparingInt(carrier -> carrier.places().cardinality()))
                    .map(carrier -> Vehicle.of(load, carrier, counts)))
        .filter(vehicle -> vehicle.capacity().signum() > 0);
  }
}
