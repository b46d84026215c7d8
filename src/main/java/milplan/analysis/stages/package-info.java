/** What is known of a state from the number of moves that led to it. */
@NullMarked
package milplan.analysis.stages;

import org.jspecify.annotations.NullMarked;
