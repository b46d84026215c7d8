package milplan.validate;

import java.util.List;
import milplan.pddl.Place;
import milplan.pddl.lifted.Printer;
import org.jspecify.annotations.Nullable;

/**
 * One action of a plan, by its lower-case names.
 *
 * @param place where a plan file has it; null for a plan that was not read from one
 */
public record Step(String action, List<String> arguments, @Nullable Place place) {
  public Step(String action, List<String> arguments) {
    this(action, arguments, null);
  }

  @Override
  public String toString() {
    return Printer.group(action, arguments);
  }
}
