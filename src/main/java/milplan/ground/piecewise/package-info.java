/** Rewrites {@code min}, {@code max} and {@code abs} into linear conditions and effects. */
@NullMarked
package milplan.ground.piecewise;

import org.jspecify.annotations.NullMarked;
