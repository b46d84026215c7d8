/** The occurrence model as rows and constraints for CP-SAT. */
@NullMarked
package milplan.model.occurrence.rows;

import org.jspecify.annotations.NullMarked;
