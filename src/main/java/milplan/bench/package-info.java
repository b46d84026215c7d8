/** Runs suites of tasks in processes of their own, and reports on the results. */
@NullMarked
package milplan.bench;

import org.jspecify.annotations.NullMarked;
