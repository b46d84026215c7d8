/** Runs jobs in processes of their own, and judges what they leave behind. */
@NullMarked
package milplan.bench.run;

import org.jspecify.annotations.NullMarked;
