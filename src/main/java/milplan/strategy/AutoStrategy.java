package milplan.strategy;

import java.util.ArrayList;
import java.util.List;
import milplan.analysis.Costs;
import milplan.analysis.Ranges;
import milplan.proof.Method;
import milplan.proof.Proofs;
import milplan.proof.Rung;
import milplan.task.Task;

/** The default strategy: every rung of the ladder in turn, in growing slices of work. */
public final class AutoStrategy implements Strategy {
  @Override
  public void solve(Task task, Settings settings, Proofs proofs) {
    Ranges ranges = Ranges.of(task);
    proofs.offer(List.of(), Method.ANALYSIS);
    if (Costs.least(task, ranges).filter(least -> least.signum() >= 0).isPresent()) {
      proofs.proveBound(task.initialCost(), Method.ANALYSIS);
    }
    List<Rung> rungs = new ArrayList<>(ladder(task, settings));
    rungs.removeIf(rung -> !settings.allows(rung.method()));
    new Rota(rungs, settings, proofs).run();
  }

  /** Cheap rungs first. */
  private static List<Rung> ladder(Task task, Settings settings) {
    List<Rung> rungs = new ArrayList<>();
    return rungs;
  }
}
