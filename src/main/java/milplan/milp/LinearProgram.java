package milplan.milp;

import java.util.ArrayList;
import java.util.List;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;

/** min c·x over continuous columns, with exact data. The objective has no constant. */
public record LinearProgram(List<Interval> bounds, List<Model.Row> rows, Linear objective) {
  /** Non-zeros, rows and columns together: what a pass over the program costs. */
  public long size() {
    long size = bounds.size();
    for (Model.Row row : rows) {
      size += row.terms().size() + 1;
    }
    return size;
  }

  /** The same program with other bounds on its first columns. */
  public LinearProgram withBounds(List<Interval> first) {
    List<Interval> all = new ArrayList<>(first);
    all.addAll(bounds.subList(first.size(), bounds.size()));
    return new LinearProgram(all, rows, objective);
  }

  /**
   * Minimizes the rows' total violation, with a further column for each end of a row. If that
   * minimum is positive, its multipliers refute this program.
   */
  public LinearProgram elastic() {
    List<Interval> columns = new ArrayList<>(bounds);
    List<Model.Row> loosened = new ArrayList<>();
    Linear.Builder violation = Linear.builder();
    for (Model.Row row : rows) {
      Linear.Builder terms = Linear.builder().add(row.terms());
      for (Rational sign : List.of(Rational.ONE, Rational.MINUS_ONE)) {
        if (row.range().end(sign) != null) {
          terms.add(columns.size(), sign);
          violation.add(columns.size(), Rational.ONE);
          columns.add(Interval.NON_NEGATIVE);
        }
      }
      loosened.add(new Model.Row(terms.build(), row.range(), row.name()));
    }
    return new LinearProgram(columns, loosened, violation.build());
  }
}
