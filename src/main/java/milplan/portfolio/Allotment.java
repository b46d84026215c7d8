package milplan.portfolio;

import java.util.Optional;

/**
 * What the scheduler knows of a method before it has run.
 *
 * @param share a method that stands for several gets the share of so many
 * @param priority its least weight while there is no plan
 * @param isModel whether it is a counting method
 * @param weaker a method whose model is contained in this one's
 */
record Allotment(int share, int priority, boolean isModel, Optional<String> weaker) {
  static final Allotment USUAL = new Allotment(1, 2, false, Optional.empty());

  static final Allotment MODEL = new Allotment(1, USUAL.priority, true, Optional.empty());

  /** The bound of an integer program says little until it has been solved in integers. */
  private static final int TRIALS_OF_MODEL = 3;

  /** For how many trials its own bound is not held against it. */
  int trials() {
    return isModel ? TRIALS_OF_MODEL : 1;
  }

  static Allotment share(int share) {
    return new Allotment(share, USUAL.priority, USUAL.isModel, USUAL.weaker);
  }

  static Allotment priority(int priority) {
    return new Allotment(USUAL.share, priority, USUAL.isModel, USUAL.weaker);
  }

  static Allotment strengthening(String weaker) {
    return new Allotment(MODEL.share, MODEL.priority, MODEL.isModel, Optional.of(weaker));
  }
}
