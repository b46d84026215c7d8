package milplan.strategy.counting;

import java.util.List;
import java.util.Optional;
import milplan.analysis.Places;
import milplan.encoding.counts.CountsModel;
import milplan.encoding.counts.Cuts;
import milplan.encoding.counts.Legs;
import milplan.encoding.counts.Scope;
import milplan.proof.Method;
import milplan.proof.Proofs;
import milplan.proof.Rung;
import milplan.strategy.Settings;
import milplan.task.Action;
import milplan.task.Task;

/** Counts what is done after each of a plan's first moves apart, for more and more moves. */
public final class LegsRung implements Rung.Relaxation {
  /** Counts over all segments, beyond which the solvers get nowhere. */
  private static final int MOST_COUNTS = 8_000;

  private static final int FIRST_CUTS = 4;
  private static final int MOST_CUTS = 400;

  private final Workshop shop;
  private final Cuts cuts = new Cuts();
  private final Refinement refinement;
  private int mostCuts = FIRST_CUTS;
  private boolean hadTail;

  public LegsRung(Scope everything, Settings settings) {
    shop = new Workshop(everything, settings);
    refinement = new Refinement(shop, Method.LEGS, cuts, () -> !hadTail, this::model);
  }

  @Override
  public Method method() {
    return Method.LEGS;
  }

  @Override
  public Report advance(Proofs proofs, double work) {
    if (!shop.beginSlice(work)) {
      return Report.paused(work);
    }
    while (refinement.advance(proofs) == Refinement.End.STUCK) {
      if (!hadTail) {
        return shop.report(true);
      }
      hadTail = false;
      mostCuts += mostCuts / 2;
    }
    return shop.report(false);
  }

  /** Every leg at once where the moves come to an end, and otherwise the first few. */
  private Optional<CountsModel> model(Scope scope) {
    Task task = scope.task();
    Optional<Legs> legs =
        Places.busiest(task, scope.mutexes())
            .flatMap(
                places ->
                    Optional.of(new Legs(task, places, MOST_CUTS))
                        .filter(all -> !all.hasTail() && isSmall(all))
                        .or(
                            () ->
                                Optional.of(new Legs(task, places, mostCuts))
                                    .filter(this::isSmall)));
    hadTail = legs.filter(Legs::hasTail).isPresent();
    return legs.map(division -> new CountsModel(scope, List.of(), division, cuts));
  }

  private boolean isSmall(Legs legs) {
    long counts = 0;
    for (int segment = 0; segment < legs.segments() && counts <= MOST_COUNTS; segment++) {
      for (Action action : shop.task().actions()) {
        counts += legs.allows(segment, action) ? 1 : 0;
      }
    }
    return counts <= MOST_COUNTS;
  }
}
