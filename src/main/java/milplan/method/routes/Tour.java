package milplan.method.routes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import milplan.limit.WorkMeter;
import milplan.method.routes.model.Simulator;
import milplan.method.routes.model.TourModel;
import milplan.method.routes.model.Visit;
import milplan.task.Action;

/** A sequence of visits that succeed, with the state and the cost before each of them. */
final class Tour {
  final TourModel model;
  final Simulator simulator;
  private final WorkMeter meter;
  private final int width;

  Visit[] visits = new Visit[0];
  int size;

  /** The states one after the other, with one more for the end. */
  private double[] states;

  private double[] costs = new double[1];

  /** The cost and the strain of the last state, without what the makespan has cost. */
  private double ownValue;

  /** The greatest makespan of the other tours. */
  double otherMakespan;

  /** It has no visits, not even those of the end. */
  Tour(TourModel model, WorkMeter meter) {
    this.model = model;
    this.meter = meter;
    simulator = new Simulator(model);
    width = model.start().length;
    states = model.start().clone();
  }

  /** Without what the makespan has cost. */
  double ownCost() {
    return costs[size] - charge(makespan());
  }

  double ownValue() {
    return ownValue;
  }

  /** What a change of this tour alone should minimize. */
  double value() {
    return ownValue + charge(Math.max(otherMakespan, makespan()));
  }

  double makespan() {
    return states[size * width + model.makespanSlot()];
  }

  /** What such a makespan costs. */
  double charge(double makespan) {
    return model.makespanWeight() * (makespan - model.start()[model.makespanSlot()]);
  }

  /** The last position at which a visit may be inserted. */
  int lastPosition() {
    return size - model.ends().length;
  }

  int serviceCount() {
    int count = 0;
    for (int at = 0; at < size; at++) {
      count += visits[at].request == Visit.SERVICE ? 1 : 0;
    }
    return count;
  }

  int place(int position, int slot) {
    return (int) states[position * width + slot];
  }

  /** Puts the simulator before the visit at this position. */
  void resumeAt(int position, boolean lenient) {
    System.arraycopy(states, position * width, simulator.state(), 0, width);
    simulator.begin(costs[position], lenient);
  }

  /** Whether the simulator's state is the one before this position. */
  boolean isRejoinedAt(int position) {
    double[] state = simulator.state();
    for (int slot = width - 1, stored = position * width + slot; slot > 0; slot--, stored--) {
      if (state[slot] != states[stored]) {
        return false;
      }
    }
    return true;
  }

  /** The value if the simulator goes on as this tour does from a position that it has rejoined. */
  double valueAfterRejoining(int position) {
    return simulator.cost() + value() - costs[position];
  }

  /** The value if the simulator is at the end. */
  double valueAtEnd() {
    double makespan = simulator.state()[model.makespanSlot()];
    return ownValueAtEnd() + charge(Math.max(otherMakespan, makespan));
  }

  private double ownValueAtEnd() {
    double[] state = simulator.state();
    double sum = simulator.cost() - charge(state[model.makespanSlot()]);
    double[] strain = model.strain();
    for (int slot = 1; slot < width; slot++) {
      sum += strain[slot] * state[slot];
    }
    return sum;
  }

  /** Becomes this sequence, which succeeds, and is the same as now before that position. */
  void become(Visit[] sequence, int length, int from) {
    reserve(length);
    System.arraycopy(sequence, from, visits, from, length - from);
    size = length;
    resumeAt(from, false);
    for (int at = from; at < length; at++) {
      simulator.visit(visits[at]);
      System.arraycopy(simulator.state(), 0, states, (at + 1) * width, width);
      costs[at + 1] = simulator.cost();
    }
    ownValue = ownValueAtEnd();
    meter.spend(60 + simulator.takeTicks() + (length - from) * (25L + width / 4));
  }

  void copy(Tour other) {
    reserve(other.size);
    size = other.size;
    ownValue = other.ownValue;
    System.arraycopy(other.visits, 0, visits, 0, size);
    System.arraycopy(other.states, 0, states, 0, (size + 1) * width);
    System.arraycopy(other.costs, 0, costs, 0, size + 1);
    meter.spend(60 + size * (4L + width) / 4);
  }

  List<Action> actions() {
    List<Action> actions = new ArrayList<>();
    simulator.traceInto(actions);
    become(visits, size, 0);
    simulator.traceInto(null);
    return actions;
  }

  private void reserve(int length) {
    if (length > visits.length) {
      visits = Arrays.copyOf(visits, 2 * length);
      states = Arrays.copyOf(states, (visits.length + 1) * width);
      costs = Arrays.copyOf(costs, visits.length + 1);
    }
  }
}
