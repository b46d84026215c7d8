package milplan.counting.cut;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import milplan.counting.CountsModel;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;

/**
 * What some goals take in a region must be brought there, by any vehicles, in whole trips. This is
 * the rounded capacity inequality of vehicle routing.
 *
 * @param tripSize any positive amount gives a valid row, and a vehicle's capacity a strong one
 */
record Trips(Set<Condition> goals, Set<Vehicle.Place> region, Rational tripSize) implements Cut {
  @Override
  public Optional<Linear> slackIn(CountsModel counts) {
    Linear.Builder slack = Linear.builder();
    Map<Quantity, BitSet> regions = new HashMap<>();
    for (Fleet.Demand demand : counts.fleet().demands()) {
      if (!goals.contains(demand.goal())) {
        continue;
      }
      slack.add(demand.amount().negate());
      Map<Action, Rational> unsupplied = new HashMap<>(demand.weights());
      for (Fleet.Service service : demand.services()) {
        Vehicle vehicle = service.vehicle();
        BitSet inside = regions.get(vehicle.load());
        if (inside == null) {
          counts.scope().meter().spend(100L * (vehicle.places().size() + vehicle.moves().size()));
          inside = vehicle.among(region);
          regions.put(vehicle.load(), inside);
          slack.add(vehicle.supply(inside));
        }
        if (service.sites().stream().allMatch(inside::get)) {
          unsupplied.remove(service.action());
        }
      }
      unsupplied.forEach((action, weight) -> slack.add(counts.count(action), weight));
    }
    return Optional.of(slack.build()).filter(it -> it.constant().signum() < 0).map(this::rounded);
  }

  /** Mixed integer rounding. All the columns are whole, and none is below zero. */
  private Linear rounded(Linear slack) {
    Rational amount = slack.constant().negate();
    Rational trips = amount.dividedBy(tripSize).ceil();
    Rational lastTrip = amount.minus(trips.minus(Rational.ONE).times(tripSize));
    Linear.Builder rounded = Linear.builder().add(trips.negate());
    for (int term = 0; term < slack.size(); term++) {
      Rational whole = slack.weight(term).dividedBy(tripSize).floor();
      Rational rest = slack.weight(term).minus(whole.times(tripSize));
      rounded.add(slack.variable(term), whole.plus(rest.min(lastTrip).dividedBy(lastTrip)));
    }
    return rounded.build();
  }
}
