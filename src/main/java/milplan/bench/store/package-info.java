/** The folder of a benchmark run: what was asked for, and each result as it arrives. */
@NullMarked
package milplan.bench.store;

import org.jspecify.annotations.NullMarked;
