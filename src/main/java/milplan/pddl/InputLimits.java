package milplan.pddl;

import java.util.Locale;
import milplan.math.Rational;

/** The largest inputs that are taken. Past one of these, the refusal names it. */
public final class InputLimits {
  public static final int FILE_BYTES = 64 << 20;

  /** Words and pairs of brackets in a domain or problem. */
  public static final int FORMS = 10_000_000;

  /** Brackets inside brackets. */
  public static final int NESTING = 20_000;

  /** Changes between and, or and quantifiers on the way down a condition. */
  public static final int ALTERNATIONS = 200;

  /** Parameters and quantified variables in scope at one place. */
  public static final int VARIABLES = 200;

  /** Derived predicates that each negate the one before. */
  public static final int STRATA = 200;

  /** Digits of a number, were it written without an exponent. */
  public static final int DIGITS = 300;

  /** Digits of a numerator or denominator that constant arithmetic may yield. */
  public static final int COMPUTED_DIGITS = 5_000;

  /** Actions whose facts are reachable, counted before the irrelevant ones go. */
  public static final int GROUND_ACTIONS = 1_000_000;

  /** Facts and fluents that the start, a condition or an effect brings up. */
  public static final int GROUND_ATOMS = 2_000_000;

  /** Instances of trajectory constraints and of preferences outside the actions. */
  public static final int GROUND_CONSTRAINTS = 1_000_000;

  /** Instances of quantifiers, and pairs of conflicting effects, over the whole task. */
  public static final int GROUND_PARTS = 10_000_000;

  /** Choices of objects that the grounder tries and a condition rejects, over the whole task. */
  public static final int REJECTED_CHOICES = 50_000_000;

  /** Cases into which min, max and abs split one comparison, product or update. */
  public static final int CASES = 1_000_000;

  private InputLimits() {}

  /** The refusal of an input that has more of something than its limit allows. */
  public static PddlException exceeded(Place place, int limit, String what) {
    return new PddlException(
        place.unsupported(String.format(Locale.ROOT, "past the limit of %,d %s", limit, what)));
  }

  /** The value, unless it has grown past {@link #COMPUTED_DIGITS}. */
  public static Rational computed(Rational value, Place place) {
    if (!value.isIntegerWithin(62)
        && Math.max(value.numerator().bitLength(), value.denominator().bitLength())
            > COMPUTED_DIGITS * Math.log(10) / Math.log(2)) {
      throw exceeded(place, COMPUTED_DIGITS, "digits in a computed number");
    }
    return value;
  }
}
