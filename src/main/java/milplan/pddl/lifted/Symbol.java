package milplan.pddl.lifted;

import java.util.List;
import milplan.pddl.Place;

/** A declared predicate or function. Both kinds share one range of ids. */
public record Symbol(int id, String name, List<Term.Variable> parameters, Place place) {
  /** The declaration, such as {@code (at ?t - truck ?p - place)}. */
  @Override
  public String toString() {
    return Printer.group(name, parameters);
  }
}
