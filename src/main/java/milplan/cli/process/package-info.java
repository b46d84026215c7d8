/** What only the owner of the process may do: catch its signals and watch its memory. */
@NullMarked
package milplan.cli.process;

import org.jspecify.annotations.NullMarked;
