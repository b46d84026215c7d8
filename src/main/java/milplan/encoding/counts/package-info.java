/**
 * Relaxations that count actions and know no time. docs/proofs.md has the argument for each row.
 */
@NullMarked
package milplan.encoding.counts;

import org.jspecify.annotations.NullMarked;
