/** The searches that find and shorten plans, and prove nothing. */
@NullMarked
package milplan.search.greedy;

import org.jspecify.annotations.NullMarked;
