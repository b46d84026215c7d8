package milplan.method.occurrences;

import java.util.List;
import milplan.model.occurrence.Gaps;
import milplan.model.occurrence.Structure;
import milplan.model.occurrence.job.Unsuited;
import milplan.model.occurrence.labels.LabelSetting;
import milplan.proof.Proofs;
import org.jspecify.annotations.Nullable;

/** Runs the dynamic program again and again, and lets it keep more labels each time. */
final class LabelPasses {
  private static final int FIRST_WIDTH = 8;

  /** The factor from one width to the next; squared where a complete pass is within reach. */
  private static final int GROWTH = 4;

  /** A complete pass is within reach if at most so many sets of jobs can have been done. */
  private static final double FEW_SETS = 1 << 17;

  private final Structure structure;
  private final List<Gaps> gaps;
  private final Proofs proofs;
  private final boolean isWithinReach;
  private @Nullable LabelSetting labels;
  private int width = FIRST_WIDTH;
  private boolean seemsExact = true;
  private double work;
  private double nextWork;

  LabelPasses(Structure structure, List<Gaps> gaps, Proofs proofs) {
    this.structure = structure;
    this.gaps = gaps;
    this.proofs = proofs;
    isWithinReach = structure.order().closedSets() <= FEW_SETS;
  }

  /** Whether a complete pass is within reach, and each solution so far was a plan at its cost. */
  boolean mayProveSoon() {
    return isWithinReach && seemsExact;
  }

  double work() {
    return work;
  }

  /** What the next pass is likely to take. */
  double nextWork() {
    return nextWork;
  }

  /** One pass; false if no further one can give more. */
  boolean next() {
    LabelSetting.Pass pass;
    long start;
    try {
      labels = labels == null ? new LabelSetting(structure, gaps) : labels;
      start = structure.meter().ticks();
      pass = labels.run(width, proofs.bestCost());
    } catch (Unsuited | ArithmeticException beyondLabels) {
      return false;
    }
    pass.plan().ifPresent(proofs::offer);
    seemsExact &= pass.cost().map(cost -> OccurrencesMethod.isMatched(cost, proofs)).orElse(true);
    pass.bound()
        .ifPresentOrElse(
            proofs::proveBound, () -> proofs.proveUnsolvable(OccurrencesMethod.NO_ORDER));
    long growth =
        Math.min(
            isWithinReach ? GROWTH * GROWTH : GROWTH,
            LabelSetting.MOST_LABELS / (pass.mostLabels() + 1));
    work += structure.meter().workSince(start);
    nextWork = GROWTH * structure.meter().workSince(start);
    width = (int) Math.min(width * growth, LabelSetting.MOST_LABELS);
    return !pass.isComplete() && growth > 1;
  }
}
