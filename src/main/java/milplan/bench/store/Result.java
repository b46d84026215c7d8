package milplan.bench.store;

import static java.util.Objects.requireNonNull;

/** The content of a {@code result.json}. */
public record Result(Answer answer, Usage usage, Machine machine) {
  /** A file may lack what the types promise. */
  public Result {
    requireNonNull(requireNonNull(answer, "no answer").status(), "no status");
    requireNonNull(usage, "no usage");
    requireNonNull(machine, "no machine");
  }
}
