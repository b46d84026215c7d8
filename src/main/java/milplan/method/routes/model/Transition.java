package milplan.method.routes.model;

import milplan.task.Action;
import org.jspecify.annotations.Nullable;

/** An action, or a test alone, compiled for the state of one tour. */
final class Transition {
  private static final int TICKS_PER_APPLICATION = 26;
  private static final int TICKS_PER_PART = 14;
  private static final int TICKS_PER_FUNCTION = 7;

  /** Changes and a cost that take place where no condition is negative. */
  @SuppressWarnings("ArrayRecordComponent")
  record Part(SlotFunction[] conditions, int[] slots, SlotFunction[] changes, SlotFunction cost) {
    /** Whether no change reads a slot that an earlier one writes. */
    private boolean isSequential() {
      for (int later = 0; later < slots.length; later++) {
        for (int earlier = 0; earlier < later; earlier++) {
          if (changes[later].reads(slots[earlier])) {
            return false;
          }
        }
      }
      return true;
    }
  }

  final @Nullable Action action;
  final SlotFunction[] tests;

  /** For each test, the tour's services that may make it hold. */
  final int[][] remedies;

  /** The test of a fact that the action uses up, or −1. */
  final int token;

  /** The first is unconditional. */
  final Part[] parts;

  /** Whether it only adds constants, at a constant cost. */
  final boolean isAdditive;

  /** Whether it has one part, whose changes can be made one after the other. */
  final boolean isSequential;

  /** What testing and applying it takes. */
  final int ticks;

  Transition(
      @Nullable Action action,
      SlotFunction[] tests,
      int[][] remedies,
      int token,
      Part[] parts,
      boolean isAdditive) {
    this.action = action;
    this.tests = tests;
    this.remedies = remedies;
    this.token = token;
    this.parts = parts;
    this.isAdditive = isAdditive;
    isSequential = parts.length == 1 && parts[0].isSequential();
    int functions = tests.length;
    for (Part part : parts) {
      functions += part.conditions.length + part.slots.length;
    }
    ticks = TICKS_PER_APPLICATION + TICKS_PER_PART * parts.length + TICKS_PER_FUNCTION * functions;
  }

  /** Whether it lacks the fact that it uses up, and no service restores that. */
  boolean isSpent(double[] state) {
    return token >= 0 && remedies[token].length == 0 && tests[token].in(state) < 0;
  }

  /** Whether it has the fact that it uses up, but fails a test that no service can mend. */
  boolean isBarred(double[] state) {
    if (token >= 0 && tests[token].in(state) >= 0) {
      for (int test = 0; test < tests.length; test++) {
        if (remedies[test].length == 0 && tests[test].in(state) < 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** The first test that fails, or −1. */
  int failingTest(double[] state) {
    return SlotFunction.firstNegative(tests, state);
  }
}
