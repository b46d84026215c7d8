package milplan.method.routes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import milplan.limit.WorkMeter;
import milplan.method.routes.model.RoutingModel;
import milplan.method.routes.model.Visit;
import milplan.method.routes.structure.Quota;
import milplan.method.routes.structure.Request;
import milplan.task.Action;

/** A solution: the tours, and the way in which each request is served, if it is. */
final class TourSet {
  static final int UNSERVED = -1;

  /** What may be inserted to mend a tour after a removal. */
  private static final int MOST_SERVICES = 20;

  /** The part of a quota that sums in floating point may fall short by. */
  private static final double ROUNDING = 1e-12;

  final RoutingModel model;
  final Tour[] tours;
  final TourEdit[] edits;

  /** By request. */
  final int[] ways;

  /** The tours that differ from those of the solution that this was last equal to. */
  final BitSet changed = new BitSet();

  private final WorkMeter meter;

  TourSet(RoutingModel model, WorkMeter meter) {
    this.model = model;
    this.meter = meter;
    tours = model.tours().stream().map(it -> new Tour(it, meter)).toArray(Tour[]::new);
    edits = Arrays.stream(tours).map(it -> new TourEdit(it, meter)).toArray(TourEdit[]::new);
    ways = new int[model.requests().size()];
    Arrays.fill(ways, UNSERVED);
  }

  /** Makes a tour of these visits and its end, with services as needed, if that succeeds. */
  boolean start(int tour, List<Visit> visits) {
    List<Visit> all = new ArrayList<>(visits);
    all.addAll(List.of(tours[tour].model.ends()));
    edits[tour].replace(all.toArray(Visit[]::new));
    if (edits[tour].repair(Double.POSITIVE_INFINITY, MOST_SERVICES) == TourEdit.FAILED) {
      return false;
    }
    commit(edits[tour], tour);
    return true;
  }

  void commit(TourEdit edit, int tour) {
    edit.commit();
    changed.set(tour);
    shareMakespan();
  }

  /** Tells each tour the greatest makespan of the others. */
  private void shareMakespan() {
    if (tours[0].model.makespanWeight() > 0) {
      double greatest = Double.NEGATIVE_INFINITY;
      double second = greatest;
      for (Tour tour : tours) {
        second = Math.max(second, Math.min(greatest, tour.makespan()));
        greatest = Math.max(greatest, tour.makespan());
      }
      for (Tour tour : tours) {
        tour.otherMakespan = tour.makespan() < greatest ? greatest : second;
      }
      meter.spend(30L * tours.length);
    }
  }

  private double makespanCost() {
    return tours[0].value() - tours[0].ownValue();
  }

  /** The sum of the tours' values and of the penalties for optional requests. */
  double value() {
    double sum = makespanCost();
    for (Tour tour : tours) {
      sum += tour.ownValue();
    }
    return sum + penalties();
  }

  double cost() {
    double sum = makespanCost();
    for (Tour tour : tours) {
      sum += tour.ownCost();
    }
    return sum + penalties();
  }

  private double penalties() {
    double sum = 0;
    meter.spend(20L + 2L * ways.length + 5L * tours.length);
    for (int request = 0; request < ways.length; request++) {
      if (ways[request] == UNSERVED) {
        Request left = model.requests().get(request);
        sum += left.isMandatory() ? 0 : left.penalty();
      }
    }
    return sum;
  }

  boolean isMissing(int request) {
    return ways[request] == UNSERVED && model.requests().get(request).isMandatory();
  }

  /** The greatest part of an unmet quota that the request would add, if it is unserved. */
  double wantedShare(int request) {
    double share = 0;
    for (Quota quota : model.quotas()) {
      if (ways[request] == UNSERVED && quota.amounts()[request] > 0 && shortfall(quota) > 0) {
        share = Math.max(share, quota.amounts()[request] / quota.demand());
      }
    }
    return share;
  }

  /** What the optional requests have yet to add, where the mandatory ones are all served. */
  private double shortfall(Quota quota) {
    double left = quota.demand() * (1 - ROUNDING);
    meter.spend(10 + 3L * ways.length);
    for (int request = 0; request < ways.length; request++) {
      left -= ways[request] != UNSERVED || isMissing(request) ? quota.amounts()[request] : 0;
    }
    return left;
  }

  /** The least number of further requests that the goal needs. */
  int missing() {
    int count = 0;
    for (int request = 0; request < ways.length; request++) {
      count += isMissing(request) ? 1 : 0;
    }
    for (Quota quota : model.quotas()) {
      double left = shortfall(quota);
      if (left > 0) {
        count += (int) Math.ceil(left / Arrays.stream(quota.amounts()).max().orElse(left));
      }
    }
    return count;
  }

  /**
   * Takes the visits of unserved requests out of the tour's edit, and commits it. Where the rest
   * fails beyond repair, it takes out more requests.
   *
   * @return false if even that does not help
   */
  boolean settle(int tour) {
    TourEdit edit = edits[tour];
    while (true) {
      meter.spend(8L * edit.size());
      for (int at = edit.size() - 1; at >= 0; at--) {
        if (edit.get(at).request >= 0 && ways[edit.get(at).request] == UNSERVED) {
          edit.remove(at);
        }
      }
      if (edit.repair(Double.POSITIVE_INFINITY, MOST_SERVICES) != TourEdit.FAILED) {
        commit(edit, tour);
        return true;
      }
      int culprit = edit.failure();
      while (culprit >= 0 && edit.get(culprit).request == Visit.END) {
        culprit--;
      }
      if (culprit < 0) {
        return false;
      } else if (edit.get(culprit).request == Visit.SERVICE) {
        edit.remove(culprit);
      } else {
        ways[edit.get(culprit).request] = UNSERVED;
      }
    }
  }

  /**
   * Leaves out each service of the changed tours that is of no use, or has a cheaper substitute.
   */
  void trimServices(int substitutes) {
    for (int index = changed.nextSetBit(0); index >= 0; index = changed.nextSetBit(index + 1)) {
      Tour tour = tours[index];
      for (int at = tour.lastPosition() - 1; at >= 0; at--) {
        Visit visit = tour.visits[at];
        if (visit.request == Visit.SERVICE) {
          TourEdit edit = edits[index].reset();
          edit.remove(at);
          if (edit.repair(edit.detour(at, visit), substitutes) <= tour.value()) {
            commit(edit, index);
          }
        }
      }
    }
  }

  /** Becomes equal to the other solution, from which it differs in these tours at most. */
  void copy(TourSet other, BitSet differing) {
    for (int at = differing.nextSetBit(0); at >= 0; at = differing.nextSetBit(at + 1)) {
      tours[at].copy(other.tours[at]);
    }
    System.arraycopy(other.ways, 0, ways, 0, ways.length);
    shareMakespan();
  }

  void copy(TourSet other) {
    BitSet all = new BitSet();
    all.set(0, tours.length);
    copy(other, all);
  }

  List<Action> actions() {
    return Arrays.stream(tours).flatMap(tour -> tour.actions().stream()).toList();
  }
}
