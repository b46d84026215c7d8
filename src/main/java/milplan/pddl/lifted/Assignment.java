package milplan.pddl.lifted;

import java.util.List;
import milplan.pddl.Place;
import org.jspecify.annotations.Nullable;

/** A numeric effect. */
public record Assignment(Kind kind, Atom fluent, Expression amount, Place place) {
  /** The five numeric effects. */
  public enum Kind {
    ASSIGN("assign", null),
    INCREASE("increase", Expression.Operator.PLUS),
    DECREASE("decrease", Expression.Operator.MINUS),
    SCALE_UP("scale-up", Expression.Operator.TIMES),
    SCALE_DOWN("scale-down", Expression.Operator.DIVIDE);

    private final String word;
    private final Expression.@Nullable Operator operator;

    Kind(String word, Expression.@Nullable Operator operator) {
      this.word = word;
      this.operator = operator;
    }

    /** Whether several such effects on one fluent add up instead of conflicting. */
    public boolean isAdditive() {
      return this == INCREASE || this == DECREASE;
    }

    @Override
    public String toString() {
      return word;
    }
  }

  /** The fluent's new value, were this the only effect on it. */
  public Expression result() {
    return kind.operator == null
        ? amount
        : new Expression.Operation(
            kind.operator, List.of(new Expression.Read(fluent), amount), place);
  }
}
