/** Requests and services compiled for simulation, in independent tours. */
@NullMarked
package milplan.method.routes.model;

import org.jspecify.annotations.NullMarked;
