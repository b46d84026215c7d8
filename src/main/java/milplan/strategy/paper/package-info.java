/** The strategy of the paper: SCN over growing horizons, and nothing else. */
@NullMarked
package milplan.strategy.paper;

import org.jspecify.annotations.NullMarked;
