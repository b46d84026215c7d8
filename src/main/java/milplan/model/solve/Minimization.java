package milplan.model.solve;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import milplan.limit.Deadline;
import milplan.limit.WorkMeter;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.method.Settings;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.milp.Outcome.Solution;
import milplan.milp.Outcome.Status;
import milplan.milp.Solver.Style;
import milplan.milp.StyleRotation;
import org.jspecify.annotations.Nullable;

/**
 * One model, solved in turns. Turns that try for a proof grow in work, and vary their start and
 * style. Between them, large neighbourhood search improves the best solution while that pays.
 */
final class Minimization {
  /** The units of work of the first turn: so many, and so many more for each non-zero. */
  private static final double FIRST_BUDGET = 0.12;

  private static final double BUDGET_PER_NON_ZERO = 1e-5;

  /** A solver starts afresh in each turn, so few long turns waste least. */
  private static final double FIRST_GROWTH = 16;

  private static final double GROWTH = 3;

  /** A neighbourhood gets this part of the first turn's work, for each turn so far. */
  private static final double NEIGHBOURHOOD_SHARE = 0.4;

  /** Neighbourhood search pauses after this part of the next turn's work without a gain. */
  private static final double PATIENCE = 0.12;

  /** It pauses after this part in any case, since a proof brings better solutions too. */
  private static final double MOST_IMPROVING = 0.4;

  /** A solve ends so long before the deadline, or its solution would come too late. */
  private static final Duration TIME_TO_REPORT = Duration.ofMillis(250);

  private final Model model;
  private final Settings settings;
  private final WorkMeter meter;
  private final StyleRotation styles = new StyleRotation(List.of(Style.PLAIN, Style.LINEAR));
  private final double firstBudget;
  private double budget;
  private final Neighbourhoods neighbourhoods;
  private int turns;
  private double workWithoutGain;
  private double workAtLastTurn;
  private double work;
  private boolean isRelaxed;
  private final List<Decision> decisions;

  /** The solution of the linear relaxation, until it has been rounded. */
  private @Nullable Solution relaxed;

  private @Nullable Solution best;
  private @Nullable Rational bound;
  private boolean isInfeasible;
  private boolean isStuck;

  Minimization(Model model, List<Decision> decisions, Settings settings, WorkMeter meter) {
    this.decisions = decisions;
    neighbourhoods = new Neighbourhoods(decisions);
    this.model = model;
    this.settings = settings;
    this.meter = meter;
    firstBudget = FIRST_BUDGET + BUDGET_PER_NON_ZERO * (double) model.nonZeros();
    budget = firstBudget;
    bound = model.range(model.objective()).lower();
  }

  Optional<Solution> best() {
    return Optional.ofNullable(best);
  }

  Optional<Rational> bound() {
    return Optional.ofNullable(bound);
  }

  boolean isInfeasible() {
    return isInfeasible;
  }

  boolean hasBeenSearched() {
    return turns > 0 || isFinished();
  }

  /** Whether more work can give nothing. */
  boolean isFinished() {
    return isInfeasible
        || isStuck
        || (best != null && bound != null && !bound.isBelow(best.valueOf(model.objective())));
  }

  /** The work that it will have had after its next turn. */
  double due() {
    return work + (improvesNext() ? 0 : budget);
  }

  private boolean improvesNext() {
    return best != null
        && turns > 0
        && workWithoutGain < PATIENCE * budget
        && work < workAtLastTurn + MOST_IMPROVING * budget
        && !neighbourhoods.isEmpty();
  }

  void solveRelaxation() {
    if (isRelaxed) {
      return;
    }
    isRelaxed = true;
    Outcome outcome = solve(model.linearRelaxation(), budget, 0, Style.PLAIN, Map.of());
    isInfeasible |= outcome.status() == Status.INFEASIBLE;
    outcome.bound().ifPresent(this::raiseBound);
    relaxed = outcome.solution().orElse(null);
    outcome.solution().filter(this::isWhole).ifPresent(this::keep);
  }

  private boolean isWhole(Solution solution) {
    return solution.values().stream().allMatch(Rational::isInteger)
        && solution.satisfiesIntegerRows(model);
  }

  /** Keeps the best solution that has these values. False if it is proved that none has. */
  boolean adopt(Map<Integer, Rational> values) {
    return solveWith(values, budget, Style.PROPAGATING) != Status.INFEASIBLE;
  }

  /** Keeps the best solution that it finds with these values. */
  private Status solveWith(Map<Integer, Rational> values, double allowed, Style style) {
    Component rest = Component.given(model, values, meter);
    Map<Integer, Rational> hint = best == null ? Map.of() : rest.own(best.asHint());
    Outcome outcome = solve(rest.model(), allowed, 0, style, hint);
    if (outcome.solution().isPresent()) {
      List<Rational> all = Component.fixedValues(model);
      values.forEach(all::set);
      rest.copy(outcome.solution().get(), all);
      keep(new Solution(all));
    }
    return outcome.status();
  }

