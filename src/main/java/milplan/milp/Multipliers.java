package milplan.milp;

import java.util.List;
import milplan.math.Rational;

/**
 * Factors with which a {@link LinearProgram}'s rows add up to a bound. Any factors will do, so they
 * need no trust.
 *
 * @param objective the factor of the objective, not negative; zero asks for a refutation
 * @param rows a positive factor takes its row's lower end, and a negative one the upper end
 */
public record Multipliers(Rational objective, List<Rational> rows) {
  public Multipliers {
    if (objective.signum() < 0) {
      throw new IllegalArgumentException("the objective's factor is negative: " + objective);
    }
  }
}
