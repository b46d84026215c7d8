/** Makes a ground task smaller without changing its optimum. */
@NullMarked
package milplan.ground.simplify;

import org.jspecify.annotations.NullMarked;
