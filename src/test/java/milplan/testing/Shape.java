package milplan.testing;

import java.util.EnumSet;
import java.util.Set;

/** What a random task may contain, beside constant effects, comparisons and unit costs. */
public enum Shape {
  /** Positive and negative literals, adds and deletes. */
  FACTS,
  /** Assignments, and changes that depend on the state. */
  LINEAR_EFFECTS,
  /** A halving, which leaves a fluent on no grid, so that its comparisons stay strict. */
  OFF_GRID,
  DISJUNCTIONS,
  CONDITIONAL_EFFECTS,
  /** Positive costs other than 1, some of them fractions. */
  VARIED_COSTS,
  FREE_ACTIONS,
  /** Costs that grow with a fluent, and are positive in every reachable state. */
  STATE_COSTS,
  /** The task may then be unbounded. */
  NEGATIVE_COSTS;

  /** Everything that keeps costs above zero. */
  public static Set<Shape> positiveCosts() {
    return EnumSet.complementOf(EnumSet.of(FREE_ACTIONS, NEGATIVE_COSTS));
  }

  /** Everything that keeps costs from falling below zero. */
  public static Set<Shape> nonNegativeCosts() {
    return EnumSet.complementOf(EnumSet.of(NEGATIVE_COSTS));
  }

  public static Set<Shape> all() {
    return EnumSet.allOf(Shape.class);
  }
}
