package milplan.milp.ortools;

import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.DecisionStrategyProto;
import com.google.ortools.sat.SatParameters;
import com.google.ortools.sat.SolveWrapper;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import milplan.limit.Deadline;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Constraint;
import milplan.milp.Outcome;
import milplan.milp.Outcome.Status;
import milplan.milp.ProvedBound;
import milplan.milp.ProvedBound.Source;
import milplan.milp.Solver;

/** CP-SAT, called directly. It reasons in 64-bit integers, so its proofs need no tolerance. */
final class CpSat {
  /** Well inside a long, with room for CP-SAT's own sums. */
  private static final double MOST_ACTIVITY = 0x1p58;

  /** With larger values or weights, OR-Tools 9.15 has given wrong optima even without presolve. */
  private static final double MOST_VALUE = 0x1p31;

  /** The bound comes back as a double, which must hold it exactly. */
  private static final double MOST_OBJECTIVE = 0x1p52;

  /**
   * The presolve of OR-Tools 9.15 adds up a row's weights in 32 bits (or-tools issue 5293). This
   * activity leaves a factor of 128 for the rows that the presolve itself derives.
   */
  private static final double LARGE_ACTIVITY = 0x1p24;

  /** The least work for a second look at a model that the presolve has refuted. */
  private static final double SECOND_LOOK = 0.01;

  /** Measured: the seconds in one unit of CP-SAT's deterministic time, and what that leaves out. */
  private static final double WORK_PER_TICK = 2;

  private static final double PRESOLVE_PASSES = 6;

  /** The deterministic time for one neighbourhood at first; CP-SAT sizes them to fit it. */
  private static final double NEIGHBOURHOOD_TICKS = 0.01;

  private CpSat() {}

  /** Whether all columns are bounded integers, no number is too large, and no sum can overflow. */
  static boolean accepts(ScaledModel model) {
    if (!model.columns().stream().allMatch(it -> it.integer() && it.bounds().isBounded())) {
      return false;
    }
    double[] reach = model.reach();
    return Arrays.stream(reach).allMatch(it -> it < MOST_VALUE)
        && Magnitudes.largestWeight(model.relaxation()) < MOST_VALUE
        && Arrays.stream(reach).sum() < MOST_ACTIVITY
        && Magnitudes.activity(model.objective(), reach) < MOST_OBJECTIVE
        && activity(model, reach) < MOST_ACTIVITY;
  }

  /** The largest sum in a row or a constraint. */
  private static double activity(ScaledModel model, double[] reach) {
    return model.constraints().stream()
        .flatMap(Constraint::expressions)
        .mapToDouble(sum -> Magnitudes.activity(sum, reach) + sum.constant().abs().doubleValue())
        .reduce(Magnitudes.at(model, reach), Math::max);
  }

  static Outcome solve(ScaledModel model, Solver.Effort effort) {
    boolean large = activity(model, model.reach()) >= LARGE_ACTIVITY;
    return effort.style() == Solver.Style.NEIGHBOURHOODS
        ? improve(model, effort, large)
        : solve(model, effort, large);
  }

  /**
   * The neighbourhoods need a whole solution, and do not complete a hint. So an ordinary search
   * follows the hint to a first one. No verdict is passed on.
   */
  private static Outcome improve(ScaledModel model, Solver.Effort effort, boolean large) {
    Solver.Effort start =
        new Solver.Effort(
            effort.deadline(), effort.work(), effort.hint(), true, Solver.Style.PROPAGATING);
    Outcome first =
        outcome(
            model,
            call(proto(model, start.hint()), parameters(start, large), start.deadline()),
            start);
    if (first.solution().isEmpty() || first.status() != Status.LIMIT) {
      Status status = first.status() == Status.INFEASIBLE ? Status.UNRELIABLE : first.status();
      return new Outcome(status, first.solution(), ProvedBound.NONE, first.work());
    }
    CpModelProto proto = proto(model, first.solution().get().asHint());
    SatParameters rest = parameters(effort.withWork(effort.work() - first.work()), large);
    Outcome last = outcome(model, call(proto, rest, effort.deadline()), effort);
    return new Outcome(
        last.status() == Status.SOLVED ? Status.SOLVED : Status.LIMIT,
        last.solution().or(first::solution),
        ProvedBound.NONE,
        first.work() + last.work());
  }

  /** Solves with the safeguards for large numbers, or with those for small ones. */
  static Outcome solve(ScaledModel model, Solver.Effort effort, boolean large) {
    CpModelProto proto = proto(model, effort.hint());
    CpSolverResponse response = call(proto, parameters(effort, large), effort.deadline());
    Outcome outcome = outcome(model, response, effort);
    if (outcome.status() != Status.INFEASIBLE
        || effort.style() == Solver.Style.WITHOUT_PRESOLVE
        || (!large && response.getNumBooleans() > 0)) {
      return outcome;
    }
    // The presolve can refute a model that has solutions (or-tools issue 5274). With large numbers
    // its word never stands alone; with small ones it stands unless a short search overturns it.
    double work = large ? effort.work() : Math.max(SECOND_LOOK, outcome.work());
    Solver.Effort bare = effort.withWork(work).in(Solver.Style.WITHOUT_PRESOLVE);
    Outcome second = outcome(model, call(proto, parameters(bare, large), effort.deadline()), bare);
    if (second.status() == Status.INFEASIBLE) {
      ProvedBound twice = ProvedBound.refutedBy(Source.CP_SAT_TWICE);
      return new Outcome(
          Status.INFEASIBLE, Optional.empty(), twice, outcome.work() + second.work());
    }
    return large || second.solution().isPresent()
        ? second.plusWork(outcome.work())
        : outcome.plusWork(second.work());
  }

