/** {@code planner bench} and its subcommands. */
@NullMarked
package milplan.cli.bench;

import org.jspecify.annotations.NullMarked;
