package milplan.milp.exact;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import milplan.limit.Deadline;
import milplan.limit.WorkMeter;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.LinearProgram;
import milplan.milp.Model;
import milplan.milp.Multipliers;
import milplan.milp.Outcome;
import milplan.milp.Outcome.Solution;
import milplan.milp.Outcome.Status;
import milplan.milp.ProvedBound;
import milplan.milp.Solver.Effort;
import milplan.milp.Solver.Style;
import milplan.milp.exact.FloatingSimplex.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * Solves linear programs with exact verdicts. Floating point proposes multipliers, and {@link
 * ProvedBound#check} says what they prove. Where that falls short, the simplex goes on in
 * rationals.
 */
public final class CheckedSimplex implements AutoCloseable {
  /** A bound that is this near the estimate, relative to its size, is not worth improving. */
  private static final double NEAR = 1e-7;

  /** The rationals get this many times the work of floating point, and at least so many units. */
  private static final double RATIONAL_FACTOR = 3;

  private static final double LEAST_RATIONAL_WORK = 0.05;

  /** The work of one check, for each non-zero. */
  private static final double CHECKING_WORK = 4e-8;

  /** As {@link Outcome}, with the solution still in floating point. It is empty unless SOLVED. */
  static final class Answer {
    final Status status;
    final double[] values;
    final ProvedBound bound;

    /** The same solution, where it was found in rationals. */
    final Optional<Solution> exact;

    private Answer(Status status, double[] values, ProvedBound bound) {
      this.status = status;
      this.values = values;
      this.bound = bound;
      exact = Optional.empty();
    }

    private Answer(Solution solution, ProvedBound bound) {
      status = Status.SOLVED;
      values = solution.values().stream().mapToDouble(Rational::doubleValue).toArray();
      this.bound = bound;
      exact = Optional.of(solution);
    }

    private static Answer bare(Status status, ProvedBound bound) {
      return new Answer(status, new double[0], bound);
    }
  }

  private final FloatingSimplex optimizer;
  private final FloatingSimplex refuter;

  /** The last elastic program, and the rows that it was made from. */
  private @Nullable LinearProgram elastic;

  private List<Model.Row> elasticOf = List.of();
  private double work;

  public CheckedSimplex(Supplier<FloatingSimplex> simplex) {
    optimizer = simplex.get();
    refuter = simplex.get();
  }

  /** The program's columns and rows must not fail on their own. */
  public Outcome solve(LinearProgram program, Effort effort) {
    double before = work;
    return outcome(answer(program, effort), before);
  }

  /** A solution alone: nothing is checked, so nothing is proved. */
  public Outcome estimate(LinearProgram program, Effort effort) {
    double before = work;
    Estimate estimate = run(optimizer, program, effort);
    Status status = estimate.status == Status.INFEASIBLE ? Status.UNRELIABLE : estimate.status;
    return outcome(new Answer(status, estimate.values, ProvedBound.NONE), before);
  }

  private Outcome outcome(Answer answer, double before) {
    return new Outcome(
        answer.status,
        answer.status == Status.SOLVED
            ? answer.exact.or(() -> Optional.of(Solution.rounded(answer.values, column -> false)))
            : Optional.empty(),
        answer.bound,
        work - before);
  }

  /** The work of all solves so far. */
  double work() {
    return work;
  }

  Answer answer(LinearProgram program, Effort effort) {
    double before = work;
    Estimate estimate = run(optimizer, program, effort);
    if (estimate.status == Status.INFEASIBLE) {
      Answer refuted = refute(program, effort, before);
      if (refuted.status != Status.UNRELIABLE) {
        return refuted;
      }
    }
    if (isFailure(estimate) && effort.style() != Style.WITHOUT_PRESOLVE) {
      // A presolve also says "infeasible" for "infeasible or unbounded".
      estimate = run(optimizer, program, effort.in(Style.WITHOUT_PRESOLVE));
    }
    Answer answer = Answer.bare(estimate.status, ProvedBound.NONE);
    if (isFailure(estimate)) {
      answer = Answer.bare(Status.UNRELIABLE, ProvedBound.NONE);
    } else if (estimate.status == Status.SOLVED) {
      answer =
          new Answer(Status.SOLVED, estimate.values, check(program, Duals.rounded(estimate.duals)));
    }
    return answer.status == Status.UNRELIABLE || fallsShort(program, answer)
        ? inRationals(program, estimate.basis.get(), answer, allowance(effort, before))
        : answer;
  }

  /** For a program whose floating-point solution has turned out to be none. */
  Answer exactAnswer(LinearProgram program, Effort effort) {
    double before = work;
    Basis start = run(optimizer, program, effort).basis.get();
    Answer none = Answer.bare(Status.UNRELIABLE, ProvedBound.NONE);
    return inRationals(program, start, none, allowance(effort, before));
  }

  private static boolean isFailure(Estimate estimate) {
    return estimate.status == Status.INFEASIBLE || estimate.status == Status.UNRELIABLE;
  }

  private Answer refute(LinearProgram program, Effort effort, double before) {
    if (elastic == null || !elasticOf.equals(program.rows())) {
      elastic = program.elastic();
      elasticOf = program.rows();
    }
    LinearProgram loosened = elastic.withBounds(program.bounds());
    Estimate estimate = run(refuter, loosened, effort);
    if (estimate.status == Status.LIMIT) {
      return Answer.bare(Status.LIMIT, ProvedBound.NONE);
    }
    ProvedBound bound = ProvedBound.NONE;
    if (estimate.status == Status.SOLVED && valueOf(loosened.objective(), estimate.values) > 0) {
      bound = refutation(program, Duals.rounded(estimate.duals));
      if (!bound.isRefutation()) {
        WorkMeter meter = allowance(effort, before);
        try {
          bound =
              refutation(
                  program, new RationalSimplex(loosened, estimate.basis.get(), meter).duals());
        } catch (Deadline.Reached spent) {
          // It stays unrefuted.
        }
        work += meter.work();
      }
    }
    return Answer.bare(bound.isRefutation() ? Status.INFEASIBLE : Status.UNRELIABLE, bound);
  }

  private ProvedBound refutation(LinearProgram program, Multipliers ofElastic) {
    return check(program, new Multipliers(Rational.ZERO, ofElastic.rows()));
  }

  /** Improves on an answer, as far as the meter allows. */
  private Answer inRationals(LinearProgram program, Basis start, Answer known, WorkMeter meter) {
    Answer best = known;
    try {
      RationalSimplex simplex = new RationalSimplex(program, start, meter);
      if (known.status == Status.SOLVED) {
        best =
            new Answer(
                Status.SOLVED, known.values, known.bound.max(check(program, simplex.duals())));
        if (!fallsShort(program, best)) {
          return best;
        }
      }
      ProvedBound bound = simplex.solve().map(it -> check(program, it)).orElse(ProvedBound.NONE);
      return bound.value().isPresent()
          ? new Answer(simplex.solution(), bound)
          : Answer.bare(bound.isRefutation() ? Status.INFEASIBLE : Status.UNBOUNDED, bound);
    } catch (Deadline.Reached spent) {
      return meter.deadline().isReached() ? Answer.bare(Status.LIMIT, best.bound) : best;
    } finally {
      work += meter.work();
    }
  }

  private WorkMeter allowance(Effort effort, double before) {
    return WorkMeter.upTo(
        Math.max(LEAST_RATIONAL_WORK, RATIONAL_FACTOR * (work - before)), effort.deadline());
  }

  private static boolean fallsShort(LinearProgram program, Answer answer) {
    if (answer.status != Status.SOLVED) {
      return false;
    }
    double estimate = valueOf(program.objective(), answer.values);
    double slack = Math.min(0.5, NEAR * (1 + Math.abs(estimate)));
    return answer.bound.value().map(it -> it.doubleValue() < estimate - slack).orElse(true);
  }

  static double valueOf(Linear terms, double[] values) {
    double sum = terms.constant().doubleValue();
    for (int term = 0; term < terms.size(); term++) {
      sum += terms.weight(term).doubleValue() * values[terms.variable(term)];
    }
    return sum;
  }

  private Estimate run(FloatingSimplex simplex, LinearProgram program, Effort effort) {
    Estimate estimate = simplex.solve(program, effort);
    work += estimate.work;
    return estimate;
  }

  private ProvedBound check(LinearProgram program, Multipliers multipliers) {
    work += CHECKING_WORK * (double) program.size();
    return ProvedBound.check(program, multipliers);
  }

  @Override
  public void close() {
    optimizer.close();
    refuter.close();
  }
}
