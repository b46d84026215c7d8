package milplan.bench.generate;

import java.util.Locale;

/** The domains in {@code benchmarks/}. Every generated problem has a plan. */
public enum Generator {
  AUCTION,
  BAKERY,
  CANAL,
  CULTURES,
  ORCHARD,
  PORTER,
  ROUNDS,
  SAWMILL,
  SNOWPLOUGH,
  TRAM;

  public static final int MAX_SIZE = 10_000;

  /** The domain's name and folder. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The problem's text, which starts with the command that makes it again. */
  public String problem(int size, long seed) {
    if (size < 1 || size > MAX_SIZE) {
      throw new IllegalArgumentException(
          "the size must be from 1 to " + MAX_SIZE + ", not " + size);
    }
    Draft draft = new Draft(size, seed);
    switch (this) {
      case AUCTION -> Stocks.auction(draft, size);
      case BAKERY -> Stocks.bakery(draft, size);
      case CANAL -> Journeys.canal(draft, size);
      case CULTURES -> Stocks.cultures(draft, size);
      case ORCHARD -> Stocks.orchard(draft, size);
      case PORTER -> Journeys.porter(draft, size);
      case ROUNDS -> Journeys.rounds(draft, size);
      case SAWMILL -> Stocks.sawmill(draft, size);
      case SNOWPLOUGH -> Journeys.snowplough(draft, size);
      case TRAM -> Journeys.tram(draft, size);
    }
    return "; planner bench generate "
        + label()
        + " --size "
        + size
        + " --seed "
        + seed
        + "\n"
        + draft.toPddl(label() + "-" + size + "-" + seed, label());
  }
}
