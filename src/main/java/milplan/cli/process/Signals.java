package milplan.cli.process;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import milplan.cli.Exit;

/**
 * Until it is closed, turns the signals that ask a process to stop into a call. A shutdown hook
 * would not do: it never sees SIGXCPU, and cannot choose the exit code. The JDK's {@code
 * sun.misc.Signal} is reached by reflection, because no option silences javac's warning about it.
 */
public final class Signals implements AutoCloseable {
  /** Launchers such as {@code timeout} send one signal twice, so only a later one insists. */
  private static final long PATIENCE_NANOS = 5_000_000_000L;

  private final Map<String, Object> earlier = new LinkedHashMap<>();

  private OptionalLong firstReceived = OptionalLong.empty();

  private Signals() {}

  /** A process that hangs after a signal, on a full pipe say, is halted by the next. */
  public static Signals onStop(Runnable stop) {
    Signals signals = new Signals();
    Object handler =
        Proxy.newProxyInstance(
            Signals.class.getClassLoader(),
            new Class<?>[] {type("SignalHandler")},
            (proxy, method, arguments) -> {
              if (signals.isOverdue()) {
                Runtime.getRuntime().halt(Exit.OUT_OF_TIME.code());
              }
              stop.run();
              return null;
            });
    boolean windows = System.getProperty("os.name", "").startsWith("Windows");
    for (String name : windows ? List.of("TERM", "INT") : List.of("TERM", "INT", "XCPU")) {
      signals.earlier.put(name, handle(name, handler));
    }
    return signals;
  }

  @Override
  public void close() {
    earlier.forEach(Signals::handle);
  }

  private synchronized boolean isOverdue() {
    long now = System.nanoTime();
    firstReceived = OptionalLong.of(firstReceived.orElse(now));
    return now - firstReceived.getAsLong() > PATIENCE_NANOS;
  }

  /** Installs a handler, and returns the one before it. */
  private static Object handle(String name, Object handler) {
    Class<?> signal = type("Signal");
    try {
      Method handle = signal.getMethod("handle", signal, type("SignalHandler"));
      return handle.invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
    } catch (ReflectiveOperationException refused) {
      throw new IllegalStateException("cannot catch SIG" + name, refused);
    }
  }

  private static Class<?> type(String name) {
    try {
      return Class.forName("sun.misc." + name);
    } catch (ClassNotFoundException absent) {
      throw new IllegalStateException("this Java lacks the module jdk.unsupported", absent);
    }
  }
}
