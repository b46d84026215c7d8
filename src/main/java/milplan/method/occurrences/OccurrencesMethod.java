package milplan.method.occurrences;

import java.util.List;
import milplan.analysis.Scope;
import milplan.method.Method;
import milplan.method.Settings;
import milplan.model.occurrence.Gaps;
import milplan.model.occurrence.Structure;
import milplan.model.occurrence.job.Unsuited;
import milplan.proof.Proofs;

/** Solves the occurrence model of a task that has one, by labels and by CP-SAT in turn. */
public record OccurrencesMethod(Scope scope, Settings settings) implements Method.Relaxation {
  static final String NO_ORDER =
      "no choice and order of the actions that happen once reaches the goal";

  /** The units of work that the labels get before the solver is loaded. */
  private static final double HEAD_START = 0.02;

  /** The same where circuits would have to choose the order, which the solver does slowly. */
  private static final double HEAD_START_ON_CIRCUITS = 0.25;

  /** Where a complete pass is within reach, the labels get so many times their usual share. */
  private static final double FAVOUR = 12;

  @Override
  public void run(Proofs proofs) {
    Structure structure;
    try {
      structure = Structure.of(scope);
    } catch (Unsuited unsuited) {
      return;
    }
    List<Gaps> gaps = Gaps.of(structure);
    LabelPasses passes = new LabelPasses(structure, gaps, proofs);
    SolverRounds rounds = new SolverRounds(structure, gaps, settings, proofs);
    boolean hasCircuits =
        structure.roles().sequences().stream()
            .anyMatch(it -> !structure.order().isChain(structure.jobs().parts(it.members())));
    double headStart = hasCircuits ? HEAD_START_ON_CIRCUITS : HEAD_START;
    double share = hasCircuits && passes.isWithinReach() ? FAVOUR : 1;
    boolean labelsGoOn = true;
    boolean solverGoesOn = true;
    while ((labelsGoOn || solverGoesOn) && !proofs.isDone()) {
      if (labelsGoOn
          && (!solverGoesOn || passes.workAfterNext() <= share * (headStart + rounds.work()))) {
        labelsGoOn = passes.next();
      } else {
        solverGoesOn = rounds.next();
      }
    }
  }
}
