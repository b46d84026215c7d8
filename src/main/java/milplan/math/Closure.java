package milplan.math;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** The transitive closure of a relation, by Warshall's algorithm. */
public final class Closure {
  private Closure() {}

  /** So many elements, none of them related. */
  public static BitSet[] empty(int size) {
    return Stream.generate(BitSet::new).limit(size).toArray(BitSet[]::new);
  }

  /** Relates the ends of every path whose inner elements pass the test. */
  public static void close(BitSet[] successors, IntPredicate inner) {
    for (int middle = 0; middle < successors.length; middle++) {
      if (inner.test(middle)) {
        for (BitSet from : successors) {
          if (from.get(middle)) {
            from.or(successors[middle]);
          }
        }
      }
    }
  }
}
