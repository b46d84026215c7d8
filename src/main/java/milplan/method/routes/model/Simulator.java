package milplan.method.routes.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import milplan.task.Action;
import org.jspecify.annotations.Nullable;

/**
 * Applies visits to one state of a tour, in place. Where a visit lacks something that a service on
 * the spot provides, such as waiting for a door to open, that service is applied first.
 */
public final class Simulator {
  private static final int MOST_REPEATS = 10_000;
  private static final int[] NO_REMEDIES = {};

  private final Visit[] services;
  private final double[] state;
  private final double[] before;

  private int[] changed = {};
  private double[] changes = {};
  private double cost;
  private long ticks;
  private int[] remedies = NO_REMEDIES;
  private double margin;
  private boolean isLenient;
  private boolean hasOverlooked;
  private @Nullable List<Action> trace;

  public Simulator(TourModel model) {
    services = model.services();
    state = model.start().clone();
    before = new double[state.length];
  }

  /** The caller may read and write it. */
  public double[] state() {
    return state;
  }

  public double cost() {
    return cost;
  }

  /**
   * Goes on from the state that the caller has written.
   *
   * @param lenient whether to overlook the failures that a service might prevent
   */
  public void begin(double costSoFar, boolean lenient) {
    cost = costSoFar;
    isLenient = lenient;
    hasOverlooked = false;
  }

  public boolean hasOverlooked() {
    return hasOverlooked;
  }

  /** From now on, the applied actions are added to this list. */
  public void traceInto(@Nullable List<Action> actions) {
    trace = actions;
  }

  /** After a failure: the services that might prevent it. */
  public int[] remedies() {
    return remedies;
  }

  /** After a failure: the value of the test that failed. */
  public double margin() {
    return margin;
  }

  /** The work since the last call. */
  public long takeTicks() {
    long taken = ticks;
    ticks = 0;
    return taken;
  }

  /** Returns whether the visit succeeds. If not, the state is undefined. */
  public boolean visit(Visit visit) {
    for (Visit.Site escort : visit.escorts) {
      if (!travel(escort.slot(), escort.approach().moves(), escort.approach().lengths())) {
        return false;
      }
    }
    if (!travel(visit.slot, visit.moves, visit.lengths)) {
      return false;
    }
    @Nullable Transition[] options = visit.transitions;
    Transition transition = options[options.length == 1 ? 0 : (int) state[visit.slot]];
    if (transition == null) {
      return true;
    }
    if (visit.request == Visit.SERVICE && options.length == 1) {
      // Passing over a closing action would hide the limit that it tests.
      if (transition.isBarred(state)) {
        remedies = NO_REMEDIES;
        return false;
      }
      for (int left = visit.repeats ? MOST_REPEATS : 1;
          left > 0 && transition.failingTest(state) < 0;
          left--) {
        apply(transition, 1);
      }
      return true;
    }
    int test = transition.failingTest(state);
    for (int left = transition.tests.length; test >= 0 && left > 0; left--) {
      if (!provide(transition.tests[test], transition.remedies[test])) {
        break;
      }
      test = transition.failingTest(state);
    }
    if (test >= 0 && fails(transition, test)) {
      return false;
    }
    apply(transition, 1);
    return true;
  }

  private boolean travel(int slot, @Nullable Transition[] moves, double[] lengths) {
    int place = (int) state[slot];
    for (Transition move = moves[place]; move != null; move = moves[place]) {
      int test = move.failingTest(state);
      if (test >= 0 && fails(move, test)) {
        return false;
      }
      apply(move, 1);
      place = (int) state[slot];
    }
    if (lengths[place] == RoadMap.NO_PATH) {
      remedies = NO_REMEDIES;
      return false;
    }
    return true;
  }

  /** Notes the failure. One that no service prevents goes before the others. */
  private boolean fails(Transition transition, int first) {
    for (int test = first; test < transition.tests.length; test++) {
      if (transition.remedies[test].length == 0 && transition.tests[test].in(state) < 0) {
        remedies = NO_REMEDIES;
        return true;
      }
    }
    remedies = transition.remedies[first];
    margin = transition.tests[first].in(state);
    hasOverlooked = isLenient && !areSpent(remedies);
    return !hasOverlooked;
  }

  private boolean areSpent(int[] candidates) {
    for (int candidate : candidates) {
      Transition transition = services[candidate].transitions[0];
      if (transition == null || !transition.isSpent(state)) {
        return false;
      }
      ticks += 8;
    }
    return true;
  }

  /** Returns whether services on the spot have made the test hold. */
  private boolean provide(SlotFunction test, int[] candidates) {
    ticks += 4L * candidates.length;
    for (int candidate : candidates) {
      Visit service = services[candidate];
      Transition transition = service.transitions[0];
      if (transition != null
          && service.transitions.length == 1
          && service.escorts.length == 0
          && service.exit == (int) state[service.slot]
          && repeatUntil(test, transition)) {
        return true;
      }
    }
    return false;
  }

  private boolean repeatUntil(SlotFunction test, Transition service) {
    double value = test.in(state);
    for (int left = MOST_REPEATS; value < 0 && service.failingTest(state) < 0; left--) {
      double paid = cost;
      System.arraycopy(state, 0, before, 0, state.length);
      apply(service, 1);
      double gain = test.in(state) - value;
      if (gain <= 0 || left == 0) {
        System.arraycopy(before, 0, state, 0, state.length);
        cost = paid;
        if (trace != null) {
          trace.remove(trace.size() - 1);
        }
        return false;
      }
      // What applies the first time and the last applies in between.
      double between = Math.ceil(-value / gain) - 2;
      if (service.isAdditive && between > 0 && between < left) {
        System.arraycopy(state, 0, before, 0, state.length);
        skip(service, (int) between);
      }
      value = test.in(state);
    }
    return value >= 0;
  }

  /** Applies the service so many times, if it then still applies. */
  private void skip(Transition service, int times) {
    double paid = cost;
    apply(service, times);
    if (service.failingTest(state) >= 0) {
      System.arraycopy(before, 0, state, 0, state.length);
      cost = paid;
      if (trace != null) {
        trace.subList(trace.size() - times, trace.size()).clear();
      }
    }
  }

  private void apply(Transition transition, int times) {
    ticks += transition.ticks;
    double[] values = state;
    if (transition.isSequential) {
      Transition.Part part = transition.parts[0];
      cost += times * part.cost().in(values);
      int[] slots = part.slots();
      SlotFunction[] functions = part.changes();
      for (int at = 0; at < slots.length; at++) {
        values[slots[at]] += times * functions[at].in(values);
      }
    } else {
      applyAtOnce(transition.parts, times);
    }
    if (trace != null && transition.action != null) {
      trace.addAll(Collections.nCopies(times, transition.action));
    }
  }

  /** Reads all changes before it makes any. */
  private void applyAtOnce(Transition.Part[] parts, int times) {
    double[] values = state;
    int count = 0;
    for (Transition.Part part : parts) {
      if (SlotFunction.firstNegative(part.conditions(), values) < 0) {
        int[] slots = part.slots();
        SlotFunction[] functions = part.changes();
        if (count + slots.length > changes.length) {
          changes = Arrays.copyOf(changes, 2 * (count + slots.length));
          changed = Arrays.copyOf(changed, changes.length);
        }
        for (int at = 0; at < slots.length; at++) {
          changed[count] = slots[at];
          changes[count++] = functions[at].in(values);
        }
        cost += times * part.cost().in(values);
      }
    }
    for (int at = 0; at < count; at++) {
      values[changed[at]] += times * changes[at];
    }
  }
}
