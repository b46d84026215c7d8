/** A solver-neutral mixed integer linear program and its result. */
@NullMarked
package milplan.milp;

import org.jspecify.annotations.NullMarked;
