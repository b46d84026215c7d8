/** Exact steps followed by counts: a relaxation. */
@NullMarked
package milplan.encoding.prefix;

import org.jspecify.annotations.NullMarked;
