package milplan.model.occurrence;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.model.occurrence.job.Side;
import milplan.model.occurrence.job.Variant;

/**
 * What the gaps of a sequence do to one side. Its rows are expressions that are at least zero. They
 * are over the fluents before the gap, {@link #NEXT} and {@link #REFILLS}.
 */
public final class Carry {
  /** Stands for the side's fluent after the gap. */
  public static final int NEXT = Integer.MAX_VALUE;

  /** Stands for the number of refills in the gap. */
  public static final int REFILLS = Integer.MAX_VALUE - 1;

  private final Gaps gaps;
  private final Side side;
  private final Gaps.Measure rise;
  private final Optional<Rational> perRefill;
  private final Optional<Rational> mostBeforeRefill;
  private final Optional<Rational> leastAfterRefill;
  private final Map<BitSet, Optional<Rational>> leastOnArrival = new HashMap<>();

  Carry(Gaps gaps, Side side) {
    this.gaps = gaps;
    this.side = side;
    rise = gaps.new Measure(part -> part.change(side), move -> true);
    perRefill =
        gaps.refills().isEmpty()
            ? Optional.of(Rational.ZERO)
            : Gaps.least(gaps.refills(), part -> part.change(side));
    mostBeforeRefill =
        Gaps.least(gaps.refills(), part -> side.opposite().value()).map(Rational::negate);
    leastAfterRefill = Gaps.least(gaps.refills(), part -> part.result(side));
  }

  public Side side() {
    return side;
  }

  /** What the moves add to the side. */
  public Gaps.Measure rise() {
    return rise;
  }

  /** The least that a refill adds to the side, if that is known. */
  public Optional<Rational> perRefill() {
    return perRefill;
  }

  /** The rows of a gap from a value to one of others, which must exist. */
  public List<Linear> rows(int from, BitSet to, boolean refilled) {
    Linear next = side.of(Linear.of(NEXT));
    Linear slack = next.minus(side.value()).minus(rise.between(from, to, refilled).orElseThrow());
    List<Linear> rows = new ArrayList<>();
    if (refilled) {
      Linear first = side.value().plus(rise.untilFirstRefill(from).orElseThrow());
      Linear last = next.minus(rise.sinceLastRefill(to).orElseThrow());
      perRefill.ifPresent(least -> rows.add(slack.minus(Linear.of(REFILLS).times(least))));
      mostBeforeRefill.ifPresent(most -> rows.add(first.negate().plus(most)));
      leastAfterRefill.ifPresent(least -> rows.add(last.plus(least.negate())));
    } else {
      rows.add(slack);
      if (!to.get(from)) {
        leastOnArrival
            .computeIfAbsent(to, this::leastOnArrival)
            .ifPresent(least -> rows.add(next.plus(least.negate())));
      }
    }
    return rows;
  }

  /** Says something where the moves into the values wait for an opening time. */
  private Optional<Rational> leastOnArrival(BitSet values) {
    List<Variant> moves = gaps.arrivals(values);
    return moves.stream().allMatch(move -> move.constantChange(side).isPresent())
        ? Optional.empty()
        : Gaps.least(moves, part -> part.result(side));
  }
}
