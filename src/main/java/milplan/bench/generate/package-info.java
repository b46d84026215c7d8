/** Seeded problem generators for the domains in {@code benchmarks/}. */
@NullMarked
package milplan.bench.generate;

import org.jspecify.annotations.NullMarked;
