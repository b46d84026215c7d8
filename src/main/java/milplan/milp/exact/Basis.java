package milplan.milp.exact;

import java.util.BitSet;

/**
 * A vertex of a linear program. The variables are its columns, followed by the sums of its rows.
 *
 * @param atUpper the variables outside the basis that rest at their upper end
 */
public record Basis(BitSet basic, BitSet atUpper) {
  /** It fits no program that has rows. */
  public static Basis none() {
    return new Basis(new BitSet(), new BitSet());
  }
}
