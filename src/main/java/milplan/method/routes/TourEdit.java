package milplan.method.routes;

import java.util.Arrays;
import milplan.limit.WorkMeter;
import milplan.method.routes.model.Simulator;
import milplan.method.routes.model.Visit;
import milplan.search.space.Heap;

/**
 * A changed copy of a tour's visits. Evaluating it starts at the first change, and stops where the
 * state rejoins that of the tour. Where it fails, it can insert services.
 */
final class TourEdit {
  static final double FAILED = Double.POSITIVE_INFINITY;

  /** The services that are simulated for one failure. */
  private static final int MOST_TRIES = 8;

  /** A service is inserted at most this many visits before the failure. */
  private static final int MOST_LEAD = 50;

  final Tour tour;
  private final WorkMeter meter;
  private final Heap options = new Heap();

  private Visit[] visits = new Visit[16];
  private int size;

  /** How many visits at the start and at the end are those of the tour. */
  private int head;

  private int tail;

  /** The position of the visit that failed in the last evaluation. */
  private int failure;

  TourEdit(Tour tour, WorkMeter meter) {
    this.tour = tour;
    this.meter = meter;
  }

  /** Undoes all changes. */
  TourEdit reset() {
    load(tour.visits, tour.size, tour.size, tour.size);
    return this;
  }

  void copy(TourEdit other) {
    load(other.visits, other.size, other.head, other.tail);
  }

  /** Takes this sequence, which may have nothing in common with the tour. */
  void replace(Visit[] sequence) {
    load(sequence, sequence.length, 0, 0);
  }

  private void load(Visit[] sequence, int length, int sameHead, int sameTail) {
    visits = length < visits.length ? visits : new Visit[2 * length];
    System.arraycopy(sequence, 0, visits, 0, length);
    size = length;
    head = sameHead;
    tail = sameTail;
    meter.spend(25 + length / 4);
  }

  Visit get(int position) {
    return visits[position];
  }

  int size() {
    return size;
  }

  int failure() {
    return failure;
  }

  void insert(int position, Visit visit) {
    visits = size < visits.length ? visits : Arrays.copyOf(visits, 2 * size);
    System.arraycopy(visits, position, visits, position + 1, size - position);
    visits[position] = visit;
    head = Math.min(head, position);
    tail = Math.min(tail, size++ - position);
  }

  void remove(int position) {
    System.arraycopy(visits, position + 1, visits, position, --size - position);
    head = Math.min(head, position);
    tail = Math.min(tail, size - position);
  }

  /** The tour becomes this sequence, whose last evaluation has succeeded. */
  void commit() {
    tour.become(visits, size, head);
    head = size;
    tail = size;
  }

  /** The {@linkplain Tour#value value}, or {@link #FAILED}. */
  double evaluate() {
    return evaluate(false);
  }

  /** A lenient evaluation overlooks the failures that a service might prevent. */
  double evaluate(boolean lenient) {
    Simulator simulator = tour.simulator;
    tour.resumeAt(head, lenient);
    int at = head;
    boolean isRejoined = false;
    for (; at < size; at++) {
      isRejoined = at >= size - tail && tour.isRejoinedAt(at - size + tour.size);
      if (isRejoined || !simulator.visit(visits[at])) {
        break;
      }
    }
    meter.spend(70 + simulator.takeTicks() + 12L * (at - head));
    failure = at;
    if (isRejoined) {
      return tour.valueAfterRejoining(at - size + tour.size);
    }
    return at < size ? FAILED : tour.valueAtEnd();
  }

  /**
   * Evaluates, and inserts a service before each failure.
   *
   * @param budget the estimated costs of these services stay below it
   */
  double repair(double budget, int mostServices) {
    double value = evaluate();
    double left = budget;
    for (int count = 0; value == FAILED && count < mostServices; count++) {
      int failed = failure;
      double margin = tour.simulator.margin();
      int[] remedies = tour.simulator.remedies();
      listOptions(left);
      double least = options.isEmpty() ? 0 : Heap.number(options.leastKey());
      long fallback = -1;
      double fallbackCost = left;
      boolean fallbackPasses = false;
      for (int tries = 0; tries < MOST_TRIES && !options.isEmpty(); tries++) {
        double estimate = Heap.number(options.leastKey());
        if (fallbackPasses && estimate >= fallbackCost + least) {
          break;
        }
        long option = options.pop();
        int oldHead = head;
        int oldTail = tail;
        value = take(option);
        if (value != FAILED) {
          return value;
        }
        boolean passes = failure > failed + 1;
        boolean isNearer = failure == failed + 1 && isNearer(remedies, margin);
        if (passes ? !fallbackPasses : isNearer && fallback < 0) {
          fallback = option;
          fallbackCost = estimate;
          fallbackPasses = passes;
        }
        remove(position(option));
        head = oldHead;
        tail = oldTail;
      }
      failure = failed;
      if (fallback < 0) {
        break;
      }
      left -= fallbackCost;
      value = take(fallback);
    }
    return value;
  }

  /** Whether the last failure is of another kind that can be mended, or by a smaller margin. */
  private boolean isNearer(int[] remedies, double margin) {
    int[] now = tour.simulator.remedies();
    return Arrays.equals(now, remedies) ? tour.simulator.margin() > margin : now.length > 0;
  }

  /** An estimate of what a visit at this position would add. */
  double detour(int position, Visit visit) {
    int before = position - 1;
    while (before >= 0 && visits[before].slot != visit.slot) {
      before--;
    }
    int origin = before < 0 ? tour.place(0, visit.slot) : visits[before].exit;
    int after = position;
    while (after < size && visits[after].slot != visit.slot) {
      after++;
    }
    double detour = visit.price + visit.length(origin);
    return after == size
        ? detour
        : detour + (visits[after].length(visit.exit) - visits[after].length(origin));
  }

  /** The remedies of the last failure, at each position back to where one of them stands. */
  private void listOptions(double budget) {
    options.clear();
    int last = Math.min(failure, size - tour.model.ends().length);
    for (int remedy : tour.simulator.remedies()) {
      Visit service = tour.model.services()[remedy];
      int position = last;
      for (; position >= Math.max(0, last - MOST_LEAD); position--) {
        double estimate = detour(position, service);
        if (estimate < budget && !Visit.isImpossible(estimate)) {
          // Of equal estimates the latest comes first.
          options.push(Heap.key(estimate), (long) (Integer.MAX_VALUE - position) << 32 | remedy);
        }
        if (position > 0 && visits[position - 1] == service) {
          break;
        }
      }
      meter.spend(30 + 30L * (last - position));
    }
  }

  private double take(long option) {
    insert(position(option), tour.model.services()[(int) option]);
    return evaluate();
  }

  private static int position(long option) {
    return Integer.MAX_VALUE - (int) (option >> 32);
  }
}
