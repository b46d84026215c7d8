/**
 * The occurrence model: what follows each fluent from job to job, and what lies between two jobs.
 */
@NullMarked
package milplan.model.occurrence;

import org.jspecify.annotations.NullMarked;
