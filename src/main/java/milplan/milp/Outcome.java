package milplan.milp;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import milplan.math.Linear;
import milplan.math.Rational;

/**
 * What a solve established. INFEASIBLE and the bound are proofs. A solution is only a candidate.
 *
 * @param solution the best assignment found, integer variables rounded
 * @param proved no solution's objective, constant included, is below this; an all-integer objective
 *     is rounded up to its next possible value
 * @param work the deterministic work spent, in the units of {@link Solver.Effort#work()}
 */
public record Outcome(Status status, Optional<Solution> solution, ProvedBound proved, double work) {
  public Outcome {
    if ((status == Status.INFEASIBLE) != proved.isRefutation()) {
      throw new IllegalArgumentException("the status " + status + " does not go with " + proved);
    }
  }

  /** An outcome with no solution, which proves nothing. */
  public static Outcome bare(Status status, double work) {
    return new Outcome(status, Optional.empty(), ProvedBound.NONE, work);
  }

  /** The proved bound, if it is finite. */
  public Optional<Rational> bound() {
    return proved.value();
  }

  public Outcome plusWork(double more) {
    return new Outcome(status, solution, proved, work + more);
  }

  /** Why the solver stopped. */
  public enum Status {
    /** The search finished with a solution. Only the bound says what that proves. */
    SOLVED,
    /** Proved to have no solution. */
    INFEASIBLE,
    /** The objective seems to have no finite minimum; not a proof. */
    UNBOUNDED,
    /** Out of work or time; more of it may help. */
    LIMIT,
    /** Numerical trouble, or an infeasibility that cannot be trusted; more work will not help. */
    UNRELIABLE
  }

  /** A value for every column. */
  public record Solution(List<Rational> values) {
    /** The digits that a continuous value keeps after the point. */
    private static final int DIGITS = 9;

    /** From finite floating-point values. */
    public static Solution rounded(double[] values, IntPredicate integer) {
      List<Rational> exact = new ArrayList<>(values.length);
      for (int column = 0; column < values.length; column++) {
        double value = values[column];
        exact.add(
            integer.test(column) || value == Math.rint(value)
                ? Rational.nearestInteger(value)
                : Rational.of(BigDecimal.valueOf(value).setScale(DIGITS, RoundingMode.HALF_EVEN)));
      }
      return new Solution(exact);
    }

    public Rational valueOf(Linear expression) {
      return expression.evaluate(values::get);
    }

    /** The values by column, for another solve to start from. */
    public Map<Integer, Rational> asHint() {
      return IntStream.range(0, values.size())
          .boxed()
          .collect(Collectors.toMap(column -> column, values::get));
    }

    /**
     * Whether exact arithmetic accepts the integer columns, the constraints, and the rows and
     * guards that have no other column. The values of continuous columns come back rounded, so
     * their rows cannot be judged.
     */
    public boolean satisfiesIntegerRows(Model model) {
      return satisfiesIntegerRows(model.columns(), model.rows(), model.guards())
          && model.constraints().stream().allMatch(constraint -> constraint.holds(this::valueOf));
    }

    /** The same for a model in parts, which has no constraints. */
    public boolean satisfiesIntegerRows(
        List<Model.Column> columns, List<Model.Row> rows, List<Model.Guard> guards) {
      IntPredicate integer = column -> columns.get(column).integer();
      return IntStream.range(0, columns.size())
              .filter(integer)
              .allMatch(column -> columns.get(column).bounds().contains(values.get(column)))
          && rows.stream()
              .filter(row -> row.terms().variables().allMatch(integer))
              .allMatch(row -> row.range().contains(valueOf(row.terms())))
          && guards.stream()
              .filter(
                  guard ->
                      guard.terms().variables().allMatch(integer)
                          && values.get(guard.binary()).isZero())
              .allMatch(guard -> valueOf(guard.terms()).signum() <= 0);
    }
  }
}
