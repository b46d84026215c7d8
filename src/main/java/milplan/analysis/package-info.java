/** Facts about a ground task that hold in every reachable state. */
@NullMarked
package milplan.analysis;

import org.jspecify.annotations.NullMarked;
