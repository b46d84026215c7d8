package milplan.counting.cut;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import milplan.analysis.Scope;
import milplan.math.Interval;
import milplan.task.Action;

/**
 * Finds the regions where a solution uses more than a carrier's moves can bring. For each quantity,
 * that is a minimum cut between the places that supply it and those that use it.
 */
final class CapacityFinder {
  private final Candidate candidate;
  private final Scope scope;
  private final Carrier carrier;
  private final List<Candidate.Move> moves;

  CapacityFinder(Candidate candidate, Carrier carrier) {
    this.candidate = candidate;
    this.carrier = carrier;
    scope = candidate.scope();
    moves = candidate.moves(carrier);
  }

  List<Cut> find() {
    return candidate.placed(carrier).stream()
        .flatMap(Quantity::writtenBy)
        .distinct()
        .filter(quantity -> !(quantity.isFact() && carrier.places().get(quantity.id())))
        .filter(quantity -> Capacity.canBeCargo(quantity, candidate.counts()))
        .flatMap(quantity -> Stream.concat(find(quantity), find(quantity.negate())))
        .toList();
  }

  private Stream<Cut> find(Quantity quantity) {
    Interval range = quantity.range(scope);
    Map<Integer, Double> supplies = new TreeMap<>();
    double elsewhere = Cut.LEAST_VIOLATION * range.max().minus(range.min()).doubleValue();
    for (Action action : candidate.writers(quantity)) {
      scope.meter().spend(1500);
      int place = carrier.placeOf(action);
      if (place == Carrier.ANYWHERE) {
        elsewhere += candidate.valueOf(Capacity.rises(candidate.counts(), quantity, action));
      } else {
        supplies.merge(
            place, candidate.valueOf(quantity.mostAdded(candidate.counts(), action)), Double::sum);
      }
    }
    carrier
        .start(scope.task())
        .ifPresent(
            start ->
                supplies.merge(
                    start, Capacity.atStart(scope, quantity).doubleValue(), Double::sum));
    double demand =
        supplies.values().stream().mapToDouble(supply -> Math.max(0, -supply)).sum() - elsewhere;
    if (demand <= MinCut.NOTHING) {
      return Stream.empty();
    }
    MinCut network = new MinCut(scope.meter());
    supplies.forEach(
        (place, supply) -> {
          network.addArc(MinCut.SOURCE, place, supply);
          network.addArc(place, MinCut.SINK, -supply);
        });
    for (Candidate.Move move : moves) {
      scope.meter().spend(500);
      network.addArc(
          move.from(),
          move.to(),
          move.times()
              * Capacity.brought(candidate.counts(), quantity, move.action()).doubleValue());
    }
    return network.shortOf(demand).stream()
        .flatMap(region -> connectedParts(region).stream())
        .map(part -> new Capacity(carrier, part, quantity));
  }

  /** Where no move joins two parts of a region, their rows imply that of the whole. */
  private List<BitSet> connectedParts(BitSet region) {
    List<BitSet> parts = new ArrayList<>();
    while (!region.isEmpty()) {
      BitSet part = new BitSet();
      part.set(region.nextSetBit(0));
      for (int size = 0; size < part.cardinality(); ) {
        size = part.cardinality();
        for (Candidate.Move move : moves) {
          if (move.from() != Carrier.ANYWHERE
              && region.get(move.from())
              && region.get(move.to())
              && (part.get(move.from()) || part.get(move.to()))) {
            part.set(move.from());
            part.set(move.to());
          }
        }
      }
      region.andNot(part);
      parts.add(part);
    }
    return parts;
  }
}
