/** The rung that finds and improves plans with rolled models. */
@NullMarked
package milplan.strategy.rolled;

import org.jspecify.annotations.NullMarked;
