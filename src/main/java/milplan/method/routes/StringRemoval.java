package milplan.method.routes;

import java.util.BitSet;
import java.util.SplittableRandom;
import milplan.limit.WorkMeter;
import milplan.method.routes.model.RoutingModel.Way;
import milplan.method.routes.model.Visit;

/**
 * Takes requests out of a solution. It removes strings of consecutive visits, mostly around
 * requests that are near one another.
 */
final class StringRemoval {
  private static final int MOST_REQUESTS = 12;
  private static final int LONGEST_STRING = 8;

  /** The chance that the strings are near one another. */
  private static final double NEAR = 0.7;

  /** The chance that a service within a string goes too. */
  private static final double SERVICE_REMOVAL = 0.5;

  private final TourSet solution;
  private final SplittableRandom random;
  private final WorkMeter meter;
  private final BitSet edited = new BitSet();

  /** By request: how far it is from the first one that was chosen. */
  private final double[] distances;

  StringRemoval(TourSet solution, SplittableRandom random, WorkMeter meter) {
    this.solution = solution;
    this.random = random;
    this.meter = meter;
    distances = new double[solution.ways.length];
  }

  /** Returns whether the tours that are left succeed. */
  boolean remove() {
    int count = distances.length;
    int seed = random.nextInt(count);
    boolean isNear = random.nextDouble() < NEAR;
    for (int request = 0; request < count; request++) {
      if (solution.ways[request] != TourSet.UNSERVED) {
        distances[request] = (isNear ? distance(seed, request) : 1) * (1 + random.nextDouble());
      }
    }
    distances[seed] = Double.NEGATIVE_INFINITY;
    meter.spend(200 + 35L * count);
    edited.clear();
    for (int left = 1 + random.nextInt(Math.min(count, MOST_REQUESTS)); left > 0; ) {
      int nearest = nearestServed();
      if (nearest < 0) {
        break;
      }
      left -= removeAround(nearest, left);
    }
    for (int tour = edited.nextSetBit(0); tour >= 0; tour = edited.nextSetBit(tour + 1)) {
      if (!solution.settle(tour)) {
        return false;
      }
    }
    return true;
  }

  private int nearestServed() {
    int nearest = -1;
    meter.spend(3L * distances.length);
    for (int request = 0; request < distances.length; request++) {
      if (solution.ways[request] != TourSet.UNSERVED
          && (nearest < 0 || distances[request] < distances[nearest])) {
        nearest = request;
      }
    }
    return nearest;
  }

  /** Returns the number of requests that the string held. */
  private int removeAround(int request, int most) {
    Way way = solution.model.ways(request)[solution.ways[request]];
    TourEdit edit = solution.edits[way.tour()];
    if (!edited.get(way.tour())) {
      edited.set(way.tour());
      edit.reset();
    }
    Visit centre = way.visits()[random.nextInt(way.visits().length)];
    int position = 0;
    while (edit.get(position) != centre) {
      position++;
    }
    meter.spend(150 + 3L * edit.size());
    int length = 1 + random.nextInt(LONGEST_STRING);
    for (int before = random.nextInt(length), at = position - 1; before > 0 && at >= 0; at--) {
      if (isInString(edit, at, centre)) {
        position = at;
        before--;
      }
    }
    solution.ways[request] = TourSet.UNSERVED;
    int removed = 1;
    for (int at = position; length > 0 && removed < most && at < edit.size(); at++) {
      if (isInString(edit, at, centre)) {
        length--;
        int other = edit.get(at).request;
        if (other == Visit.SERVICE && random.nextDouble() < SERVICE_REMOVAL) {
          edit.remove(at--);
        } else if (other >= 0 && solution.ways[other] != TourSet.UNSERVED) {
          solution.ways[other] = TourSet.UNSERVED;
          removed++;
        }
      }
    }
    return removed;
  }

  private static boolean isInString(TourEdit edit, int position, Visit centre) {
    return !edit.tour.model.isShared() || (edit.get(position).footprint & centre.footprint) != 0;
  }

  /** Between the first stops and between the last, for the vehicle that serves the other. */
  private double distance(int seed, int other) {
    Visit[] theirs = solution.model.ways(other)[solution.ways[other]].visits();
    Visit first = theirs[0];
    Visit last = theirs[theirs.length - 1];
    int tour = solution.model.ways(other)[solution.ways[other]].tour();
    for (Way way : solution.model.ways(seed)) {
      Visit[] ours = way.visits();
      if (way.tour() == tour
          && ours[0].slot == first.slot
          && ours[ours.length - 1].slot == last.slot
          && (ours[0].footprint & first.footprint) != 0) {
        return Double.MIN_NORMAL
            + Math.max(0, ours[0].length(first.exit) + ours[ours.length - 1].length(last.exit));
      }
    }
    return Double.MAX_VALUE / 2;
  }
}
