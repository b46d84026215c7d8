package milplan.milp;

import java.util.List;
import java.util.Optional;
import milplan.math.Rational;
import org.jspecify.annotations.Nullable;

/**
 * No style is best on all models, so one that runs out of work hands over to the next. One that has
 * proved less than another did with less work misses its next turns.
 */
public final class StyleRotation {
  private final List<Solver.Style> styles;

  /** By style: the turns that it is still to miss, and how many it missed last time. */
  private final int[] waits;

  private final int[] lastWaits;

  private int current;

  /** The best bound of a solve that ran out of work, and its style. */
  private @Nullable Rational record;

  private int holder;

  public StyleRotation(List<Solver.Style> styles) {
    this.styles = styles;
    waits = new int[styles.size()];
    lastWaits = new int[styles.size()];
  }

  public Solver.Style current() {
    return styles.get(current);
  }

  /** The current style has run out of work with this bound. */
  public void handOver(Optional<Rational> bound) {
    Rational best = record;
    if (bound.isPresent() && (best == null || bound.get().isAbove(best))) {
      record = bound.get();
      holder = current;
      lastWaits[current] = 0;
    } else if (best != null && holder != current && bound.map(best::isAbove).orElse(true)) {
      waits[current] = ++lastWaits[current];
    }
    current = (current + 1) % styles.size();
    while (waits[current] > 0) {
      waits[current]--;
      current = (current + 1) % styles.size();
    }
  }
}
