package milplan.limit;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** When a run must end: at a time on the clock, or as soon as any thread cancels it. */
public final class Deadline {
  /** Thrown by {@link #check()} to unwind a computation that has run out of time. */
  public static final class Reached extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Reached() {
      super("out of time", null, false, false);
    }
  }

  /** Undoes {@link #onCancel}. */
  public interface Registration extends AutoCloseable {
    @Override
    void close();
  }

  private static final Duration FOREVER = Duration.ofDays(36_500);

  private final long end;
  private final List<Runnable> listeners = new ArrayList<>();
  private volatile boolean cancelled;

  private Deadline(Duration limit) {
    end = System.nanoTime() + (limit.compareTo(FOREVER) < 0 ? limit : FOREVER).toNanos();
  }

  public static Deadline after(Duration limit) {
    return new Deadline(limit);
  }

  public static Deadline never() {
    return new Deadline(FOREVER);
  }

  public boolean isReached() {
    return cancelled || System.nanoTime() - end >= 0;
  }

  public void check() {
    if (isReached()) {
      throw new Reached();
    }
  }

  public Duration remaining() {
    return cancelled ? Duration.ZERO : Duration.ofNanos(Math.max(0, end - System.nanoTime()));
  }

  public synchronized void cancel() {
    cancelled = true;
    listeners.forEach(Runnable::run);
  }

  /**
   * Runs the listener on cancellation, at once if that has happened, and never after the
   * registration is closed. It is how a native solver gets interrupted.
   */
  public synchronized Registration onCancel(Runnable listener) {
    listeners.add(listener);
    if (cancelled) {
      listener.run();
    }
    return () -> forget(listener);
  }

  private synchronized void forget(Runnable listener) {
    listeners.remove(listener);
  }
}
