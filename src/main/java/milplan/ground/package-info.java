/** Turns the lifted task into the ground one: explore, instantiate, simplify. */
@NullMarked
package milplan.ground;

import org.jspecify.annotations.NullMarked;
