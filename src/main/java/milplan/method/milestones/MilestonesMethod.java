package milplan.method.milestones;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import milplan.analysis.Scope;
import milplan.counting.CountsModel;
import milplan.counting.Cuts;
import milplan.counting.projection.Projection;
import milplan.counting.solve.CountingSolver;
import milplan.counting.solve.Refinement;
import milplan.math.Rational;
import milplan.method.Method;
import milplan.method.Settings;
import milplan.method.flows.Patterns;
import milplan.method.flows.Projections;
import milplan.milp.Solver;
import milplan.proof.Proofs;
import milplan.task.Action;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the plan where goals are first achieved, and counts each segment apart. Only the goals that
 * prove to cost something become milestones of the relaxation; the rest are inserted afterwards.
 */
public final class MilestonesMethod implements Method.Relaxation {
  /** Counts over all segments, beyond which the solvers get nowhere. */
  private static final int MOST_COUNTS = 2_000;

  /** Below this, one more milestone is cheaper than a plan that will not meet the bound. */
  private static final int FEW_MILESTONES = 3;

  private static final int MOST_SCALE_ARCS = 200;

  /** Those of CP-SAT, which alone decides the milestones first. */
  private static final List<Solver.Style> STYLES =
      List.of(Solver.Style.LINEAR, Solver.Style.LEARNING);

  private final CountingSolver solver;
  private final Cuts cuts = new Cuts();
  private final Projections.Memory memory;
  private final List<List<Action>> critical = new ArrayList<>();

  private @Nullable List<Projection> scales;

  public MilestonesMethod(Scope everything, Settings settings) {
    solver = new CountingSolver(everything, settings, STYLES);
    memory = new Projections.Memory(solver);
  }

  @Override
  public void run(Proofs proofs) {
    List<List<Action>> others =
        new ArrayList<>(GoalLandmarks.of(solver.task(), solver.everything().ranges()));
    if ((long) (others.size() + 1) * solver.task().actions().size() > MOST_COUNTS) {
      return;
    }
    Optional<List<Action>> culprit = Optional.empty();
    while (!others.isEmpty() && !proofs.isDone()) {
      Refinement refinement = withMilestone(culprit.orElse(others.get(0)), others);
      refinement.run(proofs);
      Optional<Rational> value = refinement.ownBound();
      if (value.isEmpty() || refinement.last().isEmpty()) {
        return;
      }
      culprit =
          new Insertion(
                  solver,
                  cuts,
                  this::model,
                  refinement.last(),
                  value.get(),
                  others,
                  critical.size() < FEW_MILESTONES)
              .run(proofs);
    }
  }

  private Refinement withMilestone(List<Action> next, List<List<Action>> from) {
    from.remove(next);
    critical.add(next);
    List<Milestone> milestones = critical.stream().map(Milestone::anywhere).toList();
    return new Refinement(
        solver, cuts, from::isEmpty, scope -> Optional.of(model(scope, milestones)));
  }

  private CountsModel model(Scope scope, List<Milestone> milestones) {
    if (scales == null) {
      Scope everything = solver.everything();
      scales =
          new Patterns(everything)
              .scales(new Projections(solver, everything, memory).open(MOST_SCALE_ARCS));
    }
    return new CountsModel(scope, scales, new Milestones(milestones), cuts);
  }
}
