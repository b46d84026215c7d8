package milplan.method.routes;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import milplan.limit.WorkMeter;
import milplan.method.routes.model.RoutingModel;
import milplan.method.routes.model.RoutingModel.Way;
import milplan.method.routes.model.Visit;
import milplan.method.routes.structure.Request;

/**
 * Simulated annealing in which a step removes some requests and inserts them again. While mandatory
 * requests are missing, it prefers to leave out those that have been missing least often.
 */
final class Annealing {
  /** Costs that differ by less are equal. */
  static final double TOLERANCE = 1e-7;

  /** Beside those that it has removed, a step tries so many unserved requests on average. */
  private static final int UNSERVED_PER_STEP = 8;

  /** The mean of what insertions add forgets over this many of them. */
  private static final int MEMORY = 2000;

  /** The chance that a step inserts a service that nothing forces, in case it saves a cost. */
  private static final double EXTRA_SERVICE = 0.05;

  /** A trial ends once it passes its limit by so many mean burdens, since services may yet go. */
  private static final double SLACK = 1;

  /** The chance that the services which a removal has made useless go before the insertions. */
  private static final double TRIM = 0.5;

  /** The chance that no request may return to its tour, so that whole groups change tours. */
  private static final double CHANGE_OF_TOURS = 0.1;

  /** The chance that a step opens an idle tour, whose fixed cost no single request would pay. */
  private static final double OPENING = 0.3;

  private final RoutingModel model;
  private final WorkMeter meter;
  private final SplittableRandom random = new SplittableRandom(1);
  private final TourSet current;
  private final TourSet trial;
  private final TourSet best;
  private final StringRemoval removal;
  private final CheapestInsertion insertion;
  private final IntArrayList open = new IntArrayList();
  private final boolean hasOptional;
  private final boolean hasFixedCosts;

  /** By request: the least price of its ways. */
  private final double[] prices;

  /**
   * By request: the mean of what its insertions have added beyond that, or of its worth if more.
   */
  private final double[] burdens;

  /** By request: after how many steps it was missing. */
  private final long[] absences;

  private boolean changesTours;

  /** The idle tour that the next request must go into, or −1. */
  private int openedTour = -1;

  private double meanBurden;
  private int insertions;
  private int currentMissing;
  private int bestMissing;
  private double bestCost;

  /** The tours of the start have their ends. */
  Annealing(TourSet start, WorkMeter meter) {
    model = start.model;
    this.meter = meter;
    current = new TourSet(model, meter);
    trial = new TourSet(model, meter);
    best = new TourSet(model, meter);
    removal = new StringRemoval(trial, random, meter);
    insertion = new CheapestInsertion(trial, random, meter);
    hasOptional = !model.requests().stream().allMatch(Request::isMandatory);
    hasFixedCosts =
        model.tours().stream()
            .flatMap(tour -> Arrays.stream(tour.services()))
            .anyMatch(service -> service.slot == Visit.NO_VEHICLE && service.price > 0);
    prices = new double[start.ways.length];
    Arrays.setAll(
        prices, it -> Arrays.stream(model.ways(it)).mapToDouble(Annealing::price).min().orElse(0));
    burdens = new double[prices.length];
    absences = new long[prices.length];
    trial.copy(start);
    IntArrayList all = new IntArrayList(IntStream.range(0, prices.length).toArray());
    all.forEach(request -> insert(request, Double.POSITIVE_INFINITY, 0));
    fillQuotas(all, Double.POSITIVE_INFINITY);
    trial.trimServices(1);
    bestMissing = Integer.MAX_VALUE;
    offer(trial);
  }

  /** It has the fewest missing requests so far, and then the least cost. */
  TourSet best() {
    return best;
  }

  int bestMissing() {
    return bestMissing;
  }

  double bestCost() {
    return bestCost;
  }

  /** Goes on from this solution if it is better than the best. */
  void offer(TourSet other) {
    if (keepIfBest(other, other.missing())) {
      returnToBest();
    }
  }

  void returnToBest() {
    current.copy(best);
    trial.copy(best);
    trial.changed.clear();
    currentMissing = bestMissing;
  }

  /** The temperature is in units of what an insertion adds on average. */
  void step(double temperature) {
    double limit = current.value() - temperature * meanBurden * Math.log(1 - random.nextDouble());
    if (removal.remove() && recreate(limit) && isAccepted(limit)) {
      current.copy(trial, trial.changed);
      keepIfBest(trial, currentMissing);
    } else {
      trial.copy(current, trial.changed);
    }
    trial.changed.clear();
  }

  private boolean recreate(double limit) {
    if (random.nextDouble() < TRIM) {
      trial.trimServices(0);
    }
    if (random.nextDouble() < EXTRA_SERVICE) {
      addService();
    }
    chooseOpen();
    changesTours = random.nextDouble() < CHANGE_OF_TOURS;
    openedTour = hasFixedCosts && random.nextDouble() < OPENING ? idleTour() : -1;
    // Where nothing is missing or optional, a trial that is too dear can end early.
    boolean isPruned = currentMissing == 0 && !hasOptional;
    double room = limit + SLACK * meanBurden - trial.value();
    for (int at = 0; at < open.size(); at++) {
      room -= prices[open.getInt(at)];
    }
    double optimism = random.nextBoolean() ? 0 : 2 * meanBurden * random.nextDouble();
    for (int at = 0; at < open.size(); at++) {
      int request = open.getInt(at);
      room += prices[request];
      room -= insert(request, isPruned ? room : Double.POSITIVE_INFINITY, optimism);
      if (currentMissing == 0 && trial.isMissing(request)) {
        return false;
      }
    }
    if (!model.quotas().isEmpty()) {
      // The bargains go first, at a random bound around what the quotas cost now.
      fillQuotas(open, 2 * random.nextDouble() * Math.abs(current.value()));
      fillQuotas(open, Double.POSITIVE_INFINITY);
      if (currentMissing == 0 && trial.missing() > 0) {
        return false;
      }
    }
    trial.trimServices(1);
    return true;
  }