  /** One solve with no safeguard. */
  static CpSolverResponse call(CpModelProto proto, SatParameters parameters, Deadline deadline) {
    SolveWrapper solver = new SolveWrapper();
    try {
      solver.setParameters(proto.getSearchStrategyCount() == 0 ? parameters : inOrder(parameters));
      return Interrupter.during(deadline, solver::stopSearch, () -> solver.solve(proto));
    } finally {
      solver.delete();
    }
  }

  /** Takes the model's decisions first. The root's cuts say little once they are taken. */
  private static SatParameters inOrder(SatParameters parameters) {
    return parameters.toBuilder()
        .setSearchBranching(SatParameters.SearchBranching.PARTIAL_FIXED_SEARCH)
        .setMaxNumCuts(0)
        .setAddLpConstraintsLazily(false)
        .build();
  }

  static SatParameters parameters(Solver.Effort effort, boolean large) {
    SatParameters.Builder parameters = SatParameters.newBuilder();
    if (effort.style() == Solver.Style.LINEAR) {
      parameters
          .setSearchBranching(SatParameters.SearchBranching.LP_SEARCH)
          .setAddLpConstraintsLazily(false)
          .setCpModelProbingLevel(0);
    }
    if (effort.style() == Solver.Style.NEIGHBOURHOODS) {
      // Interleaving is what runs the neighbourhoods on one thread, in an order that repeats.
      parameters
          .setUseLnsOnly(true)
          .setInterleaveSearch(true)
          .setInterleaveBatchSize(1)
          .setLnsInitialDeterministicLimit(NEIGHBOURHOOD_TICKS);
    }
    if (large) {
      parameters.setPresolveInclusionWorkLimit(0);
    }
    return parameters
        .setCpModelPresolve(effort.style() != Solver.Style.WITHOUT_PRESOLVE)
        .setNumWorkers(1)
        .setLinearizationLevel(effort.style() == Solver.Style.PROPAGATING ? 0 : 2)
        .setAbsoluteGapLimit(0)
        .setRelativeGapLimit(0)
        .setCatchSigintSignal(false)
        .setStopAfterFirstSolution(effort.firstSolution())
        .setMaxDeterministicTime(Math.max(1e-3, effort.work() / WORK_PER_TICK))
        .setMaxTimeInSeconds(Outcomes.millisLeft(effort.deadline()) / 1e3)
        .build();
  }

  static CpModelProto proto(ScaledModel model, Map<Integer, Rational> hint) {
    CpModelProto.Builder proto = CpModelProto.newBuilder();
    for (int index = 0; index < model.columns().size(); index++) {
      Interval bounds = model.columns().get(index).bounds();
      proto
          .addVariablesBuilder()
          .addDomain(bounds.min().longValueExact())
          .addDomain(bounds.max().longValueExact());
      Rational value = hint.get(index);
      if (value != null && value.isInteger() && bounds.contains(value)) {
        proto.getSolutionHintBuilder().addVars(index).addValues(value.longValueExact());
      }
    }
    SatConstraints constraints = new SatConstraints(proto);
    model.rows().forEach(row -> constraints.addRow(row.terms(), row.range()));
    model.constraints().forEach(constraints::add);
    if (!model.decisions().isEmpty()) {
      proto
          .addSearchStrategyBuilder()
          .addAllVariables(model.decisions())
          .setDomainReductionStrategy(
              DecisionStrategyProto.DomainReductionStrategy.SELECT_MAX_VALUE);
    }
    Linear objective = model.objective();
    for (int term = 0; term < objective.size(); term++) {
      proto
          .getObjectiveBuilder()
          .addVars(objective.variable(term))
          .addCoeffs(objective.weight(term).longValueExact());
    }
    return proto.build();
  }

  private static Outcome outcome(
      ScaledModel model, CpSolverResponse response, Solver.Effort effort) {
    Source source =
        effort.style() == Solver.Style.WITHOUT_PRESOLVE
            ? Source.CP_SAT_WITHOUT_PRESOLVE
            : Source.CP_SAT;
    double work =
        WORK_PER_TICK * response.getDeterministicTime()
            + PRESOLVE_PASSES * Outcomes.overhead(model.size());
    CpSolverStatus status = response.getStatus();
    // A search that stops before it has a bound leaves the field at zero.
    double claimed = response.getBestObjectiveBound();
    ProvedBound bound =
        claimed == 0 || !(Math.abs(claimed) < MOST_OBJECTIVE)
            ? ProvedBound.NONE
            : ProvedBound.claimedBy(source, Rational.of((long) Math.floor(claimed)));
    Outcome.Solution solution =
        new Outcome.Solution(
            response.getSolutionList().stream()
                .limit(model.columns().size())
                .map(value -> Rational.of(value))
                .toList());
    return switch (status) {
      case OPTIMAL ->
          new Outcome(
              Status.SOLVED,
              Optional.of(solution),
              ProvedBound.claimedBy(source, solution.valueOf(model.objective())),
              work);
      case FEASIBLE -> new Outcome(Status.LIMIT, Optional.of(solution), bound, work);
      case UNKNOWN -> new Outcome(Status.LIMIT, Optional.empty(), bound, work);
      case INFEASIBLE ->
          new Outcome(Status.INFEASIBLE, Optional.empty(), ProvedBound.refutedBy(source), work);
      default -> Outcome.bare(Status.UNRELIABLE, work);
    };
  }
}
