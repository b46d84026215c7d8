package milplan.milp.exchange;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Model;

/**
 * A model in the form that both file formats can hold and all solvers read alike: unique names,
 * rows with one side and whole weights, and no constant in the objective.
 */
record Sheet(List<Column> columns, List<Row> rows, Linear objective) {
  /** A variable. */
  record Column(String name, Interval bounds, boolean integer) {}

  /** How a row's terms compare with its side. */
  enum Sense {
    AT_LEAST,
    AT_MOST,
    EQUAL
  }

  /** A constraint with at least one term. */
  record Row(String name, Linear terms, Sense sense, Rational side) {}

  /** The digits that tell all doubles apart. */
  private static final MathContext DOUBLE = new MathContext(17);

  static Sheet of(Model model) {
    Names names = new Names();
    List<Column> columns = new ArrayList<>();
    for (Model.Column column : model.columns()) {
      columns.add(new Column(names.unique(column.name().get()), column.bounds(), column.integer()));
    }
    Linear one = Linear.of(columns.size());
    columns.add(new Column(SolutionFile.MARK, Interval.point(Rational.ONE), true));
    List<Row> rows = new ArrayList<>();
    for (Model.Row row : model.rows()) {
      boolean empty = row.terms().isConstant();
      Rational scale = empty ? Rational.ONE : Rational.ONE.dividedBy(row.terms().weightGcd());
      Linear terms = empty ? one : row.terms().times(scale);
      Interval range = empty ? row.range().plus(Interval.of(1, 1)) : row.range().times(scale);
      if (range.lower() != null) {
        Sense sense = range.isPoint() ? Sense.EQUAL : Sense.AT_LEAST;
        rows.add(new Row(names.unique(row.name().get()), terms, sense, range.min()));
      }
      if (range.upper() != null && !range.isPoint()) {
        rows.add(new Row(names.unique(row.name().get()), terms, Sense.AT_MOST, range.max()));
      }
    }
    Linear objective = model.objective();
    return new Sheet(
        columns, rows, objective.withoutConstant().plus(one.times(objective.constant())));
  }

  /** As near as a double gets, with an exponent only where the number is very large or small. */
  static String number(Rational value) {
    return value.isIntegerWithin(53)
        ? value.toString()
        : new BigDecimal(value.numerator())
            .divide(new BigDecimal(value.denominator()), DOUBLE)
            .toString();
  }
}
