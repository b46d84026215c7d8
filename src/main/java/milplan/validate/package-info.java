/**
 * Replays plans on the lifted task, exactly. Shares no code with the grounder, whose mistakes it
 * must catch.
 */
@NullMarked
package milplan.validate;

import org.jspecify.annotations.NullMarked;
