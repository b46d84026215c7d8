package milplan;

import java.math.BigDecimal;
import java.util.List;
import milplan.pddl.lifted.Printer;

/**
 * A sequence of actions that has been replayed on the user's files in exact arithmetic.
 *
 * @param steps the actions in order
 * @param cost the metric's final value: exact where its decimal expansion ends, else to 15 digits
 * @param method what found the plan, such as {@code schedule}
 */
public record Plan(List<Step> steps, BigDecimal cost, String method) {
  /** Copies the steps. */
  public Plan {
    steps = List.copyOf(steps);
  }

  /**
   * One ground action, in lower case.
   *
   * @param action the action's name
   * @param arguments the objects bound to its parameters
   */
  public record Step(String action, List<String> arguments) {
    /** Copies the arguments. */
    public Step {
      arguments = List.copyOf(arguments);
    }

    /** The line of a plan file, such as {@code (drive truck1 depot)}. */
    @Override
    public String toString() {
      return Printer.group(action, arguments);
    }
  }
}
