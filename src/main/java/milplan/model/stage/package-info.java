/** The stage model: counts of most actions, between exact steps of the others. */
@NullMarked
package milplan.model.stage;

import org.jspecify.annotations.NullMarked;
