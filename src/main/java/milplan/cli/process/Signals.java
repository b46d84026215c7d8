package milplan.cli.process;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sun.misc.Signal;
import sun.misc.SignalHandler;

/**
 * Until it is closed, turns the signals that ask a process to stop into a call. A shutdown hook
 * would not do: it never sees SIGXCPU, and cannot choose the exit code.
 */
public final class Signals implements AutoCloseable {
  private final Map<Signal, SignalHandler> earlier = new LinkedHashMap<>();

  private Signals() {}

  public static Signals onStop(Runnable stop) {
    Signals signals = new Signals();
    boolean windows = System.getProperty("os.name", "").startsWith("Windows");
    for (String name : windows ? List.of("TERM", "INT") : List.of("TERM", "INT", "XCPU")) {
      Signal signal = new Signal(name);
      signals.earlier.put(signal, Signal.handle(signal, received -> stop.run()));
    }
    return signals;
  }

  @Override
  public void close() {
    earlier.forEach(Signal::handle);
  }
}
