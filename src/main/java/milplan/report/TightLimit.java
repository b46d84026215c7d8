package milplan.report;

import milplan.math.Rational;

/**
 * An inequality of the model, at the point where a plan comes closest to breaking it.
 *
 * @param condition in PDDL, with the objects of that point
 * @param role the action whose precondition has it, or "the goal" or "a constraint"
 * @param step the step that needs it; for the goal or a constraint, the number of steps before
 * @param lower the value of the side that must be the smaller
 * @param upper the value of the other side
 * @param reached how often the plan leaves no slack in it
 */
public record TightLimit(
    String condition, String role, int step, Rational lower, Rational upper, int reached) {
  public Rational slack() {
    return upper.minus(lower);
  }
}
