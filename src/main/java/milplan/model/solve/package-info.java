/** Solves one model in turns of growing work, and keeps its best solution and bound. */
@NullMarked
package milplan.model.solve;

import org.jspecify.annotations.NullMarked;
