package milplan.counting.cut;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import milplan.math.Rational;
import milplan.task.Condition;

/** The places, of all vehicles, where some goals are served; or one place where none is. */
record Stop(Set<Vehicle.Place> places, Set<Condition> goals, Rational demand) {
  static Stop of(Vehicle.Place place) {
    return new Stop(Set.of(place), Set.of(), Rational.ZERO);
  }

  static Stop of(Fleet.Demand demand) {
    return new Stop(
        demand.services().stream()
            .flatMap(it -> it.sites().stream().mapToObj(it.vehicle().places()::get))
            .collect(Collectors.toSet()),
        Set.of(demand.goal()),
        demand.amount());
  }

  static Stop union(List<Stop> stops) {
    return new Stop(
        stops.stream().flatMap(stop -> stop.places.stream()).collect(Collectors.toSet()),
        stops.stream().flatMap(stop -> stop.goals.stream()).collect(Collectors.toSet()),
        stops.stream().map(Stop::demand).reduce(Rational.ZERO, Rational::plus));
  }
}
