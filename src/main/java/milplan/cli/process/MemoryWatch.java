package milplan.cli.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/**
 * Stops a run just before the process reaches its memory limit, or the limit on its address space,
 * where a native solver would abort. Without Linux's {@code /proc} it sees only the Java heap.
 */
public final class MemoryWatch implements AutoCloseable {
  private static final long PAUSE_NANOS = 25_000_000;
  private static final Path STATUS = Path.of("/proc/self/status");
  private static final Path LIMITS = Path.of("/proc/self/limits");

  private final long residentLimit;
  private final long addressLimit;
  private final Runnable stop;
  private volatile boolean reached;
  private volatile boolean closed;

  private MemoryWatch(long residentLimit, long addressLimit, Runnable stop) {
    this.residentLimit = residentLimit;
    this.addressLimit = addressLimit;
    this.stop = stop;
  }

  /**
   * Watches until it is closed.
   *
   * @param limit in bytes; {@link Long#MAX_VALUE} for none
   */
  public static MemoryWatch start(long limit, Runnable stop) {
    long addressLimit = numberAfter("Max address space", read(LIMITS), Long.MAX_VALUE);
    MemoryWatch watch = new MemoryWatch(limit, addressLimit, stop);
    if (Math.min(limit, addressLimit) < Long.MAX_VALUE) {
      Thread thread = new Thread(watch::watch, "memory-watch");
      thread.setDaemon(true);
      thread.start();
    }
    return watch;
  }

  public boolean wasReached() {
    return reached;
  }

  @Override
  public void close() {
    closed = true;
  }

  private void watch() {
    while (!closed && !isFull()) {
      LockSupport.parkNanos(PAUSE_NANOS);
    }
    if (!closed) {
      reached = true;
      stop.run();
    }
  }

  private boolean isFull() {
    try {
      String status = read(STATUS);
      long heap = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
      return numberAfter("VmRSS:", status, heap >> 10) << 10 > withMargin(residentLimit)
          || numberAfter("VmSize:", status, 0) << 10 > withMargin(addressLimit);
    } catch (OutOfMemoryError full) {
      return true;
    }
  }

  /** Leaves what a solver may still take before it has stopped. */
  private static long withMargin(long limit) {
    return limit - limit / 20 - Math.min(limit / 10, 100 << 20);
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), ISO_8859_1);
    } catch (IOException noProc) {
      return "";
    }
  }

  private static long numberAfter(String label, String text, long otherwise) {
    int at = text.indexOf(label);
    String rest = at < 0 ? "" : text.substring(at + label.length()).stripLeading();
    int digits = 0;
    while (digits < rest.length() && Character.isDigit(rest.charAt(digits))) {
      digits++;
    }
    return digits == 0 || digits > 18 ? otherwise : Long.parseLong(rest, 0, digits, 10);
  }
}
