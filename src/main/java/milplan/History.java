package milplan;

import java.util.ArrayList;
import java.util.List;
import milplan.Result.Improvement;

/**
 * The improvements of a run. A search may raise the bound millions of times, so of the bounds that
 * one method proves in quick succession only the last is kept.
 */
final class History {
  private static final int ALWAYS_KEPT = 100;

  /** "Quick" is within this fraction of the time so far: 115 entries for each tenfold of time. */
  private static final int RESOLUTION = 50;

  private final List<Improvement> entries = new ArrayList<>();

  void add(Improvement next) {
    int size = entries.size();
    if (size >= ALWAYS_KEPT && isPassing(entries.get(size - 2), entries.get(size - 1), next)) {
      entries.remove(size - 1);
    }
    entries.add(next);
  }

  private static boolean isPassing(Improvement before, Improvement entry, Improvement after) {
    return entry.cost().equals(before.cost())
        && entry.cost().equals(after.cost())
        && entry.method().equals(after.method())
        && after.time().minus(before.time()).compareTo(after.time().dividedBy(RESOLUTION)) < 0;
  }

  List<Improvement> entries() {
    return List.copyOf(entries);
  }
}
