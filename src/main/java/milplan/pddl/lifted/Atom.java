package milplan.pddl.lifted;

import java.util.List;
import milplan.pddl.Place;

/** A predicate or function applied to terms. */
public record Atom(Symbol symbol, List<Term> arguments, Place place) {
  public GroundAtom ground(int[] binding) {
    int[] objects = new int[arguments.size()];
    for (int i = 0; i < objects.length; i++) {
      objects[i] = arguments.get(i).object(binding);
    }
    return new GroundAtom(symbol, objects);
  }
}
