package milplan.pddl;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Gives a recursion over deeply nested text a stack that fits, whatever thread asks for it. */
public final class Nesting {
  private static final int SAFE_ON_ANY_STACK = 64;
  private static final long BASE_BYTES = 2 << 20;
  private static final long BYTES_PER_LEVEL = 2 << 10;

  private Nesting() {}

  public static <T> T call(int depth, Supplier<T> work) {
    if (depth <= SAFE_ON_ANY_STACK) {
      return work.get();
    }
    long bytes = BASE_BYTES + depth * BYTES_PER_LEVEL;
    try {
      return CompletableFuture.supplyAsync(
              work, job -> new Thread(null, job, "deep-pddl", bytes).start())
          .join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
