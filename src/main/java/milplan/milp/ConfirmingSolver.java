package milplan.milp;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import milplan.math.Rational;
import milplan.milp.Outcome.Status;
import milplan.milp.ProvedBound.Source;

/**
 * Passes on a back end's verdict only as far as another way of solving, without presolve, reaches
 * it too. Checked multipliers are a proof in themselves, and pass as they are. So does a verdict
 * that was derived twice already.
 *
 * @param others the solvers to try in turn on a verdict from this source; none of them repeats it
 * @param disagreements told when one solve has a solution that the other has ruled out
 */
public record ConfirmingSolver(
    Solver first, Function<Source, List<Solver>> others, Consumer<String> disagreements)
    implements Solver {
  /** A solve without presolve may take this many times the work of the first. */
  private static final double WORK_FACTOR = 3;

  /** Continuous values are rounded, so a smaller relative difference is no disagreement. */
  private static final Rational ROUNDING = Rational.of(1, 1_000_000);

  @Override
  public Outcome solve(Model model, Effort effort) {
    Outcome claim = first.solve(model, effort);
    if (claim.proved().source() == Source.MULTIPLIERS
        || claim.proved().source() == Source.CP_SAT_TWICE) {
      return claim;
    }
    // A bound from an unfinished solve is not worth more work than it took.
    boolean finished = claim.status() != Status.LIMIT;
    Effort again =
        new Effort(
            effort.deadline(),
            finished ? Math.max(effort.work(), WORK_FACTOR * claim.work()) : claim.work(),
            claim.solution().map(Outcome.Solution::asHint).orElse(effort.hint()),
            !finished && effort.firstSolution(),
            Style.WITHOUT_PRESOLVE);
    Outcome second = Outcome.bare(Status.UNRELIABLE, 0);
    double work = claim.work();
    for (Solver other : others.apply(claim.proved().source())) {
      Outcome next = other.solve(model, again);
      work += next.work();
      second = second.proved().compareTo(next.proved()) > 0 ? second : next;
      if (refutes(next, claim, model) || refutes(claim, next, model)) {
        disagreements.accept(
            "two solves of one model disagree, so neither is used: "
                + describe(claim, model)
                + " against "
                + describe(next, model));
        return new Outcome(
            Status.UNRELIABLE, next.solution().or(claim::solution), ProvedBound.NONE, work);
      }
      if (!finished || next.proved().compareTo(claim.proved()) >= 0) {
        break;
      }
    }
    return common(claim, second, work);
  }

  @Override
  public Series series() {
    return first.series();
  }

  /** What both solves establish. It is exact if either is. */
  private static Outcome common(Outcome claim, Outcome second, double work) {
    ProvedBound bound =
        claim.proved().source() == Source.FLOATING_POINT
            ? second.proved().loweredTo(claim.proved())
            : claim.proved().loweredTo(second.proved());
    Status status = claim.status();
    if (bound.compareTo(claim.proved()) < 0 && second.status() == Status.LIMIT) {
      status = Status.LIMIT;
    } else if (status == Status.INFEASIBLE && !bound.isRefutation()) {
      status = Status.UNRELIABLE;
    }
    return new Outcome(status, claim.solution(), bound, work);
  }

  /** Whether one outcome's solution is one that the other has ruled out. */
  private static boolean refutes(Outcome one, Outcome other, Model model) {
    return one.solution()
        .filter(solution -> solution.satisfiesIntegerRows(model))
        .map(solution -> solution.valueOf(model.objective()))
        .map(value -> value.plus(value.abs().plus(Rational.ONE).times(ROUNDING)))
        .filter(other.proved()::isAtLeast)
        .isPresent();
  }

  private static String describe(Outcome outcome, Model model) {
    Optional<Rational> value = outcome.solution().map(it -> it.valueOf(model.objective()));
    return outcome.proved() + value.map(it -> " and a solution of " + it).orElse("");
  }
}
