package milplan.counting.solve;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import milplan.counting.Counts;
import milplan.counting.CountsModel;
import milplan.counting.Cuts;
import milplan.counting.conflict.Conflict;
import milplan.math.Rational;
import milplan.milp.Outcome;
import milplan.proof.Plans;

/** Draws cuts and plans from the whole solutions of a counting model. */
final class Learner {
  private final CountingSolver solver;
  private final Cuts cuts;
  private final BooleanSupplier wantsConflicts;
  private List<Counts> last = List.of();

  Learner(CountingSolver solver, Cuts cuts, BooleanSupplier wantsConflicts) {
    this.solver = solver;
    this.cuts = cuts;
    this.wantsConflicts = wantsConflicts;
  }

  List<Counts> last() {
    return last;
  }

  /** Says whether the solution gave a new cut or a better plan. */
  boolean learn(Plans plans, CountsModel counts, Outcome.Solution solution) {
    last = counts.read(solution);
    Optional<Rational> before = plans.bestCost();
    boolean isCut = counts.separate(last, cuts);
    isCut |= solver.addBrokenCuts(counts, solution);
    if (isCut && wantsConflicts.getAsBoolean()) {
      // A round is dear, so it takes whatever else is sure to be worth its rows.
      cuts.addConflicts(solver.conflicts(last, plans).stream().filter(Conflict::isShort).toList());
    }
    if (isCut || !solver.schedule(last, plans)) {
      solver.repair(Counts.totals(last), plans);
      return isCut;
    }
    return !plans.bestCost().equals(before);
  }

  /** Says whether the last solution falls into a new conflict. */
  boolean cutsConflicts(Plans plans) {
    return wantsConflicts.getAsBoolean() && cuts.addConflicts(solver.conflicts(last, plans));
  }
}
