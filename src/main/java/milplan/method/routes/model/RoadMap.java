package milplan.method.routes.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import milplan.limit.WorkMeter;
import milplan.search.space.Heap;
import org.jspecify.annotations.Nullable;

/** The moves of one vehicle, and the shortest paths along them. */
final class RoadMap {
  /** The length of a path that does not exist. It is finite so that lengths can be subtracted. */
  static final double NO_PATH = 1e30;

  /**
   * The shortest paths to a stop.
   *
   * @param lengths by origin
   * @param moves by origin, the first move; none at the stop, or without a path
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Approach(double[] lengths, @Nullable Transition[] moves) {}

  private record Road(int origin, double length, Transition move) {}

  private final List<List<Road>> entering = new ArrayList<>();
  private final Map<Integer, Approach> byPlace = new HashMap<>();
  private final WorkMeter meter;

  RoadMap(int places, WorkMeter meter) {
    this.meter = meter;
    for (int place = 0; place < places; place++) {
      entering.add(new ArrayList<>());
    }
  }

  /** The length is positive. */
  void add(int origin, int destination, double length, Transition move) {
    entering.get(destination).add(new Road(origin, length, move));
  }

  /** Lengths for {@link #to(double[])}, with no place to end at. */
  double[] noEnds() {
    double[] lengths = new double[entering.size()];
    Arrays.fill(lengths, NO_PATH);
    return lengths;
  }

  Approach to(int place) {
    return byPlace.computeIfAbsent(
        place,
        it -> {
          double[] lengths = noEnds();
          lengths[place] = 0;
          return to(lengths);
        });
  }

  /** Dijkstra's algorithm, backwards. A path ends at the first place that has a length given. */
  Approach to(double[] ends) {
    double[] lengths = ends.clone();
    @Nullable Transition[] moves = new Transition[lengths.length];
    boolean[] isClosed = new boolean[lengths.length];
    Heap open = new Heap();
    for (int place = 0; place < lengths.length; place++) {
      if (lengths[place] < NO_PATH) {
        open.push(Heap.key(lengths[place]), place);
      }
    }
    while (!open.isEmpty()) {
      int place = (int) open.pop();
      if (!isClosed[place]) {
        isClosed[place] = true;
        meter.spend(150 + 12L * entering.get(place).size());
        for (Road road : entering.get(place)) {
          double length = lengths[place] + road.length;
          if (ends[road.origin] == NO_PATH && length < lengths[road.origin]) {
            lengths[road.origin] = length;
            moves[road.origin] = road.move;
            open.push(Heap.key(length), road.origin);
          }
        }
      }
    }
    return new Approach(lengths, moves);
  }
}
