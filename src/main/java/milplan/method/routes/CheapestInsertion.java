package milplan.method.routes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import milplan.limit.WorkMeter;
import milplan.method.routes.model.RoutingModel.Way;
import milplan.method.routes.model.Simulator;
import milplan.method.routes.model.Visit;
import milplan.search.space.Heap;

/**
 * Inserts a request where it adds least. A way is cut into a front and a back, such as a pickup and
 * a delivery, and a candidate gives each of them a position. Candidates are simulated in the order
 * of their detours, until the next detour is no less than the best that a simulation has shown.
 */
final class CheapestInsertion {
  /** The chance that a candidate is passed over, which varies the results. */
  private static final double SKIP_RATE = 0.05;

  /** The search ends when so many candidates have got through the simulation. */
  private static final int MOST_CANDIDATES = 60;

  /** Once one candidate has succeeded, at most so many are repaired. */
  private static final int MOST_REPAIRS = 4;

  /** What one insertion may bring with it. */
  private static final int MOST_SERVICES = 3;

  /** A candidate is packed into a long: a random number for ties, a way and two positions. */
  private static final int POSITION_BITS = 20;

  private static final int WAY_BITS = 10;
  private static final int TIE_BITS = 12;

  /** In place of the back's position: all that are later than the front's. */
  private static final int ANY_LATER = (1 << POSITION_BITS) - 1;

  /** What is known of one way of the request at hand. */
  private static final class Estimates {
    int cut;
    int first;
    int last;

    /** By position: the detour of the front, of the back, and of both together. */
    double[] front = new double[0];

    double[] back = new double[0];
    double[] whole = new double[0];
  }

  private final TourSet solution;
  private final SplittableRandom random;
  private final WorkMeter meter;
  private final Heap candidates = new Heap();
  private final Heap deferred = new Heap();
  private final TourEdit[] kept;
  private final Estimates[] estimates = new Estimates[1 << WAY_BITS];

  /** By request: those that must come later. */
  private final BitSet[] successors;

  /** The way of the best candidate so far, or −1, and what it adds. */
  private int best;

  private double least;
  private boolean skipsAlike;

  CheapestInsertion(TourSet solution, SplittableRandom random, WorkMeter meter) {
    this.solution = solution;
    this.random = random;
    this.meter = meter;
    kept = new TourEdit[solution.tours.length];
    Arrays.setAll(kept, tour -> new TourEdit(solution.tours[tour], meter));
    Arrays.setAll(estimates, way -> new Estimates());
    successors = new BitSet[solution.ways.length];
    Arrays.setAll(successors, request -> new BitSet());
    for (int request = 0; request < successors.length; request++) {
      for (int earlier : predecessors(request).stream().toArray()) {
        successors[earlier].set(request);
      }
    }
  }

  /**
   * Returns what the request has added to the value, or {@link TourEdit#FAILED}.
   *
   * @param tours those that it may go into
   * @param mostDetour candidates with this estimate or more are left out
   * @param mostAdded it is not inserted if it would add this much
   */
  double insert(int request, IntPredicate tours, double mostDetour, double mostAdded) {
    Way[] ways = solution.model.ways(request);
    least = mostDetour;
    skipsAlike = random.nextInt(8) > 0;
    candidates.clear();
    for (int way = 0; way < ways.length; way++) {
      if (tours.test(ways[way].tour())) {
        list(request, way, ways[way]);
      }
    }
    best = -1;
    deferred.clear();
    simulateCandidates(ways);
    repairDeferred(ways);
    if (best < 0 || least >= mostAdded) {
      return TourEdit.FAILED;
    }
    solution.commit(kept[ways[best].tour()], ways[best].tour());
    solution.ways[request] = best;
    return least;
  }

  /** Those that need a service are deferred, under what they add without it. */
  private void simulateCandidates(Way[] ways) {
    for (int left = MOST_CANDIDATES; left > 0 && !candidates.isEmpty(); ) {
      double estimate = Heap.number(candidates.leastKey());
      if (estimate >= least) {
        break;
      }
      long candidate = candidates.pop();
      meter.spend(90);
      if (back(candidate) == ANY_LATER) {
        listBacks(way(candidate), ways[way(candidate)], front(candidate));
      } else if (candidates.isEmpty() || random.nextDouble() >= SKIP_RATE) {
        TourEdit edit = edit(ways, candidate);
        double value = edit.evaluate(true);
        double added = value - edit.tour.value();
        left -= value == TourEdit.FAILED ? 0 : 1;
        if (!edit.tour.simulator.hasOverlooked()) {
          keep(edit, value, ways, candidate);
        } else if (added < least) {
          deferred.push(Heap.key(added), candidate);
        }
      }
    }
  }

  private void repairDeferred(Way[] ways) {
    for (int left = MOST_REPAIRS; left > 0 && !deferred.isEmpty(); left -= best < 0 ? 0 : 1) {
      double budget = least - Heap.number(deferred.leastKey());
      if (budget <= 0) {
        break;
      }
      long candidate = deferred.pop();
      TourEdit edit = edit(ways, candidate);
      keep(edit, edit.repair(budget, MOST_SERVICES), ways, candidate);
    }
  }

  private TourEdit edit(Way[] ways, long candidate) {
    Way way = ways[way(candidate)];
    TourEdit edit = solution.edits[way.tour()].reset();
    Visit[] visits = way.visits();
    int cut = estimates[way(candidate)].cut;
    for (int at = 0; at < visits.length; at++) {
      edit.insert(at + (at < cut ? front(candidate) : back(candidate)), visits[at]);
    }
    return edit;
  }

