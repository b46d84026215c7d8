/** Exact rationals, intervals and linear expressions. Knows nothing of planning. */
@NullMarked
package milplan.math;

import org.jspecify.annotations.NullMarked;
