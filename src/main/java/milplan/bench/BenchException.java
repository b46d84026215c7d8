package milplan.bench;

/** A fault that the user can mend; the message says where it is and how. */
public final class BenchException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean usage;

  private BenchException(String message, boolean usage) {
    super(message);
    this.usage = usage;
  }

  /** A file cannot be read or is wrong. */
  public static BenchException input(Object place, String what) {
    return new BenchException(place + ": error: " + what, false);
  }

  /** What was asked for cannot be done. */
  public static BenchException usage(String what) {
    return new BenchException("error: " + what, true);
  }

  public boolean isUsage() {
    return usage;
  }
}
