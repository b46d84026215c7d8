/** The task in machine integers, and the containers that every search is built from. */
@NullMarked
package milplan.search.space;

import org.jspecify.annotations.NullMarked;
