/** Turns PDDL text into a checked lifted task, or into errors that name their place. */
@NullMarked
package milplan.pddl;

import org.jspecify.annotations.NullMarked;