  /** Inserts those that an unmet quota wants, each for less than its share of this worth. */
  private void fillQuotas(IntArrayList requests, double worth) {
    for (int at = 0; at < requests.size(); at++) {
      double share = trial.wantedShare(requests.getInt(at));
      if (share > 0) {
        insert(requests.getInt(at), share * worth, share * worth);
      }
    }
  }

  /**
   * Returns what the request has added.
   *
   * @param optimism an optional request is served at this much loss, as others near it may follow
   */
  private double insert(int request, double most, double optimism) {
    double penalty = model.requests().get(request).penalty();
    double added = insertion.insert(request, allowedTours(request), most, penalty + optimism);
    if (added != TourEdit.FAILED) {
      double burden = Math.abs(added - prices[request]);
      if (penalty < Double.POSITIVE_INFINITY) {
        burden = Math.max(burden, Math.abs(penalty - prices[request]));
      }
      insertions = Math.min(MEMORY, insertions + 1);
      meanBurden += (burden - meanBurden) / insertions;
      burdens[request] += (burden - burdens[request]) * prices.length / (MEMORY + prices.length);
    }
    return added;
  }

  /** A random one of the tours that serve no request, or −1. */
  private int idleTour() {
    int chosen = -1;
    int count = 0;
    for (int index = 0; index < trial.tours.length; index++) {
      Tour tour = trial.tours[index];
      meter.spend(20L + 2L * tour.size);
      if (tour.serviceCount() == tour.lastPosition() && random.nextInt(++count) == 0) {
        chosen = index;
      }
    }
    return chosen;
  }

  private IntPredicate allowedTours(int request) {
    int opened = openedTour;
    if (opened >= 0 && Arrays.stream(model.ways(request)).anyMatch(it -> it.tour() == opened)) {
      openedTour = -1;
      return tour -> tour == opened;
    }
    int avoided = avoidedTour(request);
    return tour -> tour != avoided;
  }

  /** The tour that the request must leave in this step, or −1. */
  private int avoidedTour(int request) {
    if (changesTours && current.ways[request] != TourSet.UNSERVED) {
      Way[] ways = model.ways(request);
      int tour = ways[current.ways[request]].tour();
      for (Way way : ways) {
        if (way.tour() != tour) {
          return tour;
        }
      }
    }
    return -1;
  }

  /** The requests to insert, in random order or by their burdens. */
  private void chooseOpen() {
    int unserved = 0;
    for (int way : current.ways) {
      unserved += way == TourSet.UNSERVED ? 1 : 0;
    }
    open.clear();
    for (int request = 0; request < prices.length; request++) {
      if (trial.ways[request] == TourSet.UNSERVED
          && (current.ways[request] != TourSet.UNSERVED
              || random.nextInt(unserved) < UNSERVED_PER_STEP)) {
        open.add(request);
        int last = open.size() - 1;
        IntArrays.swap(open.elements(), last, random.nextInt(last + 1));
      }
    }
    meter.spend(200 + 6L * prices.length + 60L * open.size());
    if (random.nextBoolean()) {
      open.sort(
          currentMissing > 0
              ? (one, other) -> Long.compare(absences[other], absences[one])
              : (one, other) -> Double.compare(burdens[other], burdens[one]));
    }
    if (hasOptional) {
      open.sort((one, other) -> Boolean.compare(trial.isMissing(other), trial.isMissing(one)));
    }
  }

  /** At the nearest of a few random positions. */
  private void addService() {
    int index = random.nextInt(trial.tours.length);
    Tour tour = trial.tours[index];
    Visit[] services = tour.model.services();
    // A service that pays for itself would otherwise be added without end.
    if (services.length > 0 && tour.serviceCount() < prices.length) {
      Visit service = services[random.nextInt(services.length)];
      TourEdit edit = trial.edits[index].reset();
      int one = random.nextInt(tour.lastPosition() + 1);
      int other = random.nextInt(tour.lastPosition() + 1);
      edit.insert(edit.detour(one, service) < edit.detour(other, service) ? one : other, service);
      if (edit.evaluate() != TourEdit.FAILED) {
        trial.commit(edit, index);
      }
    }
  }

  private boolean isAccepted(double limit) {
    if (currentMissing == 0) {
      return trial.value() <= limit + TOLERANCE;
    }
    long balance = 0;
    meter.spend(15L * absences.length);
    for (int request = 0; request < absences.length; request++) {
      balance += trial.isMissing(request) ? absences[request] : 0;
      balance -= current.isMissing(request) ? absences[request] : 0;
      absences[request] += current.isMissing(request) ? 1 : 0;
    }
    int missing = trial.missing();
    boolean isBetter = missing < currentMissing || balance < 0;
    if (isBetter || (balance == 0 && missing == currentMissing && trial.value() <= limit)) {
      currentMissing = missing;
      return true;
    }
    return false;
  }

  private boolean keepIfBest(TourSet other, int missing) {
    double cost = other.cost();
    if (missing > bestMissing || (missing == bestMissing && cost > bestCost - TOLERANCE)) {
      return false;
    }
    best.copy(other);
    bestMissing = missing;
    bestCost = cost;
    return true;
  }

  private static double price(Way way) {
    return Arrays.stream(way.visits()).mapToDouble(visit -> visit.price).sum();
  }
}
