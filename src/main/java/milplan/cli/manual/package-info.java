/** Writes the man page and the shell completion from the commands, when the planner is built. */
@NullMarked
package milplan.cli.manual;

import org.jspecify.annotations.NullMarked;
