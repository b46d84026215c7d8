package milplan.ground;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import milplan.ground.reach.Cell;
import milplan.ground.reach.Cells;
import milplan.limit.Deadline;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.pddl.Diagnostic;
import milplan.pddl.InputLimits;
import milplan.pddl.LiftedTask;
import milplan.pddl.lifted.Expression;
import milplan.pddl.lifted.Printer;
import milplan.task.Condition;
import milplan.task.Name;
import org.jspecify.annotations.Nullable;

/**
 * Grounds expressions. The fluents that never change become numbers, and each product or quotient
 * that is then still not linear becomes a derived fluent. Each min, max and abs becomes a piecewise
 * term.
 */
final class Linearizer {
  /** The variable that stands for (total-time). */
  static final int TIME = Integer.MAX_VALUE;

  /** The counter that stands for (total-time) inside a product. */
  static final Name STEPS = Name.helper("steps");

  /** For each derived fluent, the refusal of the first expression that it stands for. */
  private final Map<Integer, Diagnostic> origins = new HashMap<>();

  private final LiftedTask task;
  private final Cells cells;
  private final VariableTable variables;
  private final Deadline deadline;

  Linearizer(LiftedTask task, Cells cells, VariableTable variables, Deadline deadline) {
    this.task = task;
    this.cells = cells;
    this.variables = variables;
    this.deadline = deadline;
  }

  /**
   * The expression's value, wherever it has one.
   *
   * @param needs receives the conditions for that, even of terms that cancel; FALSE if it never has
   */
  Linear of(Expression expression, int[] binding, List<Condition> needs) {
    if (expression instanceof Expression.Numeral numeral) {
      return Linear.constant(numeral.value());
    }
    if (expression instanceof Expression.Read read) {
      return read(cells.find(read.fluent(), binding), needs);
    }
    if (!(expression instanceof Expression.Operation operation)) {
      return Linear.of(
          expression instanceof Expression.Violations count
              ? variables.counter(violations(count.preference()))
              : TIME);
    }
    deadline.check();
    if (isSum(operation)) {
      Linear.Builder sum = Linear.builder();
      add(operation, true, sum, binding, needs);
      return limited(sum.build(), operation);
    }
    if (operation.operator() != Expression.Operator.TIMES
        && operation.operator() != Expression.Operator.DIVIDE) {
      return extremum(operation, binding, needs);
    }
    Linear product = of(operation.operands().get(0), binding, needs);
    for (Expression operand : operation.operands().subList(1, operation.operands().size())) {
      product =
          limited(
              multiply(product, of(operand, binding, needs), operation, binding, needs), operation);
    }
    return product;
  }

  /** The name of the counter that stands for (is-violated PREFERENCE). */
  static Name violations(String preference) {
    return Name.helper("violations-" + preference);
  }

  /** Says where the derived fluent comes from, and that it is not linear. */
  Diagnostic origin(int product) {
    return Objects.requireNonNull(origins.get(product));
  }

  private Linear read(@Nullable Cell cell, List<Condition> needs) {
    if (cell == null || !cell.holdsInitially()) {
      needs.add(variables.holds(cell, true));
    }
    Interval range = cell == null ? null : cell.range();
    Integer fluent = variables.fluent(cell);
    if (fluent != null) {
      return Linear.of(fluent);
    }
    return range == null ? Linear.ZERO : Linear.constant(range.min());
  }

  private static boolean isSum(Expression.Operation operation) {
    return operation.operator() == Expression.Operator.PLUS
        || operation.operator() == Expression.Operator.MINUS;
  }

  /** Nested sums share one builder, which keeps a deep sum from taking quadratic time. */
  private void add(
      Expression expression,
      boolean plus,
      Linear.Builder sum,
      int[] binding,
      List<Condition> needs) {
    deadline.check();
    if (!(expression instanceof Expression.Operation operation && isSum(operation))) {
      sum.add(of(expression, binding, needs), plus ? Rational.ONE : Rational.MINUS_ONE);
      return;
    }
    for (int i = 0; i < operation.operands().size(); i++) {
      boolean subtracted =
          operation.operator() == Expression.Operator.MINUS && (i > 0 || operation.isNegation());
      add(operation.operands().get(i), plus != subtracted, sum, binding, needs);
    }
  }

  private Linear extremum(Expression.Operation operation, int[] binding, List<Condition> needs) {
    List<Linear> operands = new ArrayList<>();
    for (Expression operand : operation.operands()) {
      operands.add(countingSteps(of(operand, binding, needs)));
    }
    if (operation.operator() == Expression.Operator.ABS) {
      operands.add(operands.get(0).negate());
    }
    return operation.operator() == Expression.Operator.MIN
        ? variables.terms().min(operands, operation.place())
        : variables.terms().max(operands, operation.place());
  }

  private Linear multiply(
      Linear left,
      Linear right,
      Expression.Operation operation,
      int[] binding,
      List<Condition> needs) {
    boolean divides = operation.operator() == Expression.Operator.DIVIDE;
    if (divides && right.isZero()) {
      needs.add(Condition.FALSE);
    }
    if (right.isConstant() || (left.isConstant() && !divides)) {
      return product(left, right, operation, binding);
    }
    Linear second = countingSteps(right);
    if (divides) {
      needs.add(
          Condition.any(
              List.of(variables.sign(second, true), variables.sign(second.negate(), true))));
    }
    return variables
        .terms()
        .combine(
            countingSteps(left),
            second,
            (first, other) -> product(first, other, operation, binding),
            operation.place());
  }

  /** A quotient is 0 where its divisor is. */
  private Linear product(
      Linear first, Linear second, Expression.Operation operation, int[] binding) {
    boolean divides = operation.operator() == Expression.Operator.DIVIDE;
    if (second.isZero()) {
      return Linear.ZERO;
    }
    if (second.isConstant()) {
      return first.times(divides ? Rational.ONE.dividedBy(second.constant()) : second.constant());
    }
    if (first.isConstant() && !divides) {
      return second.times(first.constant());
    }
    // Without their scales, 2x·y and x·y are one product, and x·(−x) is a square.
    Rational firstScale = first.isConstant() ? Rational.ONE : scale(first);
    Rational secondScale = scale(second);
    int product =
        variables.product(
            first.times(Rational.ONE.dividedBy(firstScale)),
            second.times(Rational.ONE.dividedBy(secondScale)),
            divides);
    origins.computeIfAbsent(
        product,
        unused ->
            operation
                .place()
                .unsupported(
                    (divides ? "a division by a changing fluent" : "a product of changing fluents")
                        + " is not linear: "
                        + new Printer(task.objects(), binding).show(operation)));
    return Linear.of(product)
        .times(divides ? firstScale.dividedBy(secondScale) : firstScale.times(secondScale));
  }

  private static Rational scale(Linear factor) {
    return factor.weightGcd().times(factor.weight(0).signum());
  }

  private Linear countingSteps(Linear factor) {
    return factor.substitute(
        fluent -> Linear.of(fluent == TIME ? variables.counter(STEPS) : fluent));
  }

  private static Linear limited(Linear result, Expression.Operation operation) {
    InputLimits.computed(result.constant(), operation.place());
    for (int term = 0; term < result.size(); term++) {
      InputLimits.computed(result.weight(term), operation.place());
    }
    return result;
  }
}
