/** The only importer of OR-Tools: its back ends behind {@code Solver}, and when to believe them. */
@NullMarked
package milplan.milp.ortools;

import org.jspecify.annotations.NullMarked;
