package milplan.bench.store;

import org.jspecify.annotations.Nullable;

/**
 * What a process used, and how it ended.
 *
 * @param memoryMb the peak resident size of the process and its descendants, where the system tells
 */
public record Usage(double seconds, double cpuSeconds, @Nullable Long memoryMb, int exitCode) {}
