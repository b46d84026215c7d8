package milplan;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import milplan.math.Rational;
import milplan.portfolio.Methods;

/**
 * How to plan. Options are immutable: each {@code with} method returns a changed copy, and throws
 * {@link IllegalArgumentException} on a value out of range.
 */
public final class Options {
  /** The ways to find and prove a plan. */
  public enum Strategy {
    /** Every method in turn; the strongest. */
    AUTO,
    /** The SCN model over growing horizons, and nothing else. */
    PAPER
  }

  /** The MILP back ends. With SCIP, CBC or HiGHS, {@link Result#arithmetic()} may be floating. */
  public enum Solver {
    /** Chosen for each model by its shape. */
    AUTO,
    /** SCIP. */
    SCIP,
    /** COIN-OR's CBC. */
    CBC,
    /** HiGHS. */
    HIGHS,
    /** CP-SAT, and SCIP for the models that CP-SAT cannot take exactly. */
    CP_SAT
  }

  // Assigned only before the instance leaves this class.
  Optional<Duration> timeLimit = Optional.empty();
  Strategy strategy = Strategy.AUTO;
  Solver solver = Solver.AUTO;
  OptionalInt horizon = OptionalInt.empty();
  OptionalInt maxHorizon = OptionalInt.empty();
  boolean satisficing;
  Optional<Rational> gap = Optional.empty();
  Optional<Input> initialPlan = Optional.empty();
  Optional<Input> repair = Optional.empty();
  boolean confirm;
  int threads = 1;
  Set<String> disabled = Set.of();

  private Options() {}

  /** An optimal plan by the strongest strategy, on one thread and with no time limit. */
  public static Options defaults() {
    return new Options();
  }

  /** The names of the default strategy's methods, which {@link #without} takes. */
  public static List<String> methods() {
    return Methods.names();
  }

  /** The same as {@link #methods()}. */
  public static List<String> rungs() {
    return methods();
  }

  /** Limits the wall clock of {@link Planner#solve()}, reading included. */
  public Options withTimeLimit(Duration limit) {
    require(!limit.isNegative(), "a time limit cannot be negative: " + limit);
    return change(copy -> copy.timeLimit = Optional.of(limit));
  }

  /** Chooses the strategy. */
  public Options withStrategy(Strategy choice) {
    return change(copy -> copy.strategy = choice);
  }

  /** Chooses the back end. */
  public Options withSolver(Solver choice) {
    return change(copy -> copy.solver = choice);
  }

  /** Asks for the best plan within this one horizon of the SCN model, whatever the strategy. */
  public Options withHorizon(int steps) {
    require(steps >= 0, "a horizon cannot be negative: " + steps);
    return change(copy -> copy.horizon = OptionalInt.of(steps));
  }

  /** Builds no model with a horizon above this. */
  public Options withMaxHorizon(int steps) {
    require(steps >= 0, "a horizon cannot be negative: " + steps);
    return change(copy -> copy.maxHorizon = OptionalInt.of(steps));
  }

  /** Whether to stop at the first valid plan. */
  public Options withSatisficing(boolean firstPlan) {
    return change(copy -> copy.satisficing = firstPlan);
  }

  /** Stops once {@link Result#gap()} is at most this fraction, such as 0.05. */
  public Options withGap(double fraction) {
    require(Double.isFinite(fraction) && fraction >= 0, "a gap is 0 or more, not " + fraction);
    return change(copy -> copy.gap = Optional.of(Rational.of(BigDecimal.valueOf(fraction))));
  }

  /** Starts from this plan, to improve it or prove it optimal. It must be valid. */
  public Options withInitialPlan(Input plan) {
    return change(copy -> copy.initialPlan = Optional.of(plan));
  }

  /**
   * Starts from a plan that may no longer be valid, or name objects that are gone. Among plans of
   * equal cost, the run prefers the one nearer to it. {@link Result#repair()} says what broke.
   */
  public Options withRepair(Input oldPlan) {
    return change(copy -> copy.repair = Optional.of(oldPlan));
  }

  /**
   * Whether to derive every solver verdict that is no checked one a second time, in another exact
   * way. A verdict that is not confirmed is not used, and one that is contradicted adds a warning
   * to the result.
   */
  public Options withConfirm(boolean twice) {
    return change(copy -> copy.confirm = twice);
  }

  /** Runs this many methods at once. With more than one, ties between plans fall either way. */
  public Options withThreads(int count) {
    require(count >= 1, "the number of threads is 1 or more, not " + count);
    return change(copy -> copy.threads = count);
  }

  /** Switches off one of the {@link #methods()} of the default strategy, for an ablation. */
  public Options without(String method) {
    require(
        Methods.isKnown(method),
        "there is no method '" + method + "'; choose from " + String.join(", ", methods()));
    Set<String> off = new HashSet<>(disabled);
    off.add(method);
    return change(copy -> copy.disabled = off);
  }

  private Options change(Consumer<Options> edit) {
    Options copy = new Options();
    copy.timeLimit = timeLimit;
    copy.strategy = strategy;
    copy.solver = solver;
    copy.horizon = horizon;
    copy.maxHorizon = maxHorizon;
    copy.satisficing = satisficing;
    copy.gap = gap;
    copy.initialPlan = initialPlan;
    copy.repair = repair;
    copy.confirm = confirm;
    copy.threads = threads;
    copy.disabled = disabled;
    edit.accept(copy);
    return copy;
  }

  private static void require(boolean condition, String complaint) {
    if (!condition) {
      throw new IllegalArgumentException(complaint);
    }
  }
}
