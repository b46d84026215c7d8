/** The files that other solvers read and write: MPS, LP and their solutions. */
@NullMarked
package milplan.milp.exchange;

import org.jspecify.annotations.NullMarked;
