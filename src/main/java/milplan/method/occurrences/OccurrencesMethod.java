package milplan.method.occurrences;

import java.util.List;
import milplan.analysis.Scope;
import milplan.math.Rational;
import milplan.method.Method;
import milplan.method.Settings;
import milplan.model.occurrence.Gaps;
import milplan.model.occurrence.Structure;
import milplan.model.occurrence.job.Unsuited;
import milplan.proof.Plans;
import milplan.proof.Proofs;

/** Solves the occurrence model of a task that has one, by labels and by CP-SAT in turn. */
public record OccurrencesMethod(Scope scope, Settings settings) implements Method.Relaxation {
  /** The method's share in the scheduler. It takes a share of 1 unless a proof is likely. */
  public static final int SHARE = 8;

  static final String NO_ORDER =
      "no choice and order of the actions that happen once reaches the goal";

  /** The units of work that the labels get before the solver, which is slow on circuits. */
  private static final double HEAD_START_ON_CIRCUITS = 0.25;

  /** Where a complete pass is within reach, the labels get so many times their usual share. */
  private static final double FAVOUR = 12;

  /** Whether some plan is as cheap as a solution of the model. */
  static boolean isMatched(Rational cost, Plans plans) {
    return plans.bestCost().filter(best -> !best.isAbove(cost)).isPresent();
  }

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
    double headStart = hasCircuits ? HEAD_START_ON_CIRCUITS : 0;
    boolean labelsGoOn = true;
    boolean solverGoesOn = true;
    while ((labelsGoOn || solverGoesOn) && !proofs.isDone()) {
      boolean isLikely = hasCircuits ? labelsGoOn && passes.mayProveSoon() : rounds.seemsExact();
      double allowance = (hasCircuits && isLikely ? FAVOUR : 1) * (headStart + rounds.work());
      boolean byLabels =
          labelsGoOn && (!solverGoesOn || passes.work() + passes.nextWork() < allowance);
      if (!isLikely) {
        double next = byLabels ? passes.nextWork() : rounds.nextWork();
        scope.meter().reserve((SHARE - 1) * scope.meter().work() + SHARE * next);
      }
      if (byLabels) {
        labelsGoOn = passes.next();
      } else {
        solverGoesOn = rounds.next();
      }
    }
  }
}
