package milplan.model.occurrence.labels;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.model.occurrence.Carry;
import milplan.model.occurrence.Structure;
import milplan.model.occurrence.Trends;
import milplan.model.occurrence.job.Side;

/**
 * The layout of an agent's <i>levels</i>: an array with a lower bound on each side that it tracks.
 * The last two entries are the number of refills in a gap, and its negation.
 */
final class Levels {
  /** A lower bound on an expression, given the levels. The weights are positive. */
  static final class Least {
    private final int[] slots;
    private final long[] weights;
    private final long constant;

    private Least(int[] slots, long[] weights, long constant) {
      this.slots = slots;
      this.weights = weights;
      this.constant = constant;
    }

    long at(long[] levels) {
      long sum = constant;
      for (int term = 0; term < slots.length; term++) {
        sum = Math.addExact(sum, Math.multiplyExact(weights[term], levels[slots[term]]));
      }
      return sum;
    }
  }

  private final Trends trends;
  private final List<Side> sides = new ArrayList<>();
  private final Map<Side, Integer> slots = new HashMap<>();

  /** A side is tracked if its gaps carry it, or if no repeatable action lowers it. */
  Levels(Structure structure, Agent agent) {
    trends = structure.trends();
    Set<Side> carried = new HashSet<>();
    agent.gaps().forEach(gaps -> gaps.carries().forEach(carry -> carried.add(carry.side())));
    agent.fluents().stream()
        .flatMap(fluent -> Side.both(fluent).stream())
        .filter(structure.preferences()::isWantedLow)
        .filter(side -> carried.contains(side) || !trends.isLoweredFreely(side))
        .forEach(sides::add);
    Stream.concat(sides.stream(), Side.both(Carry.REFILLS).stream())
        .forEach(side -> slots.put(side, slots.size()));
  }

  List<Side> sides() {
    return sides;
  }

  /** The side's position, or −1 if it is not tracked. */
  int slot(Side side) {
    return slots.getOrDefault(side, -1);
  }

  long[] initial() {
    long[] levels = new long[slots.size()];
    sides.forEach(side -> levels[slot(side)] = trends.start(side).longValueExact());
    return levels;
  }

  static void setRefills(long[] levels, long count) {
    levels[levels.length - 2] = count;
    levels[levels.length - 1] = -count;
  }

  /** A bound on an expression with whole weights; nothing if it rises with an unbounded side. */
  Optional<Least> least(Linear expression) {
    return least(expression, side -> true);
  }

  /** The same, for this state and every later one. */
  Optional<Least> leastFromNowOn(Linear expression) {
    return least(expression, trends::onlyRises);
  }

  private Optional<Least> least(Linear expression, Predicate<Side> usable) {
    List<Side> read = new ArrayList<>();
    Rational constant = expression.constant();
    for (Side side : Side.in(expression)) {
      if (slots.containsKey(side) && usable.test(side)) {
        read.add(side);
      } else if (trends.floor(side).isPresent()) {
        constant = constant.plus(weight(expression, side).times(trends.floor(side).orElseThrow()));
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(
        new Least(
            read.stream().mapToInt(this::slot).toArray(),
            read.stream().mapToLong(side -> weight(expression, side).longValueExact()).toArray(),
            constant.floor().longValueExact()));
  }

  static Rational weight(Linear expression, Side side) {
    return expression.weightOf(side.fluent()).abs();
  }

  /** Whether no entry of the first is above that of the second. */
  static boolean areNoHigher(long[] first, long[] second) {
    for (int slot = first.length - 3; slot >= 0; slot--) {
      if (first[slot] > second[slot]) {
        return false;
      }
    }
    return true;
  }
}
