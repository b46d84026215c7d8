/** Estimates of the cost to the goal: admissible ones for proofs, informed ones for plans. */
@NullMarked
package milplan.search.heuristic;

import org.jspecify.annotations.NullMarked;
