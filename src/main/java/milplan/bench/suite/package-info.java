/** Finds, names, orders and filters the tasks of a suite, and reads their known costs. */
@NullMarked
package milplan.bench.suite;

import org.jspecify.annotations.NullMarked;
