package milplan.bench.store;

/** The content of a {@code result.json}. */
public record Result(Answer answer, Usage usage, Machine machine) {}
