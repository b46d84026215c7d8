package milplan.task;

import java.util.List;

/** The user's name for a ground fact, fluent or action, in lower case. */
public record Name(String symbol, List<String> arguments) {
  public Name {
    arguments = List.copyOf(arguments);
  }

  public static Name of(String symbol, String... arguments) {
    return new Name(symbol, List.of(arguments));
  }

  @Override
  public String toString() {
    return "(" + symbol + (arguments.isEmpty() ? "" : " " + String.join(" ", arguments)) + ")";
  }
}
