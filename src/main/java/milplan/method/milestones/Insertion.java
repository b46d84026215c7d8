package milplan.method.milestones;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import milplan.analysis.Scope;
import milplan.counting.Counts;
import milplan.counting.CountsModel;
import milplan.counting.Cuts;
import milplan.counting.solve.CostLimit;
import milplan.counting.solve.CountingSolver;
import milplan.math.Interval;
import milplan.math.Rational;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.proof.Plans;
import milplan.task.Action;
import org.jspecify.annotations.Nullable;

/**
 * Completes an order of some milestones by inserting the others one at a time. The order so far
 * stays fixed, so this is a restriction: it gives plans, and a hint at which milestone matters.
 */
final class Insertion {
  private final CountingSolver solver;
  private final Cuts cuts;
  private final BiFunction<Scope, List<Milestone>, CountsModel> models;
  private final Deque<List<Action>> waiting;
  private final CostLimit limit;
  private final boolean stopAtCulprit;
  private List<Action> order;
  private Rational value;
  private @Nullable List<Action> culprit;

  Insertion(
      CountingSolver solver,
      Cuts cuts,
      BiFunction<Scope, List<Milestone>, CountsModel> models,
      List<Counts> start,
      Rational value,
      List<List<Action>> waiting,
      boolean stopAtCulprit) {
    this.stopAtCulprit = stopAtCulprit;
    this.solver = solver;
    this.cuts = cuts;
    this.models = models;
    this.waiting = new ArrayDeque<>(waiting);
    this.limit = new CostLimit(solver);
    this.order = orderOf(start);
    this.value = value;
  }

  /** Returns the first milestone that did not fit in at no extra cost. */
  Optional<List<Action>> run(Plans plans) {
    while (!waiting.isEmpty() && !plans.isDone()) {
      insertNext(plans);
    }
    return Optional.ofNullable(culprit);
  }

  private void insertNext(Plans plans) {
    List<Milestone> milestones = new ArrayList<>();
    for (Action action : order) {
      milestones.add(new Milestone(List.of(action), milestones.size(), milestones.size() + 1));
    }
    milestones.add(Milestone.anywhere(waiting.element()));
    CountsModel counts = models.apply(limit.scope(plans, value), milestones);
    Model model = counts.model();
    model.within(model.objective(), Interval.atLeast(value), () -> "no_cheaper");
    Outcome outcome = solver.solve(model);
    if (outcome.solution().isEmpty()) {
      if (outcome.status() != Outcome.Status.LIMIT) {
        blame();
        waiting.clear();
      }
      return;
    }
    Outcome.Solution solution = outcome.solution().get();
    List<Counts> segments = counts.read(solution);
    if (counts.separate(segments, cuts)) {
      return;
    }
    if (solution.valueOf(model.objective()).isAbove(value)) {
      blame();
      // The last milestone completes a plan, which is worth having at any cost.
      if (stopAtCulprit && waiting.size() > 1) {
        waiting.clear();
        return;
      }
    }
    value = solution.valueOf(model.objective());
    order = orderOf(segments);
    waiting.remove();
    if (waiting.isEmpty()) {
      solver.schedule(segments, plans);
    }
  }

  private void blame() {
    culprit = culprit == null ? waiting.element() : culprit;
  }

  private static List<Action> orderOf(List<Counts> segments) {
    return segments.stream().flatMap(segment -> segment.first().stream()).toList();
  }
}
