package milplan.milp;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import milplan.limit.WorkMeter;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;

/**
 * A minimization problem with exact data. Variables are handed out as {@link Linear} expressions so
 * that rows read like formulas. Names are built only when somebody asks for them.
 */
public final class Model {
  /** A variable. */
  public record Column(Interval bounds, boolean integer, Supplier<String> name) {}

  /** {@code terms ∈ range}; the terms have no constant. */
  public record Row(Linear terms, Interval range, Supplier<String> name) {}

  /** {@code terms ≤ 0} wherever a binary column is 0. */
  public record Guard(int binary, Linear terms) {
    /** What holds where the binary column is 0. */
    public Row asRow() {
      return new Row(
          terms.withoutConstant(), Interval.atMost(terms.constant().negate()), () -> "guard");
    }
  }

  private final List<Guard> guards = new ArrayList<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private final List<Integer> decisions = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private Linear objective = Linear.ZERO;
  private final WorkMeter meter;

  public Model() {
    this(WorkMeter.unlimited());
  }

  /** A model whose building counts on this meter. */
  public Model(WorkMeter meter) {
    this.meter = meter;
  }

  public Linear binary(Supplier<String> name) {
    return variable(Interval.UNIT, true, name);
  }

  public Linear variable(Interval bounds, boolean integer, Supplier<String> name) {
    meter.spend(1000);
    columns.add(new Column(integer ? bounds.integers() : bounds, integer, name));
    return Linear.of(columns.size() - 1);
  }

  /** {@code left ≥ right}. */
  public void atLeast(Linear left, Linear right, Supplier<String> name) {
    within(left.minus(right), Interval.NON_NEGATIVE, name);
  }

  /** {@code left ≤ right}. */
  public void atMost(Linear left, Linear right, Supplier<String> name) {
    within(left.minus(right), Interval.atMost(Rational.ZERO), name);
  }

  /** {@code left = right}. */
  public void equal(Linear left, Linear right, Supplier<String> name) {
    within(left.minus(right), Interval.ZERO, name);
  }

  /** {@code expression ∈ range}. A constant row is kept only if it fails. */
  public void within(Linear expression, Interval range, Supplier<String> name) {
    meter.spend(1500 + 300L * expression.size());
    if (!range.equals(Interval.ALL)
        && !(expression.isConstant() && range.contains(expression.constant()))) {
      rows.add(
          new Row(
              expression.withoutConstant(),
              range.plus(Interval.point(expression.constant().negate())),
              name));
    }
  }

  /**
   * {@code binary = 0 ⇒ terms ≤ 0}, for terms that have no bound to make an M of. Only SCIP and the
   * exact branch and bound heed this; elsewhere it is left out.
   */
  public void guard(Linear binary, Linear terms) {
    guards.add(new Guard(binary.variable(0), terms));
  }

  public List<Guard> guards() {
    return Collections.unmodifiableList(guards);
  }

  /** {@code expression ∈ range} wherever all these {@linkplain Constraint literals} are 1. */
  public void enforce(List<Linear> literals, Linear expression, Interval range) {
    List<Linear> open = literals.stream().filter(literal -> !literal.equals(Linear.ONE)).toList();
    if (open.isEmpty()) {
      within(expression, range, () -> "enforced");
    } else if (!open.contains(Linear.ZERO)) {
      Interval shifted = range.plus(Interval.point(expression.constant().negate()));
      require(new Constraint.Enforced(open, expression.withoutConstant(), shifted));
    }
  }

  /** Only CP-SAT can then solve the model, so all its columns must be bounded integers. */
  public void require(Constraint constraint) {
    meter.spend(1500 + 300 * constraint.expressions().count());
    constraints.add(constraint);
  }

  public List<Constraint> constraints() {
    return Collections.unmodifiableList(constraints);
  }

  /** Narrows a variable's bounds. */
  public void narrow(int column, Interval bounds) {
    Column old = columns.get(column);
    Interval narrowed = old.bounds.intersect(bounds);
    columns.set(
        column, new Column(old.integer ? narrowed.integers() : narrowed, old.integer, old.name));
  }

  public void removeRows(Predicate<Row> unwanted) {
    rows.removeIf(unwanted);
  }

  public void minimize(Linear expression) {
    objective = expression;
  }

  public Linear objective() {
    return objective;
  }

  public List<Column> columns() {
    return Collections.unmodifiableList(columns);
  }

  public List<Row> rows() {
    return Collections.unmodifiableList(rows);
  }

  /** The values that the variables' bounds allow an expression. */
  public Interval range(Linear expression) {
    return expression.range(column -> columns.get(column).bounds);
  }

  /** The expression with each column that has only one value left replaced by that. */
  public Linear withoutFixed(Linear expression) {
    return expression.substitute(
        column -> {
          Interval bounds = columns.get(column).bounds;
          return bounds.isPoint() ? Linear.constant(bounds.min()) : Linear.of(column);
        });
  }

  public long nonZeros() {
    return rows.stream().mapToLong(row -> row.terms.size()).sum()
        + constraints.stream().flatMap(Constraint::expressions).mapToLong(Linear::size).sum();
  }

  public Model copy() {
    Model copy = new Model(meter);
    meter.spend(50L * (columns.size() + rows.size()));
    copy.columns.addAll(columns);
    copy.rows.addAll(rows);
    copy.guards.addAll(guards);
    copy.constraints.addAll(constraints);
    copy.decisions.addAll(decisions);
    copy.objective = objective;

    return copy;
  }

  /** The same model with every variable continuous, and only its rows. */
  public Model linearRelaxation() {
    Model relaxed = copy();
    relaxed.guards.clear();
    relaxed.constraints.clear();
    relaxed.columns.replaceAll(column -> new Column(column.bounds, false, column.name));
    return relaxed;
  }

  /** The same model with these columns at zero, and out of its rows. */
  public Model withZeros(BitSet zeros) {
    Model restricted = copy();
    restricted.rows.clear();
    zeros.stream().forEach(column -> restricted.narrow(column, Interval.ZERO));
    for (Row row : rows) {
      Linear terms =
          row.terms.substitute(column -> zeros.get(column) ? Linear.ZERO : Linear.of(column));
      Interval possible = range(terms);
      if (!possible.intersect(row.range).equals(possible)) {
        restricted.within(terms, row.range, row.name);
      }
    }
    return restricted;
  }

  /** Branching on this binary column settles much. Only CP-SAT heeds that. */
  public void decideFirst(Linear binary) {
    decisions.add(binary.variable(0));
  }

  public List<Integer> decisions() {
    return Collections.unmodifiableList(decisions);
  }

  /** The linear relaxation, but for these sums of integer columns, which stay whole. */
  public Model relaxationWithWhole(List<Linear> sums) {
    Model relaxed = linearRelaxation();
    for (Linear sum : sums) {
      if (!sum.isConstant()) {
        relaxed.equal(relaxed.variable(range(sum), true, () -> "whole"), sum, () -> "whole");
      }
    }
    return relaxed;
  }
}
