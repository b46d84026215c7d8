/**
 * Rungs that search the state space: for proofs, for plans, and for cycles that improve for ever.
 */
@NullMarked
package milplan.search;

import org.jspecify.annotations.NullMarked;
