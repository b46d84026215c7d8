package milplan.pddl.lifted;

import java.util.List;
import milplan.pddl.Place;

/**
 * A lifted action.
 *
 * @param slots the length of a binding: the parameters in order, then the quantified variables
 */
public record Schema(
    String name,
    List<Term.Variable> parameters,
    Formula precondition,
    List<EffectRule> effects,
    int slots,
    Place place) {

  /** A binding that gives the parameters these objects. */
  public int[] bind(int[] arguments) {
    int[] binding = Term.emptyBinding(slots);
    System.arraycopy(arguments, 0, binding, 0, arguments.length);
    return binding;
  }
}
