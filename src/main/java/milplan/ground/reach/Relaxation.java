package milplan.ground.reach;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import milplan.limit.Deadline;
import milplan.math.Interval;
import milplan.math.Rational;
import milplan.pddl.InputLimits;
import milplan.pddl.LiftedTask;
import milplan.pddl.Place;
import milplan.pddl.lifted.Atom;
import milplan.pddl.lifted.Expression;
import milplan.pddl.lifted.Formula;
import milplan.pddl.lifted.Symbol;
import milplan.pddl.lifted.Term;
import org.jspecify.annotations.Nullable;

/**
 * Judges formulas against everything found possible so far, each leaf on its own. It notes the
 * cells whose change could alter an answer.
 */
final class Relaxation {
  private final Cells cells;
  private final List<Relation> relations = new ArrayList<>();
  private final Quantifiers quantifiers;
  private final Deadline deadline;
  private final List<Cell> awaited = new ArrayList<>();
  private int rejections;

  Relaxation(LiftedTask task, Cells cells, Deadline deadline) {
    this.cells = cells;
    this.deadline = deadline;
    this.quantifiers = new Quantifiers(this, new JoinFilters(cells));
    for (Symbol symbol : task.symbols()) {
      relations.add(new Relation(symbol));
    }
    for (Cell cell : cells.all()) {
      relation(cell.atom().symbol()).add(cell.atom());
    }
  }

  Relation relation(Symbol symbol) {
    return relations.get(symbol.id());
  }

  Quantifiers quantifiers() {
    return quantifiers;
  }

  Deadline deadline() {
    return deadline;
  }

  /** The cells noted since the caller last cleared this list. */
  List<Cell> awaited() {
    return awaited;
  }

  void countRejection(Place place) {
    if (++rejections > InputLimits.REJECTED_CHOICES) {
      throw InputLimits.exceeded(
          place, InputLimits.REJECTED_CHOICES, "choices of objects tried in vain");
    }
  }

  boolean passes(JoinFilter guard, int[] binding) {
    if (guard instanceof JoinFilter.Test test) {
      return isPossible(test.leaf(), binding) == test.truth();
    }
    Atom atom = ((JoinFilter.Match) guard).atom();
    for (Term term : atom.arguments()) {
      if (term.object(binding) == Term.UNBOUND) {
        return !relation(atom.symbol()).candidates(atom, binding).isEmpty();
      }
    }
    Cell cell = cells.find(atom, binding);
    return cell != null && cell.canBe(true);
  }

  /** Exact for a formula that reads only static atoms. */
  boolean isPossible(Formula formula, int[] binding) {
    int before = awaited.size();
    boolean possible = judge(formula, binding);
    if (possible && awaited.size() > before) {
      awaited.subList(before, awaited.size()).clear();
    }
    return possible;
  }

  private boolean judge(Formula formula, int[] binding) {
    if (formula instanceof Formula.Holds holds) {
      Cell cell = cells.find(holds.fact(), binding);
      if (cell == null ? !holds.positive() : cell.canBe(holds.positive())) {
        return true;
      }
      await(holds.fact(), cell, binding);
      return false;
    }
    if (formula instanceof Formula.Same same) {
      return (same.left().object(binding) == same.right().object(binding)) == same.positive();
    }
    if (formula instanceof Formula.Compare compare) {
      Interval left = range(compare.left(), binding);
      Interval right = range(compare.right(), binding);
      return left != null && right != null && admits(compare, left.plus(right.negate()));
    }
    if (formula instanceof Formula.Junction junction) {
      for (Formula part : junction.parts()) {
        if (isPossible(part, binding) != junction.all()) {
          return !junction.all();
        }
      }
      return junction.all();
    }
    Formula.Quantified quantified = (Formula.Quantified) formula;
    boolean all = quantified.all();
    return quantifiers.forEach(
            quantified, binding, () -> isPossible(quantified.body(), binding) == all)
        == all;
  }

  private static boolean admits(Formula.Compare compare, Interval difference) {
    int lowest = difference.lower() == null ? -1 : difference.min().signum();
    int highest = difference.upper() == null ? 1 : difference.max().signum();
    for (int sign = lowest; sign <= highest; sign++) {
      if (compare.relation().accepts(sign) == compare.positive()) {
        return true;
      }
    }
    return false;
  }

  /** The values of an expression in a condition or effect; null while it can have none. */
  @Nullable Interval range(Expression expression, int[] binding) {
    if (expression instanceof Expression.Numeral numeral) {
      return Interval.point(numeral.value());
    }
    if (expression instanceof Expression.Read read) {
      Cell cell = cells.find(read.fluent(), binding);
      await(read.fluent(), cell, binding);
      return cell == null ? null : cell.range();
    }
    Expression.Operation operation = (Expression.Operation) expression;
    List<Expression> operands = operation.operands();
    Interval result = range(operands.get(0), binding);
    for (int i = 1; i < operands.size() && result != null; i++) {
      deadline.check();
      Interval operand = range(operands.get(i), binding);
      result = operand == null ? null : apply(operation.operator(), result, operand);
      if (result != null) {
        InputLimits.computed(
            Objects.requireNonNullElse(result.lower(), Rational.ZERO), operation.place());
        InputLimits.computed(
            Objects.requireNonNullElse(result.upper(), Rational.ZERO), operation.place());
      }
    }
    if (result != null && operation.operator() == Expression.Operator.ABS) {
      return result.greater(result.negate()).greater(Interval.ZERO);
    }
    return result != null && operation.isNegation() ? result.negate() : result;
  }

  private static @Nullable Interval apply(
      Expression.Operator operator, Interval left, Interval right) {
    return switch (operator) {
      case PLUS -> left.plus(right);
      case MINUS -> left.plus(right.negate());
      case MIN -> left.negate().greater(right.negate()).negate();
      case MAX -> left.greater(right);
      case ABS -> throw new IllegalStateException("abs has one operand");
      case TIMES ->
          left.isPoint()
              ? right.times(left.min())
              : right.isPoint() ? left.times(right.min()) : left.times(right).shortened();
      case DIVIDE -> {
        if (!right.isPoint()) {
          yield left.times(right.reciprocal()).shortened();
        }
        yield right.min().isZero() ? null : left.times(Rational.ONE.dividedBy(right.min()));
      }
    };
  }

  private void await(Atom atom, @Nullable Cell cell, int[] binding) {
    if (!cells.isStatic(atom)) {
      awaited.add(cell == null ? cells.obtain(atom, binding) : cell);
    }
  }
}
