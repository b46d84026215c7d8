/** The method {@code stages}: counts for each period, between exact steps. */
@NullMarked
package milplan.method.stages;

import org.jspecify.annotations.NullMarked;
