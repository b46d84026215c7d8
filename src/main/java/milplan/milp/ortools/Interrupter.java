package milplan.milp.ortools;

import java.util.function.Supplier;
import milplan.limit.Deadline;

/**
 * Stops a native solve when its deadline is cancelled. It asks again and again until closed,
 * because a solver forgets a request that comes just before it starts.
 */
final class Interrupter implements AutoCloseable {
  private static final long PAUSE_MILLIS = 20;

  private final Runnable stop;
  private boolean closed;

  private Interrupter(Runnable stop) {
    this.stop = stop;
  }

  /**
   * Runs the solve. Once this returns, {@code stop} is never called, so the solver may be freed.
   */
  static <T> T during(Deadline deadline, Runnable stop, Supplier<T> solve) {
    try (Interrupter interrupter = new Interrupter(stop);
        Deadline.Registration unused = deadline.onCancel(interrupter::start)) {
      return solve.get();
    }
  }

  private void start() {
    Thread thread = new Thread(this::insist, "solver-interrupter");
    thread.setDaemon(true);
    thread.start();
  }

  private synchronized void insist() {
    try {
      while (!closed) {
        stop.run();
        wait(PAUSE_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    notifyAll();
  }
}
