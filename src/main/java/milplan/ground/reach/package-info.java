/** Finds what can become true, change or apply, by joins over the atoms reached so far. */
@NullMarked
package milplan.ground.reach;

import org.jspecify.annotations.NullMarked;
