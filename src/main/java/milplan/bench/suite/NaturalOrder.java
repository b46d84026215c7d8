package milplan.bench.suite;

import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Orders names as people do: 2 before 10. */
public final class NaturalOrder {
  private static final Pattern CHUNK = Pattern.compile("([0-9]+)|[^0-9]+");

  private NaturalOrder() {}

  public static int compare(String left, String right) {
    Matcher a = CHUNK.matcher(left);
    Matcher b = CHUNK.matcher(right);
    while (a.find()) {
      if (!b.find()) {
        return 1;
      }
      int order =
          a.group(1) != null && b.group(1) != null
              ? new BigInteger(a.group()).compareTo(new BigInteger(b.group()))
              : a.group().compareTo(b.group());
      if (order != 0) {
        return order;
      }
    }
    return b.find() ? -1 : left.compareTo(right);
  }

  /** The number in a name that holds exactly one: 7 in {@code pfile07}. */
  static Optional<BigInteger> number(String name) {
    Matcher single = Pattern.compile("[^0-9]*([0-9]+)[^0-9]*").matcher(name);
    return single.matches() ? Optional.of(new BigInteger(single.group(1))) : Optional.empty();
  }
}
