package milplan.search.space;

import milplan.math.Linear;

/** A linear expression over a state's slots. It throws {@link ArithmeticException} on overflow. */
public final class Sum {
  private final int[] slots;
  private final long[] weights;
  private final long constant;

  /** Throws {@link ArithmeticException} unless every number is an integer that a long holds. */
  Sum(Linear expression, int firstFluentSlot) {
    slots = new int[expression.size()];
    weights = new long[slots.length];
    for (int term = 0; term < slots.length; term++) {
      slots[term] = firstFluentSlot + expression.variable(term);
      weights[term] = expression.weight(term).longValueExact();
    }
    constant = expression.constant().longValueExact();
  }

  public long in(long[] state) {
    long sum = constant;
    for (int term = 0; term < slots.length; term++) {
      sum = Math.addExact(sum, Math.multiplyExact(weights[term], state[slots[term]]));
    }
    return sum;
  }
}
