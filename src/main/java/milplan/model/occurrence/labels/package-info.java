/** The occurrence model as a dynamic program over labels. */
@NullMarked
package milplan.model.occurrence.labels;

import org.jspecify.annotations.NullMarked;
