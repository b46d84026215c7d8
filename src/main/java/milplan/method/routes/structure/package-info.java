/** Reads a ground task as vehicles, moves, requests and services. */
@NullMarked
package milplan.method.routes.structure;

import org.jspecify.annotations.NullMarked;
