package milplan;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import milplan.math.Gap;
import milplan.math.Rational;

/**
 * What a run found and proved. Costs and bounds have the sign of the user's metric. Later releases
 * may add components to this record and those inside it. Their constructors stay.
 *
 * @param status what is known about the task
 * @param ending why the run stopped
 * @param maximizes whether the metric is maximized, which makes the bound an upper one
 * @param plan the best plan found
 * @param bound no plan of any length is better than this; rounded outward
 * @param proof the method that proved the bound, or that there is no optimum
 * @param reason why the task is unsolvable or unbounded, in the user's names
 * @param explanation for an unsolvable task, a few sentences that lead from the goal to a cause,
 *     with file and line; empty where none is known
 * @param size the ground task's size, once it is ground
 * @param history the best cost and bound over time; a quick series of bounds is thinned out
 * @param times the wall clock of each phase begun: read, ground, analyse, solve and explain, in
 *     this order
 * @param warnings likely mistakes in the files, each with its place
 * @param arithmetic what the bound, or the proof that there is no optimum, rests on
 * @param repair what became of the plan of {@link Options#withRepair}, once that is replayed
 */
public record Result(
    Status status,
    Ending ending,
    boolean maximizes,
    Optional<Plan> plan,
    Optional<BigDecimal> bound,
    Optional<String> proof,
    Optional<String> reason,
    List<String> explanation,
    Optional<Size> size,
    List<Improvement> history,
    Map<String, Duration> times,
    List<String> warnings,
    Arithmetic arithmetic,
    Optional<Repair> repair) {

  /** A result of a run that repairs no plan. */
  public Result(
      Status status,
      Ending ending,
      boolean maximizes,
      Optional<Plan> plan,
      Optional<BigDecimal> bound,
      Optional<String> proof,
      Optional<String> reason,
      List<String> explanation,
      Optional<Size> size,
      List<Improvement> history,
      Map<String, Duration> times,
      List<String> warnings,
      Arithmetic arithmetic) {
    this(
        status,
        ending,
        maximizes,
        plan,
        bound,
        proof,
        reason,
        explanation,
        size,
        history,
        times,
        warnings,
        arithmetic,
        Optional.empty());
  }

  /** A result that does not vouch for its arithmetic, which is then floating. */
  public Result(
      Status status,
      Ending ending,
      boolean maximizes,
      Optional<Plan> plan,
      Optional<BigDecimal> bound,
      Optional<String> proof,
      Optional<String> reason,
      List<String> explanation,
      Optional<Size> size,
      List<Improvement> history,
      Map<String, Duration> times,
      List<String> warnings) {
    this(
        status,
        ending,
        maximizes,
        plan,
        bound,
        proof,
        reason,
        explanation,
        size,
        history,
        times,
        warnings,
        Arithmetic.FLOATING);
  }

  /** A result without an explanation, which does not vouch for its arithmetic. */
  public Result(
      Status status,
      Ending ending,
      boolean maximizes,
      Optional<Plan> plan,
      Optional<BigDecimal> bound,
      Optional<String> proof,
      Optional<String> reason,
      Optional<Size> size,
      List<Improvement> history,
      Map<String, Duration> times,
      List<String> warnings) {
    this(
        status, ending, maximizes, plan, bound, proof, reason, List.of(), size, history, times,
        warnings);
  }

  /** What a proof rests on. A plan and its cost are always exact. */
  public enum Arithmetic {
    /** Integers, fractions and outward rounding alone. */
    EXACT,
    /** It may rest on the unchecked verdict of a floating-point solver. */
    FLOATING
  }

  /** What is known about the task. */
  public enum Status {
    /** No plan of any length is better than this one. */
    OPTIMAL,
    /** A valid plan, not proved optimal. */
    FEASIBLE,
    /** Proved to have no plan of any length. */
    UNSOLVABLE,
    /** A valid plan, and a proof that plans get better without end. */
    UNBOUNDED,
    /** No plan, and no proof that there is none. */
    UNKNOWN
  }

  /** Why the run stopped. */
  public enum Ending {
    /** It has not: this result is part of a {@link Progress}. */
    RUNNING,
    /** It has what was asked for: a proof, or the plan that the options settle for. */
    ANSWERED,
    /** Nothing was left to try: a horizon was too short, or no method could decide. */
    GAVE_UP,
    /** The time limit was reached. */
    OUT_OF_TIME,
    /** The memory ran out. */
    OUT_OF_MEMORY,
    /** It was cancelled, or its thread was interrupted. */
    CANCELLED
  }

  /**
   * The size of the ground task, without what is static, unreachable or irrelevant.
   *
   * @param facts the number of facts
   * @param fluents the number of numeric fluents
   * @param actions the number of ground actions
   */
  public record Size(int facts, int fluents, int actions) {}

  /**
   * What became of an old plan.
   *
   * @param failure its first step or goal that fails, and why; empty if it is still valid
   * @param oldSteps its length
   * @param keptSteps how many of its steps the best plan has too, in any order
   */
  public record Repair(Optional<String> failure, int oldSteps, int keptSteps) {}

  /**
   * The best cost and bound just after one of them improved.
   *
   * @param time since the run began
   * @param cost the best plan's cost
   * @param bound the proved bound
   * @param method what made the improvement
   */
  public record Improvement(
      Duration time, Optional<BigDecimal> cost, Optional<BigDecimal> bound, String method) {}

  /** The best plan's cost. */
  public Optional<BigDecimal> cost() {
    return plan.map(Plan::cost);
  }

  /**
   * The most by which the cost can miss the optimum, as a fraction of the optimum. It is absent
   * without a plan and a bound, and where the optimum may be zero.
   */
  public Optional<BigDecimal> gap() {
    if (status == Status.OPTIMAL) {
      return Optional.of(BigDecimal.ZERO);
    }
    return cost()
        .flatMap(cost -> bound.flatMap(limit -> Gap.between(Rational.of(cost), Rational.of(limit))))
        .map(gap -> gap.toDecimal(RoundingMode.CEILING));
  }

  /** The wall clock of all phases together. */
  public Duration elapsed() {
    return times.values().stream().reduce(Duration.ZERO, Duration::plus);
  }
}
