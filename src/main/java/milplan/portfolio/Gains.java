package milplan.portfolio;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import milplan.limit.WorkMeter;
import milplan.math.Rational;
import milplan.proof.BestKnown;
import milplan.proof.Proofs;
import milplan.proof.Standing;
import milplan.task.Action;
import milplan.task.GroundTask;

/** Passes one method's results on, and remembers what it has gained for how much work. */
final class Gains implements Proofs {
  /** Each gain takes a multiple of the work of the last, so a method is given this multiple. */
  private static final int PATIENCE = 3;

  /** The units of work that a method's patience starts from. */
  private static final double TRIAL = 0.05;

  /** The same for each action, since setting up takes longer in a large task. */
  private static final double TRIAL_PER_ACTION = 1e-5;

  /** A bound is near the best if it lacks no more than this part of it. */
  private static final double NEAR = 1.0 / 6;

  /** How many more times a method may multiply its work so, to catch up with the best bound. */
  private static final int PERIODS_AHEAD = 2;

  /** A bound has risen markedly if it has by this part of itself. */
  private static final double MARKED_RISE = 0.02;

  /** A gain counts if it is this part of the gap that is left. */
  private static final double WORTHWHILE = 0.1;

  /** What replaying an offered plan takes, in ticks for each action and for each of its fluents. */
  private static final long REPLAY_PER_ACTION = 3000;

  private static final long REPLAY_PER_FLUENT = 4;

  private final String name;
  private final GroundTask task;
  private final Proofs known;
  private final WorkMeter meter;

  /** The bounds that it has proved by itself, by the reading at which each was proved. */
  private final ConcurrentNavigableMap<Long, Rational> ownBounds = new ConcurrentSkipListMap<>();

  private final long newUntil;

  /** By reading: how much it had narrowed the run's gap by then, in all. */
  private final ConcurrentNavigableMap<Long, Double> narrowings =
      new ConcurrentSkipListMap<>(Map.of(-1L, 0.0));

  Gains(String name, GroundTask task, BestKnown known, WorkMeter meter) {
    this.name = name;
    this.task = task;
    this.known = known.by(name);
    this.meter = meter;
    newUntil = WorkMeter.ticksIn(PATIENCE * (TRIAL + TRIAL_PER_ACTION * task.actions().size()));
  }

  /** Whether it has done less work than so many trials take. */
  boolean isWithinTrials(int trials) {
    return meter.ticks() <= trials * newUntil;
  }

  /** Whether it has lately narrowed the gap by a good part of what is left. */
  boolean areRecent() {
    double lately = narrowedLately();
    return lately > 0 && lately >= WORTHWHILE * gap();
  }

  /** Whether it has done less work than a trial takes in a small task. */
  boolean isJustBegun() {
    return meter.work() <= PATIENCE * TRIAL;
  }

  /** How much it has lately narrowed the gap for each tick. */
  double recentRate() {
    return narrowedLately() / (double) (1 + meter.ticks());
  }

  private double narrowedLately() {
    return narrowedBy(Long.MAX_VALUE) - narrowedBy(meter.ticks() / PATIENCE);
  }

  private double narrowedBy(long reading) {
    return Objects.requireNonNull(narrowings.floorEntry(reading)).getValue();
  }

  /** Zero while a plan or a bound is missing. */
  private double gap() {
    Standing now = standing();
    return now.cost()
        .flatMap(cost -> now.lowerBound().map(cost::minus))
        .orElse(Rational.ZERO)
        .doubleValue();
  }

  /**
   * Whether its own bound is the run's, or is catching up with that: its own bound has lately
   * risen, and is near or would soon be at that rate.
   */
  boolean mayLead() {
    Standing.Bound best = standing().bound().orElse(null);
    if (best == null) {
      return true;
    }
    double wanted = spent(best.value());
    double own = spent(ownBoundAt(Long.MAX_VALUE));
    double earlier = spent(ownBoundAt(meter.ticks() / PATIENCE));
    double ahead = own <= 0 ? own : own * StrictMath.pow(own / Math.max(0, earlier), PERIODS_AHEAD);
    return best.method().equals(name)
        || own >= wanted
        || (own > earlier && wanted - ahead <= NEAR * Math.abs(wanted));
  }

  /** Whether its own bound has risen markedly in the last third of its work. */
  boolean isRising() {
    double own = spent(ownBoundAt(Long.MAX_VALUE));
    return own - spent(ownBoundAt(meter.ticks() - meter.ticks() / PATIENCE))
        > MARKED_RISE * Math.abs(own);
  }

  private double spent(Rational bound) {
    return bound.minus(task.initialCost()).doubleValue();
  }

  private Rational ownBoundAt(long reading) {
    Map.Entry<Long, Rational> latest = ownBounds.floorEntry(reading);
    return latest == null ? task.initialCost() : latest.getValue();
  }

  @Override
  public void proveBound(Rational bound) {
    if (ownBounds.isEmpty() || bound.isAbove(ownBoundAt(Long.MAX_VALUE))) {
      ownBounds.put(meter.ticks(), bound);
    }
    Optional<Rational> before = lowerBound();
    known.proveBound(bound);
    noteGain(before, lowerBound());
  }

  @Override
  public Optional<Rational> offer(List<Action> candidate) {
    Optional<Rational> before = bestCost();
    Optional<Rational> cost = known.offer(candidate);
    noteGain(before, bestCost());
    meter.spend(candidate.size() * (REPLAY_PER_ACTION + REPLAY_PER_FLUENT * task.fluents().size()));
    return cost;
  }

  /** A first plan or bound is worth all of the gap that it leaves. */
  private void noteGain(Optional<Rational> before, Optional<Rational> after) {
    if (after.isPresent() && !after.equals(before)) {
      double gain =
          before.map(it -> it.minus(after.get()).abs().doubleValue()).orElseGet(this::gap);
      narrowings.put(meter.ticks(), narrowedBy(Long.MAX_VALUE) + gain);
    }
  }

  @Override
  public void proveUnsolvable(String reason) {
    known.proveUnsolvable(reason);
  }

  @Override
  public void proveUnbounded(String reason) {
    known.proveUnbounded(reason);
  }

  @Override
  public Standing standing() {
    return known.standing();
  }

  @Override
  public void announce(OptionalInt horizon) {
    known.announce(horizon);
  }

  @Override
  public void noteFullMemory() {
    known.noteFullMemory();
  }

  @Override
  public boolean isDone() {
    return known.isDone();
  }
}
