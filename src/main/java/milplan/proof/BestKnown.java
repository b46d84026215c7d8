package milplan.proof;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import milplan.analysis.Costs;
import milplan.math.Rational;
import milplan.proof.Standing.Verdict;
import milplan.task.Action;
import milplan.task.GroundTask;

/**
 * Keeps a run's best plan and proved bound. Safe for several threads. Results are reported through
 * {@link #by}, which credits them to a method.
 */
public final class BestKnown {
  /** What results are credited to that come from reachability, intervals and the signs of costs. */
  public static final String ANALYSIS = "analysis";

  /** What the user's own plan is credited to. */
  public static final String INITIAL_PLAN = "initial-plan";

  /** The run's owner: it has the lifted task, and knows what the user asked for. */
  public interface Owner {
    /** Replays a new best plan on the lifted task, and throws unless it is valid at this cost. */
    default void confirm(List<Action> plan, Rational cost) {}

    /** Whether the first plan is to replace the second, which costs the same. */
    default boolean prefers(List<Action> plan, List<Action> best) {
      return false;
    }

    /** Called after every change, one call at a time. */
    default void changed(Standing standing) {}

    /** Whether this is good enough, although it is not settled. */
    default boolean isSatisfied(Standing standing) {
      return false;
    }
  }

  private final GroundTask task;
  private final Owner owner;
  private final Rational costStep;
  private volatile boolean lackedMemory;
  private volatile Standing standing =
      new Standing(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());

  public BestKnown(GroundTask task, Owner owner) {
    this.task = task;
    this.owner = owner;
    this.costStep = Costs.step(task);
  }

  /** The view that credits what it is told to this method. */
  public Proofs by(String method) {
    return new Proofs() {
      @Override
      public Standing standing() {
        return standing;
      }

      @Override
      public boolean isDone() {
        return BestKnown.this.isDone();
      }

      @Override
      public Optional<Rational> offer(List<Action> candidate) {
        return BestKnown.this.offer(candidate, method);
      }

      @Override
      public void proveBound(Rational bound) {
        BestKnown.this.proveBound(bound, method);
      }

      @Override
      public void proveUnsolvable(String reason) {
        BestKnown.this.proveUnsolvable(reason, method);
      }

      @Override
      public void proveUnbounded(String reason) {
        BestKnown.this.proveUnbounded(reason, method);
      }

      @Override
      public void announce(OptionalInt horizon) {
        BestKnown.this.announce(method, horizon);
      }

      @Override
      public void noteFullMemory() {
        lackedMemory = true;
      }
    };
  }

  public Standing standing() {
    return standing;
  }

  /** Whether some method would have gone on with more memory. */
  public boolean lackedMemory() {
    return lackedMemory;
  }

  public boolean isDone() {
    Standing now = standing;
    return now.isSettled() || owner.isSatisfied(now);
  }

  private synchronized Optional<Rational> offer(List<Action> candidate, String method) {
    List<Action> plan = candidate.stream().map(action -> task.actions().get(action.id())).toList();
    Optional<Rational> cost = task.costOf(plan);
    if (cost.isPresent() && isBetter(plan, cost.get())) {
      if (standing.lowerBound().filter(cost.get()::isBelow).isPresent()
          || standing
              .verdict()
              .filter(verdict -> verdict.kind() == Verdict.Kind.UNSOLVABLE)
              .isPresent()) {
        throw new IllegalStateException(
            "a plan of cost "
                + cost.get()
                + " refutes "
                + standing.bound()
                + " "
                + standing.verdict());
      }
      owner.confirm(plan, cost.get());
      publish(
          new Standing(
              Optional.of(new Standing.Plan(plan, cost.get(), method)),
              standing.bound(),
              standing.verdict(),
              standing.activity()));
    }
    return cost;
  }

  private boolean isBetter(List<Action> plan, Rational cost) {
    return standing
        .plan()
        .map(
            best ->
                cost.isBelow(best.cost())
                    || (cost.equals(best.cost()) && owner.prefers(plan, best.actions())))
        .orElse(true);
  }

  private synchronized void proveBound(Rational bound, String method) {
    Rational rounded =
        costStep.isZero()
            ? bound
            : bound
                .minus(task.initialCost())
                .dividedBy(costStep)
                .ceil()
                .times(costStep)
                .plus(task.initialCost());
    Rational value = standing.cost().map(rounded::min).orElse(rounded);
    if (standing.verdict().isEmpty() && standing.lowerBound().map(value::isAbove).orElse(true)) {
      publish(
          new Standing(
              standing.plan(),
              Optional.of(new Standing.Bound(value, method)),
              standing.verdict(),
              standing.activity()));
    }
  }

  private synchronized void proveUnsolvable(String reason, String method) {
    if (standing.plan().isPresent()) {
      throw new IllegalStateException(method + " calls a solved task unsolvable");
    }
    conclude(new Verdict(Verdict.Kind.UNSOLVABLE, reason, method));
  }

  private synchronized void proveUnbounded(String reason, String method) {
    if (standing.plan().isEmpty() || standing.bound().isPresent()) {
      throw new IllegalStateException("an unbounded task has a plan and no bound");
    }
    conclude(new Verdict(Verdict.Kind.UNBOUNDED, reason, method));
  }

  private synchronized void announce(String method, OptionalInt horizon) {
    publish(
        new Standing(
            standing.plan(),
            standing.bound(),
            standing.verdict(),
            Optional.of(new Standing.Activity(method, horizon))));
  }

  private void conclude(Verdict verdict) {
    publish(
        new Standing(standing.plan(), Optional.empty(), Optional.of(verdict), standing.activity()));
  }

  private void publish(Standing next) {
    standing = next;
    owner.changed(next);
  }
}
