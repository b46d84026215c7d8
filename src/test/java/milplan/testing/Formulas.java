package milplan.testing;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Condition;

/** Parses the conditions and expressions of {@link TaskBuilder}. */
final class Formulas {
  private static final Pattern TOKEN = Pattern.compile("[a-z]\\w*|[0-9.]+(/[0-9]+)?|[<>!]=|\\S");

  private final Deque<String> tokens;
  private final ToIntFunction<String> facts;
  private final List<String> fluents;

  Formulas(String text, ToIntFunction<String> facts, List<String> fluents) {
    this.tokens = new ArrayDeque<>(TOKEN.matcher(text).results().map(MatchResult::group).toList());
    this.facts = facts;
    this.fluents = fluents;
  }

  Condition condition() {
    return whole(tokens.isEmpty() ? Condition.TRUE : disjunction());
  }

  Linear expression() {
    return whole(sum());
  }

  private <T> T whole(T parsed) {
    if (!tokens.isEmpty()) {
      throw new IllegalArgumentException("unexpected " + tokens);
    }
    return parsed;
  }

  private Condition disjunction() {
    Condition first = conjunction();
    return take("|") ? Condition.any(List.of(first, disjunction())) : first;
  }

  private Condition conjunction() {
    Condition first = atom();
    return take("&") ? Condition.all(List.of(first, conjunction())) : first;
  }

  private Condition atom() {
    if (take("!")) {
      return atom().negate();
    }
    if (take("(")) {
      Condition inner = disjunction();
      take(")");
      return inner;
    }
    if (Character.isLetter(tokens.element().charAt(0)) && !fluents.contains(tokens.element())) {
      return new Condition.Literal(facts.applyAsInt(tokens.pop()), true);
    }
    Linear left = sum();
    String operator = tokens.pop();
    Linear excess = left.minus(sum());
    Condition equal =
        Condition.all(
            List.of(Condition.compare(excess, false), Condition.compare(excess.negate(), false)));
    return switch (operator) {
      case ">=", ">" -> Condition.compare(excess, operator.equals(">"));
      case "<=", "<" -> Condition.compare(excess.negate(), operator.equals("<"));
      case "=" -> equal;
      case "!=" -> equal.negate();
      default -> throw new IllegalArgumentException("not a comparison: " + operator);
    };
  }

  private Linear sum() {
    Linear sum = take("-") ? term().negate() : term();
    while ("+".equals(tokens.peek()) || "-".equals(tokens.peek())) {
      sum = tokens.pop().equals("+") ? sum.plus(term()) : sum.minus(term());
    }
    return sum;
  }

  private Linear term() {
    String token = tokens.pop();
    if (fluents.contains(token)) {
      return Linear.of(fluents.indexOf(token));
    }
    String[] parts = (token + "/1").split("/", -1);
    Rational number = Rational.parse(parts[0]).dividedBy(Rational.parse(parts[1]));
    return take("*") ? term().times(number) : Linear.constant(number);
  }

  private boolean take(String token) {
    return token.equals(tokens.peek()) && tokens.poll() != null;
  }
}
