/** The method {@code occurrences}: solves the occurrence model. */
@NullMarked
package milplan.method.occurrences;

import org.jspecify.annotations.NullMarked;
