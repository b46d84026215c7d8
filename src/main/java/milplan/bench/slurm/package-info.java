/** Hands the jobs of a run to Slurm as job arrays. */
@NullMarked
package milplan.bench.slurm;

import org.jspecify.annotations.NullMarked;
