/** What a run knows, its best plan and proved bound, and who may change each. */
@NullMarked
package milplan.proof;

import org.jspecify.annotations.NullMarked;
