package milplan.method.counts;

import java.util.List;
import java.util.Optional;
import milplan.analysis.Scope;
import milplan.counting.CountsModel;
import milplan.counting.Cuts;
import milplan.counting.Division;
import milplan.counting.solve.CountingSolver;
import milplan.counting.solve.ProvedRanges;
import milplan.counting.solve.Refinement;
import milplan.method.Method;
import milplan.method.Settings;
import milplan.proof.Proofs;

/** One count for each action. Its linear relaxation gives the first bound, whatever the costs. */
public final class CountsMethod implements Method.Relaxation {
  /** From this many actions on, the whole model is slow to build and solve. */
  private static final int MANY_ACTIONS = 1000;

  private final Scope everything;
  private final ProvedRanges ranges;
  private final Refinement refinement;
  private final Cuts cuts = new Cuts();

  public CountsMethod(Scope everything, Settings settings) {
    this.everything = everything;
    CountingSolver solver = new CountingSolver(everything, settings);
    ranges = new ProvedRanges(solver);
    refinement = new Refinement(solver, cuts, () -> true, this::model);
  }

  private Optional<CountsModel> model(Scope scope) {
    return Optional.of(new CountsModel(ranges.narrow(scope), List.of(), Division.NONE, cuts));
  }

  @Override
  public void run(Proofs proofs) {
    if (everything.task().actions().size() >= MANY_ACTIONS) {
      refinement.sketch(proofs, CountsModel.ofNetChanges(everything));
    }
    ranges.prove(Loads.of(everything));
    new Kinds(everything).prove(ranges).forEach(cuts::addKind);
    refinement.boundWithoutLimit(proofs);
    refinement.run(proofs);
  }
}
