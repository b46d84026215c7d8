/** The clock and the cancel switch that every long computation obeys. */
@NullMarked
package milplan.limit;

import org.jspecify.annotations.NullMarked;
