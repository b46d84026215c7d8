package milplan.milp.ortools;

import java.util.ArrayList;
import java.util.List;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Constraint;
import milplan.milp.LinearProgram;
import milplan.milp.Model;
import milplan.milp.Model.Column;
import milplan.milp.Model.Row;

/**
 * A model whose rows and objective have coprime integer weights, so that over integer columns a
 * violation, or a gain, is at least one whole unit. The objective has no constant.
 */
record ScaledModel(
    List<Column> columns,
    List<Row> rows,
    List<Model.Guard> guards,
    List<Constraint> constraints,
    List<Integer> decisions,
    Linear objective) {
  static ScaledModel of(Model model) {
    return of(model, List.of());
  }

  /** The model's first rows have been scaled before. */
  static ScaledModel of(Model model, List<Row> first) {
    List<Column> columns = model.columns();
    List<Row> rows = new ArrayList<>(first);
    for (Row row : model.rows().subList(first.size(), model.rows().size())) {
      Rational factor = Rational.ONE.dividedBy(unit(row.terms()));
      boolean scaled = factor.equals(Rational.ONE);
      Interval range = scaled ? row.range() : row.range().times(factor);
      rows.add(
          new Row(
              scaled ? row.terms() : row.terms().times(factor),
              isIntegral(row.terms(), columns) ? range.integers() : range,
              row.name()));
    }
    Linear objective = model.objective().withoutConstant();
    return new ScaledModel(
        columns,
        rows,
        model.guards(),
        model.constraints().stream().map(ScaledModel::scaled).toList(),
        model.decisions(),
        objective.times(Rational.ONE.dividedBy(unit(objective))));
  }

  private static Constraint scaled(Constraint constraint) {
    if (!(constraint instanceof Constraint.Enforced row)) {
      return constraint;
    }
    Rational factor = Rational.ONE.dividedBy(unit(row.terms()));
    return new Constraint.Enforced(
        row.literals(), row.terms().times(factor), row.range().times(factor).integers());
  }

  /** What one unit of the scaled expression is worth in the original. */
  static Rational unit(Linear expression) {
    return expression.isConstant() ? Rational.ONE : expression.weightGcd();
  }

  private static boolean isIntegral(Linear terms, List<Column> columns) {
    for (int term = 0; term < terms.size(); term++) {
      if (!columns.get(terms.variable(term)).integer()) {
        return false;
      }
    }
    return true;
  }

  boolean hasIntegralObjective() {
    return isIntegral(objective, columns);
  }

  boolean isContinuous() {
    return columns.stream().noneMatch(Column::integer);
  }

  /** How far from zero each column can be: at least 1, and perhaps infinite. */
  double[] reach() {
    return columns.stream()
        .map(Column::bounds)
        .mapToDouble(
            it ->
                it.isBounded()
                    ? Math.max(1, it.min().abs().max(it.max().abs()).doubleValue())
                    : Double.POSITIVE_INFINITY)
        .toArray();
  }

  /** Non-zeros, rows and columns together: what a pass over the model costs. */
  long size() {
    return columns.size()
        + rows.stream().mapToLong(row -> row.terms().size() + 1L).sum()
        + constraints.stream().flatMap(Constraint::expressions).mapToLong(Linear::size).sum();
  }

  ScaledModel withoutObjective() {
    return new ScaledModel(columns, rows, guards, constraints, decisions, Linear.ZERO);
  }

  /** With every column continuous, and only its rows. */
  LinearProgram relaxation() {
    return new LinearProgram(columns.stream().map(Column::bounds).toList(), rows, objective);
  }
}
