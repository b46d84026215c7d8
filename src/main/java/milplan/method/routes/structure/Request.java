package milplan.method.routes.structure;

import java.util.BitSet;
import java.util.List;

/**
 * A piece of work that is put into a plan or taken out as a whole.
 *
 * @param ways its alternatives, each a sequence of operations such as a pickup and its delivery
 * @param penalty what leaving it out costs; infinite if the goal needs it
 * @param predecessors all the requests that must be served earlier, by position
 * @param group the same for requests that are equal steps towards one goal
 */
public record Request(List<List<Operation>> ways, double penalty, BitSet predecessors, int group) {
  public boolean isMandatory() {
    return penalty == Double.POSITIVE_INFINITY;
  }
}
