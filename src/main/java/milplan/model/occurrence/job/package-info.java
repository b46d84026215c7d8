/** Finds the jobs of a task, which happen at most once, and what is known of their order. */
@NullMarked
package milplan.model.occurrence.job;

import org.jspecify.annotations.NullMarked;
