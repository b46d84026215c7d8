package milplan.milp;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import milplan.math.Linear;
import milplan.math.Rational;

/**
 * What a solve established. INFEASIBLE and the bound are proofs: an adapter withholds them where
 * the model's numbers are beyond its back end's tolerances. A solution is only a candidate.
 *
 * @param solution the best assignment found, integer variables rounded
 * @param bound no solution's objective, constant included, is below this; the solver's error is
 *     already subtracted, and an all-integer objective is rounded up to its next possible value
 * @param work the deterministic work spent, in the units of {@link Solver.Effort#work()}
 */
public record Outcome(
    Status status, Optional<Solution> solution, Optional<Rational> bound, double work) {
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
      List<Model.Column> columns = model.columns();
      IntPredicate integer = column -> columns.get(column).integer();
      return IntStream.range(0, columns.size())
              .filter(integer)
              .allMatch(column -> columns.get(column).bounds().contains(values.get(column)))
          && model.rows().stream()
              .filter(row -> row.terms().variables().allMatch(integer))
              .allMatch(row -> row.range().contains(valueOf(row.terms())))
          && model.guards().stream()
              .filter(
                  guard ->
                      guard.terms().variables().allMatch(integer)
                          && values.get(guard.binary()).isZero())
              .allMatch(guard -> valueOf(guard.terms()).signum() <= 0)
          && model.constraints().stream().allMatch(constraint -> constraint.holds(this::valueOf));
    }
  }
}