  private void keep(TourEdit edit, double value, Way[] ways, long candidate) {
    if (value - edit.tour.value() < least) {
      least = value - edit.tour.value();
      best = way(candidate);
      kept[ways[best].tour()].copy(edit);
    }
  }

  private static int way(long candidate) {
    return (int) (candidate >> (2 * POSITION_BITS)) & ((1 << WAY_BITS) - 1);
  }

  private static int front(long candidate) {
    return (int) (candidate >> POSITION_BITS) & ANY_LATER;
  }

  private static int back(long candidate) {
    return (int) candidate & ANY_LATER;
  }

  private void list(int request, int index, Way way) {
    Tour tour = solution.tours[way.tour()];
    Visit[] visits = way.visits();
    Estimates known = estimates[index];
    known.cut = visits.length <= 2 ? 1 : 1 + random.nextInt(visits.length - 1);
    limitPositions(request, tour, known);
    if (known.whole.length <= tour.size) {
      known.front = new double[2 * tour.size + 1];
      known.back = new double[known.front.length];
      known.whole = new double[known.front.length];
    }
    boolean hasBack = visits.length > 1;
    detours(tour, visits, 0, visits.length, known.whole);
    if (hasBack) {
      detours(tour, visits, 0, known.cut, known.front);
      detours(tour, visits, known.cut, visits.length, known.back);
    }
    double leastBack = Double.POSITIVE_INFINITY;
    for (int at = known.last; at >= known.first; at--) {
      if (at == known.first || isDistinct(tour, at, visits[0])) {
        push(known.whole[at], index, at, at);
        if (hasBack && !isBeforeAlike(tour, at, visits[known.cut - 1])) {
          push(known.front[at] + leastBack, index, at, ANY_LATER);
        }
      }
      if (hasBack && known.back[at] < leastBack) {
        leastBack = known.back[at];
      }
    }
    meter.spend(60 + (hasBack ? 40L : 16L) * (tour.size + 1));
  }

  /** Lists the positions of the back as far as the tour can go on with the front in it. */
  private void listBacks(int index, Way way, int front) {
    Tour tour = solution.tours[way.tour()];
    Estimates known = estimates[index];
    Simulator simulator = tour.simulator;
    tour.resumeAt(front, true);
    boolean succeeds = true;
    for (int at = 0; at < known.cut && succeeds; at++) {
      succeeds = simulator.visit(way.visits()[at]);
    }
    Visit back = way.visits()[known.cut];
    int at = front;
    while (succeeds && at < known.last && simulator.visit(tour.visits[at])) {
      at++;
      if (isDistinct(tour, at, back) && !isAfterAlike(tour, at, back)) {
        push(known.front[front] + known.back[at], index, front, at);
      }
    }
    meter.spend(60 + simulator.takeTicks() + 20L * (at - front));
  }

  /** Whether a visit here differs in effect from one a position earlier. */
  private static boolean isDistinct(Tour tour, int position, Visit visit) {
    return !tour.model.isShared() || (tour.visits[position - 1].footprint & visit.footprint) != 0;
  }

  /** At one stop, it is mostly best to deliver first and to pick up last. */
  private boolean isBeforeAlike(Tour tour, int position, Visit visit) {
    return position < tour.size && isAlike(tour.visits[position], visit);
  }

  private boolean isAfterAlike(Tour tour, int position, Visit visit) {
    return isAlike(tour.visits[position - 1], visit);
  }

  private boolean isAlike(Visit one, Visit other) {
    return skipsAlike
        && one.exit == other.exit
        && one.slot == other.slot
        && one.slot != Visit.NO_VEHICLE;
  }

  private void push(double estimate, int way, int front, int back) {
    if (estimate < least && !Visit.isImpossible(estimate)) {
      long tie = random.nextInt() & ((1 << TIE_BITS) - 1);
      candidates.push(
          Heap.key(estimate),
          ((tie << WAY_BITS | way) << POSITION_BITS | front) << POSITION_BITS | back);
      meter.spend(35);
    }
  }

  private BitSet predecessors(int request) {
    return solution.model.requests().get(request).predecessors();
  }

  private void limitPositions(int request, Tour tour, Estimates known) {
    BitSet earlier = predecessors(request);
    BitSet later = successors[request];
    known.first = 0;
    known.last = tour.lastPosition();
    if (!earlier.isEmpty() || !later.isEmpty()) {
      meter.spend(10L * known.last);
      for (int at = 0; at < known.last; at++) {
        int other = tour.visits[at].request;
        if (other >= 0 && earlier.get(other)) {
          known.first = at + 1;
        } else if (other >= 0 && later.get(other)) {
          known.last = at;
        }
      }
    }
  }

  /** For each position, what these visits in a row add to the path of the first one's vehicle. */
  private static void detours(Tour tour, Visit[] visits, int from, int to, double[] detours) {
    Visit first = visits[from];
    int slot = first.slot;
    int exit = first.exit;
    double within = first.price;
    for (int at = from + 1; at < to; at++) {
      within += visits[at].price;
      if (visits[at].slot == slot) {
        within += visits[at].length(exit);
        exit = visits[at].exit;
      }
    }
    Visit next = null;
    for (int at = tour.size; at >= 0; at--) {
      if (at < tour.size && tour.visits[at].slot == slot) {
        next = tour.visits[at];
      }
      int origin = tour.place(at, slot);
      double onward = next == null ? 0 : next.length(exit) - next.length(origin);
      detours[at] = within + first.length(origin) + onward;
    }
  }
}
