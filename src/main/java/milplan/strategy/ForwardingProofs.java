package milplan.strategy;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import milplan.math.Rational;
import milplan.proof.Method;
import milplan.proof.Proofs;
import milplan.proof.Standing;
import milplan.task.Action;

/** Passes everything on, for subclasses that look at a part of it. */
abstract class ForwardingProofs implements Proofs {
  private final Proofs ledger;

  ForwardingProofs(Proofs ledger) {
    this.ledger = ledger;
  }

  @Override
  public void proveBound(Rational bound, Method method) {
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
