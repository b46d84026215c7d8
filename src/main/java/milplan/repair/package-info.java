/** Makes plans that are near to an old one, which need not be valid. It proves nothing. */
@NullMarked
package milplan.repair;

import org.jspecify.annotations.NullMarked;
