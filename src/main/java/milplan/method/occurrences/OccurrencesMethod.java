package milplan.method.occurrences;

import milplan.analysis.Scope;
import milplan.method.Method;
import milplan.method.Settings;
import milplan.model.occurrence.Gaps;
import milplan.model.occurrence.Structure;
import milplan.model.occurrence.job.Unsuited;
import milplan.model.occurrence.rows.OccurrenceModel;
import milplan.proof.Proofs;

/** Solves the occurrence model of a task that has one. */
public record OccurrencesMethod(Scope scope, Settings settings) implements Method.Relaxation {
  @Override
  public void run(Proofs proofs) {
    OccurrenceModel model;
    try {
      Structure structure = Structure.of(scope);
      model = new OccurrenceModel(structure, Gaps.of(structure));
    } catch (Unsuited unsuited) {
      return;
    }
    SolverRounds rounds = new SolverRounds(model, settings, scope.meter(), proofs);
    for (boolean more = true; more && !proofs.isDone(); ) {
      more = rounds.next();
    }
  }
}
