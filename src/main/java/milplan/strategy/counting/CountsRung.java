package milplan.strategy.counting;

import java.util.List;
import java.util.Optional;
import milplan.encoding.counts.CountsModel;
import milplan.encoding.counts.Cuts;
import milplan.encoding.counts.Division;
import milplan.encoding.counts.Scope;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.proof.Method;
import milplan.proof.Proofs;
import milplan.proof.Rung;
import milplan.strategy.Settings;

/**
 * One count for each action. It alone also looks at plans of any cost, and so can refute them all.
 */
public final class CountsRung implements Rung.Relaxation {
  /** After this many limits without a solution, perhaps there is none at all. */
  private static final int SUSPICIOUS_RISES = 3;

  private final Workshop shop;
  private final Cuts cuts = new Cuts();
  private final Refinement refinement;
  private boolean started;

  public CountsRung(Scope everything, Settings settings) {
    shop = new Workshop(everything, settings);
    refinement =
        new Refinement(shop, Method.COUNTS, cuts, () -> true, scope -> Optional.of(model(scope)));
  }

  @Override
  public Method method() {
    return Method.COUNTS;
  }

  @Override
  public Report advance(Proofs proofs, double work) {
    shop.beginSlice(work);
    if (!started) {
      Outcome.Status status =
          solveWithoutLimit(model(shop.everything()).model().linearRelaxation(), proofs);
      started = status != Outcome.Status.LIMIT;
    }
    boolean stuck = refinement.advance(proofs) == Refinement.End.STUCK;
    if (refinement.rises() > SUSPICIOUS_RISES && proofs.bestCost().isEmpty() && !proofs.isDone()) {
      solveWithoutLimit(model(shop.everything()).model(), proofs);
    }
    return shop.report(stuck && started);
  }

  private Outcome.Status solveWithoutLimit(Model model, Proofs proofs) {
    Outcome outcome = shop.solve(model);
    if (outcome.status() == Outcome.Status.INFEASIBLE) {
      proofs.proveUnsolvable(new Explanation(shop).ofCounts(), Method.COUNTS);
    }
    outcome.bound().ifPresent(bound -> proofs.proveBound(bound, Method.COUNTS));
    return outcome.status();
  }

  private CountsModel model(Scope scope) {
    return new CountsModel(scope, List.of(), Division.NONE, cuts);
  }
}
