/** Gives bracketed forms their meaning, and collects every error and warning on the way. */
@NullMarked
package milplan.pddl.read;

import org.jspecify.annotations.NullMarked;
