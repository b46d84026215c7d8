package milplan.counting.sequence;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import milplan.limit.WorkMeter;
import milplan.math.Rational;
import milplan.proof.Plans;

/** The work that a search for plans may do. It shrinks while the search finds no better plan. */
public final class Allowance {
  private static final double DECAY = 0.7;

  private final WorkMeter meter;
  private final double fullShare;
  private double share;

  /** The work that it may still do. An attempt cannot be cut short, so this may be below zero. */
  private double credit;

  /** It starts with this share of the work that it is offered, and first pays off the debt. */
  public Allowance(WorkMeter meter, double fullShare, double debt) {
    this.meter = meter;
    this.fullShare = fullShare;
    share = fullShare;
    credit = -debt;
  }

  /** Takes its share of this work, and says whether that allows an attempt. */
  public boolean earn(double work) {
    credit = Math.min(credit, 0) + share * work;
    return credit > 0;
  }

  /** Makes an attempt, which is told how much work it may do. */
  public void spend(Plans plans, DoubleConsumer attempt) {
    long start = meter.ticks();
    Optional<Rational> before = plans.bestCost();
    attempt.accept(credit);
    credit -= meter.workSince(start);
    share = plans.bestCost().equals(before) ? DECAY * share : fullShare;
  }
}
