package milplan.pddl.lifted;

import java.util.ArrayList;
import java.util.List;
import milplan.math.Rational;
import milplan.pddl.Place;
import org.jspecify.annotations.Nullable;

/** A numeric expression. */
public sealed interface Expression {
  /** A number. */
  record Numeral(Rational value) implements Expression {}

  /** The value of a fluent. */
  record Read(Atom fluent) implements Expression {}

  /** The number of actions in the plan; only a metric reads it. */
  record TotalTime(Place place) implements Expression {}

  /** How often the plan violates the preferences of this name; only a metric reads it. */
  record Violations(String preference, Place place) implements Expression {}

  /** The operator applied from left to right, and then {@link #finish}. */
  record Operation(Operator operator, List<Expression> operands, Place place)
      implements Expression {
    public boolean isNegation() {
      return operator == Operator.MINUS && operands.size() == 1;
    }

    /** The value, from that of the operands joined. Only a negation and abs change it. */
    public Rational finish(Rational joined) {
      return isNegation() ? joined.negate() : operator == Operator.ABS ? joined.abs() : joined;
    }
  }

  /** The four operations of arithmetic, and the piecewise linear functions. */
  enum Operator {
    PLUS("+"),
    MINUS("-"),
    TIMES("*"),
    DIVIDE("/"),
    MIN("min"),
    MAX("max"),
    ABS("abs");

    private final String sign;

    Operator(String sign) {
      this.sign = sign;
    }

    /** The result, or null after a division by zero. */
    public @Nullable Rational apply(Rational left, Rational right) {
      return switch (this) {
        case PLUS -> left.plus(right);
        case MINUS -> left.minus(right);
        case TIMES -> left.times(right);
        case DIVIDE -> right.isZero() ? null : left.dividedBy(right);
        case MIN -> left.min(right);
        case MAX -> left.max(right);
        case ABS -> throw new IllegalStateException("abs has one operand");
      };
    }

    @Override
    public String toString() {
      return sign;
    }
  }

  /** Every fluent that it reads, in the order of the text. */
  default List<Atom> fluents() {
    List<Atom> fluents = new ArrayList<>();
    collect(this, fluents);
    return fluents;
  }

  private static void collect(Expression expression, List<Atom> fluents) {
    if (expression instanceof Read read) {
      fluents.add(read.fluent);
    } else if (expression instanceof Operation operation) {
      for (Expression operand : operation.operands) {
        collect(operand, fluents);
      }
    }
  }
}
