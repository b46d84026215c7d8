package milplan.report;

import java.util.List;
import java.util.Map;
import milplan.math.Rational;

/**
 * A plan's cost, divided in several ways. The parts of each list add up to the cost exactly.
 *
 * @param terms by term of the metric
 * @param actions by action schema
 * @param objects for each type whose objects bear some cost, by object
 */
public record Breakdown(List<Part> terms, List<Part> actions, Map<String, List<Part>> objects) {
  /** The name of the metric's value before the first step. No PDDL name has a space. */
  public static final String INITIAL = "initial state";

  /** The name of the cost that involves no object of a type. */
  public static final String OTHER = "all else";

  /** One share of the cost, with the user's sign. */
  public record Part(String name, Rational cost) {}
}
