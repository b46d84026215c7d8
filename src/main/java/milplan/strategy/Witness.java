package milplan.strategy;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import milplan.math.Rational;
import milplan.proof.Method;
import milplan.proof.Proofs;
import milplan.proof.Standing;
import milplan.task.Action;
import org.jspecify.annotations.Nullable;

/** Passes one rung's results on to the ledger, and remembers the best bound that it proved. */
final class Witness implements Proofs {
  private static final Rational NEAR = Rational.of(1, 6);

  private final Proofs ledger;
  private volatile @Nullable Rational own;

  Witness(Proofs ledger) {
    this.ledger = ledger;
  }

  /** How the rung's own bound compares with the best. */
  Share.Promise promise() {
    Rational proved = own;
    Rational best = ledger.lowerBound().orElse(null);
    if (proved == null || best == null) {
      return Share.Promise.LOW;
    }
    if (!proved.isBelow(best)) {
      return Share.Promise.HIGH;
    }
    return best.minus(proved).isAbove(best.abs().times(NEAR))
        ? Share.Promise.LOW
        : Share.Promise.FAIR;
  }

  @Override
  public void proveBound(Rational bound, Method method) {
    Rational before = own;
    own = before == null ? bound : before.max(bound);
    ledger.proveBound(bound, method);
  }

  @Override
  public void proveUnsolvable(String reason, Method method) {
    ledger.proveUnsolvable(reason, method);
  }

  @Override
  public void proveUnbounded(String reason, Method method) {
    ledger.proveUnbounded(reason, method);
  }

  @Override
  public Standing standing() {
    return ledger.standing();
  }

  @Override
  public Optional<Rational> offer(List<Action> candidate, Method method) {
    return ledger.offer(candidate, method);
  }

  @Override
  public void announce(Method method, OptionalInt horizon) {
    ledger.announce(method, horizon);
  }

  @Override
  public boolean isDone() {
    return ledger.isDone();
  }
}
