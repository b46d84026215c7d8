/** What a run shows and writes: the plan, the JSON file and the live line. */
@NullMarked
package milplan.cli.output;

import org.jspecify.annotations.NullMarked;
