package milplan.strategy;

import java.util.function.Supplier;
import milplan.proof.Method;
import milplan.proof.Proofs;
import milplan.proof.Rung;

/**
 * A rung that can say only that it found no plan. Before that verdict stands, a fresh explainer has
 * one slice to reach it too, and to name the goals and resources that are to blame.
 */
record Explained(Rung.Relaxation rung, Supplier<Rung.Relaxation> explainer)
    implements Rung.Relaxation {
  @Override
  public Method method() {
    return rung.method();
  }

  @Override
  public Report advance(Proofs proofs, double work) {
    return rung.advance(
        new ForwardingProofs(proofs) {
          @Override
          public void proveUnsolvable(String reason, Method method) {
            try {
              explainer.get().advance(proofs, Share.COUNTING.leastSlice());
            } finally {
              if (standing().verdict().isEmpty()) {
                super.proveUnsolvable(reason, method);
              }
            }
          }
        },
        work);
  }
}
