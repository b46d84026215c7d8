/** The parts of a lifted task: typed variables, formulas, expressions and action schemas. */
@NullMarked
package milplan.pddl.lifted;

import org.jspecify.annotations.NullMarked;
