package milplan.portfolio;

import java.util.Optional;

/**
 * What the scheduler knows of a method before it has run.
 *
 * @param share a method that stands for several gets the share of so many
 * @param priority its least weight while there is no plan
 * @param trials for how many trials its own bound is not held against it
 * @param weaker a method whose model is contained in this one's
 */
record Allotment(int share, int priority, int trials, Optional<String> weaker) {
  static final Allotment USUAL = new Allotment(1, 2, 1, Optional.empty());

  /** The bound of an integer program says little until it has been solved in integers. */
  static final Allotment MODEL = new Allotment(1, USUAL.priority, 3, Optional.empty());

  boolean isModel() {
    return trials == MODEL.trials;
  }

  static Allotment share(int share) {
    return new Allotment(share, USUAL.priority, USUAL.trials, USUAL.weaker);
  }

  static Allotment priority(int priority) {
    return new Allotment(USUAL.share, priority, USUAL.trials, USUAL.weaker);
  }

  static Allotment strengthening(String weaker) {
    return new Allotment(MODEL.share, MODEL.priority, MODEL.trials, Optional.of(weaker));
  }
}
