/** Means-ends planning: one goal at a time, fetching whatever the chosen action lacks. */
@NullMarked
package milplan.search.errand;

import org.jspecify.annotations.NullMarked;
