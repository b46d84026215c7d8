package milplan.model.solve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * Chooses the decisions that a large neighbourhood search keeps. One kind of neighbourhood frees
 * some periods in a row. Each other kind frees the actions on some objects of one type. A kind is
 * chosen by its gains, and grows or shrinks until about half of its solves finish.
 */
final class Neighbourhoods {
  private static final double FIRST_SHARE = 0.3;
  private static final double GROWTH = 1.3;

  /** A kind, with the share of its periods or objects that it frees. */
  final class Kind {
    /** Empty for periods. */
    private final List<String> objects;

    private double share = FIRST_SHARE;
    private int tries;
    private int gains;

    private Kind(List<String> objects) {
      this.objects = objects;
    }

    List<Decision> kept() {
      Predicate<Decision> isKept = objects.isEmpty() ? outsideWindow() : onOtherObjects();
      return decisions.stream().filter(isKept).toList();
    }

    private Predicate<Decision> outsideWindow() {
      int width = part(periods.size());
      int first = random.nextInt(periods.size() + width - 1) - width + 1;
      int start = Math.min(Math.max(0, first), periods.size() - width);
      int from = periods.get(start);
      int to = periods.get(start + width - 1);
      return it -> it.period() >= 0 && (it.period() < from || it.period() > to);
    }

    private Predicate<Decision> onOtherObjects() {
      List<String> shuffled = new ArrayList<>(objects);
      Collections.shuffle(shuffled, random);
      int count = part(objects.size());
      Set<String> free = new HashSet<>(shuffled.subList(0, count));
      Set<String> others = new HashSet<>(shuffled.subList(count, objects.size()));
      return it ->
          Collections.disjoint(free, it.action().arguments())
              && !Collections.disjoint(others, it.action().arguments());
    }

    /** Rounded at random, and neither none nor all. */
    private int part(int all) {
      return Math.min(all - 1, Math.max(1, (int) (share * all + random.nextDouble())));
    }

    void record(boolean hasFinished, boolean hasGained) {
      tries++;
      gains += hasGained ? 1 : 0;
      share = hasFinished ? Math.min(1, share * GROWTH) : share / GROWTH;
    }

    private double promise() {
      return (gains + 1.0) / (tries + 1.0) / (tries - gains + 1.0);
    }
  }

  private final List<Decision> decisions;
  private final List<Integer> periods;
  private final List<Kind> kinds = new ArrayList<>();
  private final Random random = new Random(0);

  Neighbourhoods(List<Decision> decisions) {
    this.decisions = decisions;
    Set<Integer> times = new TreeSet<>();
    Map<List<Object>, Set<String>> byParameter = new LinkedHashMap<>();
    for (Decision decision : decisions) {
      times.add(decision.period());
      List<String> arguments = decision.action().arguments();
      for (int place = 0; place < arguments.size(); place++) {
        byParameter
            .computeIfAbsent(List.of(decision.action().symbol(), place), it -> new TreeSet<>())
            .add(arguments.get(place));
      }
    }
    periods = times.stream().filter(period -> period >= 0).toList();
    if (periods.size() > 1) {
      kinds.add(new Kind(List.of()));
    }
    for (Set<String> type : new LinkedHashSet<>(byParameter.values())) {
      if (type.size() > 1
          && byParameter.values().stream()
              .noneMatch(it -> !it.equals(type) && it.containsAll(type))) {
        kinds.add(new Kind(List.copyOf(type)));
      }
    }
  }

  boolean isEmpty() {
    return kinds.isEmpty();
  }

  Kind next() {
    return Collections.max(kinds, Comparator.comparingDouble(Kind::promise));
  }
}
