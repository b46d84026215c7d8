/** The rungs that solve counting relaxations, refine them, and schedule their solutions. */
@NullMarked
package milplan.strategy.counting;

import org.jspecify.annotations.NullMarked;
