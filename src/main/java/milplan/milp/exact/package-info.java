/**
 * Exact verdicts from a floating-point simplex: its multipliers are checked, repaired in rationals
 * where they fail, and used in a branch and bound.
 */
@NullMarked
package milplan.milp.exact;

import org.jspecify.annotations.NullMarked;
