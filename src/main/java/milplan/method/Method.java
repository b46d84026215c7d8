package milplan.method;

import milplan.limit.WorkMeter;
import milplan.proof.Plans;
import milplan.proof.Proofs;

/**
 * One way to find plans or bounds. It runs until the run is done or it has nothing more to give. It
 * counts all its work on the {@link WorkMeter} that it was made with, which is where it is paused
 * and stopped. A restriction never sees {@link Proofs}, so a bound cannot come from one.
 */
public sealed interface Method {
  /** Admits every plan, or at least one optimal plan, at no more than its cost. */
  non-sealed interface Relaxation extends Method {
    void run(Proofs proofs);

    /** Whether its solutions have been plans so far, so that solving its model settles the task. */
    default boolean seemsExact() {
      return false;
    }
  }

  /** Looks at some plans only. */
  non-sealed interface Restriction extends Method {
    void run(Plans plans);
  }

  /** Runs a method of either kind, and shows it only what it may see. */
  static void run(Method method, Proofs proofs) {
    if (method instanceof Relaxation relaxation) {
      relaxation.run(proofs);
    } else {
      ((Restriction) method).run(proofs);
    }
  }
}
