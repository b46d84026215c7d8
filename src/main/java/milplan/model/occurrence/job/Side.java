package milplan.model.occurrence.job;

import java.util.ArrayList;
import java.util.List;
import milplan.math.Linear;

/**
 * A fluent or its negation, so that one rule serves what is counted up and what is counted down.
 */
public record Side(int fluent, int sign) {
  public static List<Side> both(int fluent) {
    return List.of(new Side(fluent, 1), new Side(fluent, -1));
  }

  /** The sides that the expression rises with. */
  public static List<Side> in(Linear expression) {
    List<Side> sides = new ArrayList<>();
    for (int term = 0; term < expression.size(); term++) {
      sides.add(new Side(expression.variable(term), expression.weight(term).signum()));
    }
    return sides;
  }

  public Side opposite() {
    return new Side(fluent, -sign);
  }

  /** The side's value, given the fluent's. */
  public Linear of(Linear value) {
    return sign > 0 ? value : value.negate();
  }

  public Linear value() {
    return of(Linear.of(fluent));
  }
}
