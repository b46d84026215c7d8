package milplan.cli.process;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Until it is closed, turns the signals that ask a process to stop into a call. A shutdown hook
 * would not do: it never sees SIGXCPU, and cannot choose the exit code. The JDK's {@code
 * sun.misc.Signal} is reached by reflection, because no option silences javac's warning about it.
 */
public final class Signals implements AutoCloseable {
  private final Map<String, Object> earlier = new LinkedHashMap<>();

  private Signals() {}

  public static Signals onStop(Runnable stop) {
    Object handler =
        Proxy.newProxyInstance(
            Signals.class.getClassLoader(),
            new Class<?>[] {type("SignalHandler")},
            (proxy, method, arguments) -> {
              stop.run();
              return null;
            });
    Signals signals = new Signals();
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
