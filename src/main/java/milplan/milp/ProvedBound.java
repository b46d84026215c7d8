package milplan.milp;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import milplan.math.Linear;
import milplan.math.Rational;
import org.jspecify.annotations.Nullable;

/**
 * A lower bound on a model's objective, with its source. It is −∞ where nothing is known, and +∞
 * for a <em>refutation</em>: a proof that the model has no solution. A floating-point answer
 * becomes one only through {@link #check}, or else stays marked as {@link Source#FLOATING_POINT}.
 *
 * <p>The order is that of the values alone.
 */
public final class ProvedBound implements Comparable<ProvedBound> {
  /** What a bound rests on. */
  public enum Source {
    /** Multipliers that {@link #check} has added up exactly. */
    MULTIPLIERS,
    /** The integer arithmetic of CP-SAT. */
    CP_SAT,
    /** The same, on the model as given. */
    CP_SAT_WITHOUT_PRESOLVE,
    /** Two solves of CP-SAT that agree, one with presolve and one without. */
    CP_SAT_TWICE,
    /** The unchecked word of a floating-point back end. */
    FLOATING_POINT
  }

  public static final ProvedBound NONE = new ProvedBound(-1, Rational.ZERO, Source.MULTIPLIERS);
  private static final ProvedBound REFUTED = new ProvedBound(1, Rational.ZERO, Source.MULTIPLIERS);

  /** −1 for −∞, 1 for +∞, and else 0. */
  private final int infinity;

  private final Rational value;
  private final Source source;

  private ProvedBound(int infinity, Rational value, Source source) {
    this.infinity = infinity;
    this.value = value;
    this.source = source;
  }

  /**
   * What multipliers prove, in exact arithmetic (Neumaier and Shcherbina, 2004). With the factor k
   * of the objective and y of the rows, k·c·x = y·Ax + (k·c − yA)·x. The rows' ends bound the first
   * term, and the columns' ends the second.
   */
  public static ProvedBound check(LinearProgram program, Multipliers multipliers) {
    Rational[] reduced = new Rational[program.bounds().size()];
    Arrays.fill(reduced, Rational.ZERO);
    add(reduced, program.objective(), multipliers.objective());
    Rational least = Rational.ZERO;
    for (int index = 0; index < program.rows().size(); index++) {
      Model.Row row = program.rows().get(index);
      Rational factor = multipliers.rows().get(index);
      Rational end = factor.isZero() ? null : row.range().end(factor);
      if (end != null) {
        least = least.plus(factor.times(end));
        add(reduced, row.terms(), factor.negate());
      }
    }
    for (int column = 0; column < reduced.length; column++) {
      if (!reduced[column].isZero()) {
        Rational end = program.bounds().get(column).end(reduced[column]);
        if (end == null) {
          return NONE;
        }
        least = least.plus(reduced[column].times(end));
      }
    }
    if (multipliers.objective().isZero()) {
      return least.signum() > 0 ? REFUTED : NONE;
    }
    return new ProvedBound(0, least.dividedBy(multipliers.objective()), Source.MULTIPLIERS);
  }

  private static void add(Rational[] sums, Linear terms, Rational factor) {
    for (int term = 0; term < terms.size(); term++) {
      int column = terms.variable(term);
      sums[column] = sums[column].plus(terms.weight(term).times(factor));
    }
  }

  /** What needs no multipliers: the columns' bounds, and a column or row that fails on its own. */
  public static ProvedBound plain(LinearProgram program) {
    boolean fails =
        program.bounds().stream().anyMatch(bounds -> bounds.isEmpty())
            || program.rows().stream()
                .anyMatch(
                    row ->
                        row.range().isEmpty()
                            || (row.terms().isConstant() && !row.range().contains(Rational.ZERO)));
    return fails
        ? REFUTED
        : check(
            program,
            new Multipliers(
                Rational.ONE, Collections.nCopies(program.rows().size(), Rational.ZERO)));
  }

  /** A back end's bound. Only its adapter may call this. */
  public static ProvedBound claimedBy(Source backEnd, Rational value) {
    return new ProvedBound(0, value, unchecked(backEnd));
  }

  /** A back end's "infeasible". Only its adapter may call this. */
  public static ProvedBound refutedBy(Source backEnd) {
    return new ProvedBound(1, Rational.ZERO, unchecked(backEnd));
  }

  private static Source unchecked(Source source) {
    if (source == Source.MULTIPLIERS) {
      throw new IllegalArgumentException("multipliers must be checked");
    }
    return source;
  }

  /** The bound, if it is finite. */
  public Optional<Rational> value() {
    return infinity == 0 ? Optional.of(value) : Optional.empty();
  }

  public boolean isRefutation() {
    return infinity > 0;
  }

  public boolean isAtLeast(Rational other) {
    return infinity == 0 ? !value.isBelow(other) : infinity > 0;
  }

  public Source source() {
    return source;
  }

  /** For an objective that takes only whole values. */
  public ProvedBound roundedUp() {
    return new ProvedBound(infinity, value.ceil(), source);
  }

  /** The bound on unit·objective + constant, for a positive unit. */
  public ProvedBound unscaled(Rational unit, Rational constant) {
    return infinity == 0 ? new ProvedBound(0, value.times(unit).plus(constant), source) : this;
  }

  /** The weaker of two bounds; this one in a tie. */
  public ProvedBound min(ProvedBound other) {
    return compareTo(other) <= 0 ? this : other;
  }

  /** The stronger of two bounds on one model; this one in a tie. */
  public ProvedBound max(ProvedBound other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** This bound's source, for no more than the other's value. */
  public ProvedBound loweredTo(ProvedBound other) {
    ProvedBound lower = min(other);
    return lower.infinity < 0 ? NONE : new ProvedBound(lower.infinity, lower.value, source);
  }

  @Override
  public int compareTo(ProvedBound other) {
    return infinity != other.infinity
        ? Integer.compare(infinity, other.infinity)
        : value.compareTo(other.value);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ProvedBound that && compareTo(that) == 0 && source == that.source;
  }

  @Override
  public int hashCode() {
    return 31 * value.hashCode() + infinity;
  }

  @Override
  public String toString() {
    return infinity > 0 ? "no solution" : infinity < 0 ? "no bound" : "a bound of " + value;
  }
}
