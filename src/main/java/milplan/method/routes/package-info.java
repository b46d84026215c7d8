/** The method {@code routes}: removal and reinsertion of requests, under simulated annealing. */
@NullMarked
package milplan.method.routes;

import org.jspecify.annotations.NullMarked;
