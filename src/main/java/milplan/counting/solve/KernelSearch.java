package milplan.counting.solve;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Supplier;
import milplan.counting.CountsModel;
import milplan.counting.sequence.Allowance;
import milplan.limit.WorkMeter;
import milplan.math.Interval;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.proof.Plans;
import milplan.task.Action;

/**
 * Looks for plans among the actions of the best plan and of a relaxation's last few solutions. A
 * model that has no others is small, and its solutions are near the bound. It is a restriction, and
 * proves nothing. Its work shrinks while it finds no better plan.
 */
final class KernelSearch {
  private static final int FIRST_SOLUTIONS = 4;

  /** The part of the work of the whole model's solves that it starts with. */
  private static final double FIRST_SHARE = 0.5;

  private static final double SHARE_OF_BUDGET = 0.25;

  /** A kernel that keeps more than this part of the model would be no easier. */
  private static final double MOST_SIZE = 0.75;

  /** A model that takes less than this many units of work needs no help. */
  private static final double EASY_WORK = 0.2;

  /** A fractional count below this is taken for rounding noise. */
  private static final double LEAST_COUNT = 1e-6;

  private final CountingSolver solver;
  private final CostLimit limit;
  private final Learner learner;
  private final Allowance allowance;

  /** The actions of each solution, the latest first. */
  private final Deque<BitSet> supports = new ArrayDeque<>();

  private int mostSolutions = FIRST_SOLUTIONS;

  KernelSearch(CountingSolver solver, CostLimit limit, Learner learner) {
    this.solver = solver;
    this.limit = limit;
    this.learner = learner;
    allowance = new Allowance(solver.everything().meter(), FIRST_SHARE, FIRST_SHARE * EASY_WORK);
  }

  /** Takes in the actions of a solution, which may be fractional. */
  void add(CountsModel counts, Outcome outcome) {
    outcome
        .solution()
        .ifPresent(
            solution -> {
              BitSet support = new BitSet();
              for (Action action : solver.task().actions()) {
                support.set(
                    action.id(),
                    solution.valueOf(counts.count(action)).doubleValue() > LEAST_COUNT);
              }
              supports.remove(support);
              supports.addFirst(support);
            });
  }

  /** Searches for its share of the work that a solve of the whole model took. */
  void run(Plans plans, Supplier<Optional<CountsModel>> models, double work) {
    if (allowance.earn(work) && !supports.isEmpty()) {
      allowance.spend(plans, allowed -> search(plans, models, allowed));
    }
  }

  private void search(Plans plans, Supplier<Optional<CountsModel>> models, double work) {
    WorkMeter meter = solver.everything().meter();
    long start = meter.ticks();
    for (boolean open = true; open && !plans.isDone() && meter.workSince(start) < work; ) {
      open = models.get().filter(counts -> round(plans, counts)).isPresent();
    }
  }

  /** Says whether it learned anything. */
  private boolean round(Plans plans, CountsModel counts) {
    Model model = counts.model().withZeros(columnsOutside(kernel(plans), counts));
    if ((double) model.nonZeros() > MOST_SIZE * (double) counts.model().nonZeros()) {
      return false;
    }
    plans
        .bestCost()
        .map(best -> Interval.atMost(limit.below(best).orElse(best)))
        .ifPresent(cheaper -> model.within(model.objective(), cheaper, () -> "cheaper"));
    Outcome outcome = solver.solve(model, SHARE_OF_BUDGET);
    if (outcome.status() == Outcome.Status.INFEASIBLE) {
      mostSolutions++;
    } else if (outcome.status() == Outcome.Status.LIMIT) {
      mostSolutions = Math.max(1, Math.min(mostSolutions, supports.size()) / 2);
    }
    return outcome
        .solution()
        .filter(solution -> learner.learn(plans, counts, solution) || learner.cutsConflicts(plans))
        .isPresent();
  }

  private BitSet kernel(Plans plans) {
    BitSet kernel = new BitSet();
    supports.stream().limit(mostSolutions).forEach(kernel::or);
    plans.standing().plan().ifPresent(plan -> plan.actions().forEach(it -> kernel.set(it.id())));
    return kernel;
  }

  private BitSet columnsOutside(BitSet kernel, CountsModel counts) {
    BitSet columns = new BitSet();
    for (Action action : solver.task().actions()) {
      if (!kernel.get(action.id())) {
        counts.count(action).variables().forEach(columns::set);
        if (counts.firstUses().hasSwitch(action)) {
          counts.firstUses().used(action).variables().forEach(columns::set);
        }
      }
    }
    return columns;
  }
}
