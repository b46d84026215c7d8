/** Rules that leave states out and keep an optimal plan. */
@NullMarked
package milplan.search.pruning;

import org.jspecify.annotations.NullMarked;
