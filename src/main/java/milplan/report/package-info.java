/** What a valid plan does: its steps' values, its cost in parts, its timeline and its limits. */
@NullMarked
package milplan.report;

import org.jspecify.annotations.NullMarked;
