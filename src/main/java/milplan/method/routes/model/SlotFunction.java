package milplan.method.routes.model;

import java.util.Arrays;

/**
 * A function of a tour's state: linear, or the least or greatest of other functions. A condition is
 * a function that is not negative where the condition holds.
 */
final class SlotFunction {
  private static final SlotFunction[] NO_PARTS = {};

  // Most functions have two terms at most, which are read without a loop.
  private final double constant;
  private final int firstSlot;
  private final double firstWeight;
  private final int secondSlot;
  private final double secondWeight;
  private final boolean isShort;

  private final int[] slots;
  private final double[] weights;
  private final SlotFunction[] parts;
  private final boolean isGreatest;

  private SlotFunction(
      double constant, int[] slots, double[] weights, SlotFunction[] parts, boolean isGreatest) {
    this.constant = constant;
    this.slots = Arrays.copyOf(slots, Math.max(2, slots.length));
    this.weights = Arrays.copyOf(weights, this.slots.length);
    this.parts = parts;
    this.isGreatest = isGreatest;
    firstSlot = this.slots[0];
    firstWeight = this.weights[0];
    secondSlot = this.slots[1];
    secondWeight = this.weights[1];
    isShort = slots.length <= 2 && parts.length == 0;
  }

  static SlotFunction linear(double constant, int[] slots, double[] weights) {
    return new SlotFunction(constant, slots, weights, NO_PARTS, false);
  }

  static SlotFunction linear(double constant, int slot, double weight) {
    return linear(constant, new int[] {slot}, new double[] {weight});
  }

  /** The greatest of no parts is negative, and the least of none is not. */
  static SlotFunction extreme(boolean isGreatest, SlotFunction... parts) {
    return parts.length == 1
        ? parts[0]
        : new SlotFunction(isGreatest ? -1 : 0, new int[0], new double[0], parts, isGreatest);
  }

  /** The position of the first that is negative in the state, or −1. */
  static int firstNegative(SlotFunction[] functions, double[] state) {
    for (int at = 0; at < functions.length; at++) {
      if (functions[at].in(state) < 0) {
        return at;
      }
    }
    return -1;
  }

  /** Whether it has a linear term for the slot. */
  boolean reads(int slot) {
    for (int read : slots) {
      if (read == slot) {
        return true;
      }
    }
    return false;
  }

  double in(double[] state) {
    return isShort
        ? constant + firstWeight * state[firstSlot] + secondWeight * state[secondSlot]
        : inFull(state);
  }

  private double inFull(double[] state) {
    double value = parts.length == 0 ? constant : parts[0].in(state);
    for (int term = 0; term < slots.length; term++) {
      value += weights[term] * state[slots[term]];
    }
    for (int part = 1; part < parts.length; part++) {
      double other = parts[part].in(state);
      value = other > value == isGreatest ? other : value;
    }
    return value;
  }
}
