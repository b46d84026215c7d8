/** Checks a folder's results against each other, and turns them into tables and a page. */
@NullMarked
package milplan.bench.report;

import org.jspecify.annotations.NullMarked;
