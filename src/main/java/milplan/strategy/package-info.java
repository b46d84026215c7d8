/** Chooses models and horizons, and shares the time between them. */
@NullMarked
package milplan.strategy;

import org.jspecify.annotations.NullMarked;
