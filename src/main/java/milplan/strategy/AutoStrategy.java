package milplan.strategy;

import java.util.ArrayList;
import java.util.List;
import milplan.encoding.counts.Scope;
import milplan.limit.Deadline;
import milplan.proof.Method;
import milplan.proof.Proofs;
import milplan.proof.Rung;
import milplan.search.GreedySearch;
import milplan.search.OptimalSearch;
import milplan.search.exact.ImprovingCycles;
import milplan.strategy.Rota.Entry;
import milplan.strategy.Rota.Opening;
import milplan.strategy.counting.CountsRung;
import milplan.strategy.counting.FlowRung;
import milplan.strategy.counting.LegsRung;
import milplan.strategy.counting.MilestoneRung;
import milplan.strategy.counting.PrefixRung;
import milplan.strategy.paper.PaperStrategy;
import milplan.strategy.rolled.RolledRung;
import milplan.task.Task;

/** The default strategy: every rung of the ladder in turn, in growing slices of work. */
public final class AutoStrategy implements Strategy {
  /** A glance by search settles a small task sooner than the solvers can be loaded. */
  private static final List<Opening> OPENINGS =
      List.of(
          new Opening(Method.GREEDY, 0.01),
          new Opening(Method.SEARCH, 0.03),
          new Opening(Method.COUNTS, 0.1),
          new Opening(Method.CYCLES, 0.2),
          new Opening(Method.SEARCH, 0.1),
          new Opening(Method.MILESTONES, 0.1),
          new Opening(Method.RANGES, 0.1),
          new Opening(Method.COUNTS, 0.2),
          new Opening(Method.GREEDY, 0.05));

  @Override
  public void solve(Task task, Settings settings, Proofs proofs) {
    if (settings.horizon().isPresent()) {
      new PaperStrategy().solve(task, settings, proofs);
      return;
    }
    Scope everything = Scope.of(task);
    proofs.offer(List.of(), Method.ANALYSIS);
    if (everything.costsOnlyRise()) {
      proofs.proveBound(task.initialCost(), Method.ANALYSIS);
    }
    Deadline own = Deadline.after(settings.deadline().remaining());
    try (Deadline.Registration unused = settings.deadline().onCancel(own::cancel)) {
      List<Entry> ladder = new ArrayList<>(ladder(task, everything, settings.withDeadline(own)));
      ladder.removeIf(entry -> !settings.allows(entry.rung().method()));
      new Rota(ladder, OPENINGS, proofs, own).run(settings.threads());
    }
  }

  /** Cheap rungs first. */
  private static List<Entry> ladder(Task task, Scope everything, Settings settings) {
    Deadline deadline = settings.deadline();
    Rung.Relaxation search = new OptimalSearch(task, deadline);
    if (settings.allows(Method.COUNTS)) {
      search = new Explained(search, () -> new CountsRung(everything, settings));
    }
    return List.of(
        new Entry(new CountsRung(everything, settings), Share.COUNTING),
        new Entry(new GreedySearch(task, deadline), Share.PLANS),
        new Entry(new ImprovingCycles(task, deadline), Share.COUNTING),
        new Entry(search, Share.SEARCH),
        new Entry(FlowRung.ranges(everything, settings), Share.COUNTING),
        new Entry(new MilestoneRung(everything, settings), Share.COUNTING),
        new Entry(FlowRung.agents(everything, settings), Share.COUNTING),
        new Entry(new LegsRung(everything, settings), Share.COUNTING),
        new Entry(new RolledRung(everything, settings), Share.PLANS),
        new Entry(new PrefixRung(everything, settings), Share.LAST_RESORT));
  }
}
