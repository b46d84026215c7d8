/** The commands: arguments in, text and an exit code out. */
@NullMarked
package milplan.cli;

import org.jspecify.annotations.NullMarked;
