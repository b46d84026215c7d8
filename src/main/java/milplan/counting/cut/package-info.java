/** Families of rows that are too many to list, and how to find those that a solution breaks. */
@NullMarked
package milplan.counting.cut;

import org.jspecify.annotations.NullMarked;
