package milplan.search.abstraction;

import java.util.BitSet;
import milplan.search.space.Priced;

/**
 * The costs that no abstraction has taken yet.
 *
 * @param floors by action, what is left of its floor
 * @param spentExcesses the actions whose cost above the floor has been taken, which is done whole
 */
@SuppressWarnings("ArrayRecordComponent")
record Purse(long[] floors, BitSet spentExcesses) {
  static Purse full(Priced priced) {
    return new Purse(priced.floors().clone(), new BitSet());
  }
}
