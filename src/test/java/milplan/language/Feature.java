package milplan.language;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A part of the language that a random task may use beyond linear PDDL 2.1. */
enum Feature {
  PRODUCTS,
  RULES,
  CONSTRAINTS,
  PREFERENCES,
  EXTREMA;

  /** One of the fifteen sets of the first four that are not empty. */
  static Set<Feature> combination(long seed) {
    int bits = 1 + Math.floorMod(seed, 15);
    return IntStream.range(0, values().length)
        .filter(at -> (bits >> at & 1) == 1)
        .mapToObj(at -> values()[at])
        .collect(Collectors.toSet());
  }

  /** The functions min, max and abs, alone or with other features. */
  static Set<Feature> withExtrema(long seed) {
    Set<Feature> features = EnumSet.of(EXTREMA);
    if (seed % 2 != 0) {
      features.addAll(combination(seed / 2));
    }
    return features;
  }
}
