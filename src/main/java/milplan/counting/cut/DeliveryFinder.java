package milplan.counting.cut;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import milplan.analysis.Needs;
import milplan.analysis.Scope;
import milplan.counting.FirstUses;
import milplan.counting.OpenNeeds;
import milplan.task.Action;
import milplan.task.Condition;

/**
 * Finds the deliveries that a solution makes by a move that it also needs for the fetching. It
 * tries each move as the one that enters both regions, and takes a minimum cut for each region.
 */
final class DeliveryFinder {

  private final Candidate candidate;
  private final FirstUses firstUses;
  private final OpenNeeds openNeeds;
  private final Scope scope;
  private final Carrier carrier;
  private final List<Candidate.Move> moves;
  private final Map<Integer, BitSet> laterStates = new HashMap<>();

  DeliveryFinder(Candidate candidate, Carrier carrier) {
    this.candidate = candidate;
    this.carrier = carrier;
    scope = candidate.scope();
    firstUses = candidate.counts().firstUses();
    openNeeds = firstUses.open();
    moves = candidate.moves(carrier);
  }

  List<Cut> find() {
    List<Cut> found = new ArrayList<>();
    for (Action user : candidate.placed(carrier)) {
      for (int need : openNeeds.needs().ofAction(user.id()).toIntArray()) {
        if (openNeeds.contains(need)
            && firstUses.hasSwitch(user)
            && openNeeds.needs().condition(need) instanceof Condition.Literal literal
            && !carrier.places().get(literal.fact())) {
          new Search(need, literal, user).find().ifPresent(found::add);
        }
      }
    }
    return found;
  }

  /**
   * A need, and the other states of the same thing that the solution reaches only through it.
   * Dropping a parcel and taking it up again then does not pass for fetching it.
   */
  private BitSet withLaterStates(int need) {
    Needs needs = openNeeds.needs();
    BitSet set = new BitSet();
    set.set(need);
    IntArrayList open = IntArrayList.of(need);
    while (!open.isEmpty()) {
      for (Needs.Gain gain : needs.gains(open.popInt())) {
        scope.meter().spend(200);
        for (int earlier : needs.ofAction(gain.action()).toIntArray()) {
          if (!set.get(earlier) && openNeeds.contains(earlier) && areMutex(need, earlier)) {
            set.set(earlier);
            open.add(earlier);
          }
        }
      }
    }
    for (int size = 0; size != set.cardinality(); ) {
      size = set.cardinality();
      openNeeds.gainsFromOutside(set).stream()
          .filter(gain -> gain.need() != need && candidate.applies(gain.action()))
          .forEach(gain -> set.clear(gain.need()));
    }
    return set;
  }

  private boolean areMutex(int need, int other) {
    return openNeeds.needs().condition(other) instanceof Condition.Literal literal
        && literal.positive()
        && scope.mutexes().excludes(openNeeds.needs().condition(need), literal.fact());
  }

  /** One need of one action. */
  private final class Search {
    private final Condition need;
    private final Set<Condition> members;
    private final Action user;
    private final double fetched;
    private final double delivered;

    /** How often the need is achieved at each place. */
    private final Map<Integer, Double> achieved = new TreeMap<>();

    Search(int id, Condition.Literal need, Action user) {
      this.need = need;
      this.user = user;
      fetched = candidate.valueOf(firstUses.reached(id));
      delivered = candidate.valueOf(firstUses.used(user));
      BitSet set = laterStates.computeIfAbsent(id, DeliveryFinder.this::withLaterStates);
      members = openNeeds.conditions(set);
      for (Action achiever : openNeeds.achievers(set)) {
        if (candidate.applies(achiever.id())) {
          achieved.merge(
              carrier.placeOf(achiever),
              candidate.valueOf(firstUses.asAchiever(achiever)),
              Double::sum);
        }
      }
    }

    Optional<Cut> find() {
      double demand = fetched + delivered - Cut.LEAST_VIOLATION;
      if (delivered <= Cut.LEAST_VIOLATION
          || achieved.getOrDefault(Carrier.ANYWHERE, 0.0) > MinCut.NOTHING) {
        return Optional.empty();
      }
      MinCut plain = delivering();
      double apart = plain.flow(demand);
      if (apart >= demand) {
        return Optional.empty();
      }
      Optional<Cut> found = withFirstRegion(plain.beyond(), demand - apart);
      double excess = apart + fetching(new BitSet()).flow(demand + 1) - demand;
      for (Candidate.Move shared : moves) {
        if (found.isEmpty() && shared.times() > excess && shared.from() != Carrier.ANYWHERE) {
          MinCut network = delivering();
          network.addArc(MinCut.SOURCE, shared.from(), MinCut.UNLIMITED);
          network.addArc(shared.to(), MinCut.SINK, MinCut.UNLIMITED);
          double left = demand - network.flow(demand);
          found = left > 0 ? withFirstRegion(network.beyond(), left) : found;
        }
      }
      return found;
    }

    private Optional<Cut> withFirstRegion(BitSet second, double demand) {
      return fetching(second)
          .shortOf(demand)
          .map(first -> new Delivery(carrier, need, members, first, user, second));
    }

    private MinCut delivering() {
      MinCut network = new MinCut(scope.meter());
      moves.forEach(move -> network.addArc(move.from(), move.to(), move.times()));
      achieved.forEach((place, times) -> network.addArc(MinCut.SOURCE, place, times));
      network.addArc(carrier.placeOf(user), MinCut.SINK, MinCut.UNLIMITED);
      return network;
    }

    /** The moves that enter the second region are in the row already, so they are free to cut. */
    private MinCut fetching(BitSet second) {
      MinCut network = new MinCut(scope.meter());
      carrier
          .start(scope.task())
          .ifPresent(start -> network.addArc(MinCut.SOURCE, start, MinCut.UNLIMITED));
      for (Candidate.Move move : moves) {
        if (!second.get(move.to()) || carrier.isInside(move.action(), second)) {
          network.addArc(move.from(), move.to(), move.times());
        }
      }
      achieved.forEach((place, times) -> network.addArc(place, MinCut.SINK, times));
      return network;
    }
  }
}
