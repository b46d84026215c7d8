package milplan.strategy.counting;

import java.util.List;
import java.util.Optional;
import milplan.encoding.counts.CountsModel;
import milplan.encoding.counts.Cuts;
import milplan.encoding.counts.Division;
import milplan.encoding.counts.Scope;
import milplan.proof.Method;
import milplan.proof.Proofs;
import milplan.proof.Rung;
import milplan.strategy.Settings;

/** One count for each action. Its linear relaxation gives the first bound, whatever the costs. */
public final class CountsRung implements Rung.Relaxation {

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
    if (!shop.beginSlice(work)) {
      return Report.paused(work);
    }
    started = started || refinement.solveWithoutLimit(proofs, true);
    boolean stuck = refinement.advance(proofs) == Refinement.End.STUCK;
    return shop.report(stuck && started);
  }

  private CountsModel model(Scope scope) {
    return new CountsModel(scope, List.of(), Division.NONE, cuts);
  }
}
