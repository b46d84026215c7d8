package milplan.language;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * A way to write down a random task that leaves its optimum as it is.
 *
 * @param suffix ends every name
 * @param order shuffles whatever has no order; 0 for none
 * @param units the unit of each changing function, in turn
 */
record Dialect(String suffix, long order, List<String> units) {
  static final Dialect PLAIN = new Dialect("", 0, List.of("1"));

  /** Renamed, reordered, and rescaled by factors from 1e-9 to 1e12. */
  static Dialect random(long seed) {
    List<String> units = new ArrayList<>(List.of("1e-9", "0.001", "0.3", "1", "7", "1000", "1e12"));
    Collections.shuffle(units, new Random(seed));
    return new Dialect("-Z" + Math.floorMod(seed, 10), seed | 1, units);
  }

  String unit(int function) {
    return units.get(function % units.size());
  }

  String shuffled(List<String> parts) {
    List<String> copy = new ArrayList<>(parts);
    if (order != 0) {
      Collections.shuffle(copy, new Random(order + parts.size()));
    }
    return String.join(" ", copy);
  }
}