  /**
   * Keeps the decisions that are whole in the linear relaxation, and solves the rest. If that
   * fails, it keeps only those that are not zero.
   */
  private void round(Solution fractional) {
    Map<Integer, Rational> whole = new HashMap<>();
    for (Decision decision : decisions) {
      Rational value = fractional.values().get(decision.column());
      if (value.isInteger()) {
        whole.put(decision.column(), value);
      }
    }
    if (solveWith(whole, firstBudget, Style.LINEAR) == Status.INFEASIBLE
        && whole.values().removeIf(Rational::isZero)) {
      solveWith(whole, firstBudget, Style.LINEAR);
    }
  }

  private void improve(Solution start) {
    long reading = meter.ticks();
    Neighbourhoods.Kind kind = neighbourhoods.next();
    Map<Integer, Rational> kept = new HashMap<>();
    kind.kept().forEach(it -> kept.put(it.column(), start.values().get(it.column())));
    Status status = solveWith(kept, NEIGHBOURHOOD_SHARE * firstBudget * turns, Style.PLAIN);
    boolean hasGained = !start.equals(best);
    kind.record(status != Status.LIMIT, hasGained);
    workWithoutGain = hasGained ? 0 : workWithoutGain + meter.workSince(reading);
  }

  /** One turn. Only solutions below the cutoff are of interest. */
  void advance(Optional<Rational> cutoff) {
    long reading = meter.ticks();
    if (relaxed != null) {
      round(relaxed);
      relaxed = null;
    } else if (best != null && improvesNext()) {
      improve(best);
    } else {
      prove(cutoff);
      workAtLastTurn = work + meter.workSince(reading);
    }
    work += meter.workSince(reading);
  }

  private void prove(Optional<Rational> cutoff) {
    // From the same start a solver would repeat its last turn, so every other one starts from none.
    boolean startsAfresh = turns > 0 && turns % 2 == 0;
    Solution start = startsAfresh ? null : best;
    Optional<Rational> limit =
        Stream.concat(cutoff.stream(), best().map(it -> it.valueOf(model.objective())).stream())
            .min(Comparator.naturalOrder())
            .filter(it -> start == null || it.isBelow(start.valueOf(model.objective())));
    Outcome outcome =
        solve(
            limit.map(this::below).orElse(model),
            budget,
            turns == 0 ? 0 : budget / GROWTH,
            styles.current(),
            start == null ? Map.of() : start.asHint());
    outcome.solution().ifPresent(this::keep);
    outcome.bound().map(it -> limit.map(it::min).orElse(it)).ifPresent(this::raiseBound);
    if (outcome.status() == Status.INFEASIBLE) {
      limit.ifPresentOrElse(this::raiseBound, () -> isInfeasible = true);
    } else if (outcome.status() == Status.LIMIT) {
      if (startsAfresh || lagsBehindRelaxation(outcome)) {
        styles.handOver(outcome.bound());
      }
      budget *= turns == 0 ? FIRST_GROWTH : GROWTH;
      turns++;
      workWithoutGain = 0;
    } else {
      isStuck = true;
    }
  }

  /** Whether the solver's bound is further from the known one than the best solution is. */
  private boolean lagsBehindRelaxation(Outcome outcome) {
    Rational known = bound;
    Solution found = best;
    return known != null
        && found != null
        && outcome
            .bound()
            .map(it -> known.minus(it).isAbove(found.valueOf(model.objective()).minus(known)))
            .orElse(true);
  }

  /** Over integers, the cutoff itself is left out. */
  private Model below(Rational cutoff) {
    Linear objective = model.objective();
    boolean isWhole = objective.variables().allMatch(it -> model.columns().get(it).integer());
    Rational unit = objective.isConstant() ? Rational.ONE : objective.weightGcd();
    Rational most =
        isWhole ? cutoff.dividedBy(unit).ceil().minus(Rational.ONE).times(unit) : cutoff;
    Model limited = model.copy();
    limited.atMost(objective, Linear.constant(most), () -> "cutoff");
    return limited;
  }

  private Outcome solve(
      Model posed, double allowed, double likely, Style style, Map<Integer, Rational> hint) {
    Deadline deadline = settings.deadline();
    Duration left = deadline.remaining();
    Deadline early =
        Deadline.after(left.compareTo(TIME_TO_REPORT) > 0 ? left.minus(TIME_TO_REPORT) : left);
    try (Deadline.Registration unused = deadline.onCancel(early::cancel)) {
      return settings.withDeadline(early).solve(posed, allowed, likely, style, hint, meter);
    }
  }

  private void keep(Solution found) {
    Linear objective = model.objective();
    if (best == null || found.valueOf(objective).isBelow(best.valueOf(objective))) {
      best = found;
    }
  }

  private void raiseBound(Rational proved) {
    bound = bound == null ? proved : bound.max(proved);
  }
}
