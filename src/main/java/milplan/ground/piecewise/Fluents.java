package milplan.ground.piecewise;

import milplan.math.Interval;
import milplan.math.Rational;
import milplan.task.Name;

/** What piecewise terms need to know of the ground task's fluents. */
public interface Fluents {
  /** The fluent's values in all states, even where it stands for an undefined one. */
  Interval totalRange(int fluent);

  Rational start(int fluent);

  /** Whether the effects of the user's actions say every change to it. */
  boolean isBasic(int fluent);

  /** Returns the number of a new fluent. */
  int add(Name name, Interval range, Rational start);
}
