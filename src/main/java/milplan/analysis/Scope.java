package milplan.analysis;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import milplan.limit.WorkMeter;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Task;
import org.jspecify.annotations.Nullable;

/**
 * The plans that a model must admit, those that cost at most a limit, and the caps that follow from
 * it. Every other plan is dearer than the limit, so any limit is sound: the proved bound is the
 * smaller of the model's and the next cost above the limit.
 */
public final class Scope {
  private static final int NARROWING_ROUNDS = 3;

  private final Task task;
  private final Condition ending;
  private final MutexGroups mutexes;
  private final Monotony monotony;
  private final Ranges ranges;
  private final @Nullable Rational limit;

  /** Each action's least cost; zero for all of them where any cost may be negative. */
  private final List<Rational> prices;

  private final boolean costsOnlyRise;

  /** The most applications of all actions without a price, together. */
  private final @Nullable Rational freeCap;

  private Scope(
      Task task,
      Condition ending,
      MutexGroups mutexes,
      Monotony monotony,
      Ranges ranges,
      @Nullable Rational limit,
      List<Rational> prices,
      boolean costsOnlyRise,
      @Nullable Rational freeCap) {
    this.task = task;
    this.ending = ending;
    this.mutexes = mutexes;
    this.monotony = monotony;
    this.ranges = ranges;
    this.limit = limit;
    this.prices = prices;
    this.costsOnlyRise = costsOnlyRise;
    this.freeCap = freeCap;
  }

  /** Every plan. */
  public static Scope of(Task task) {
    return of(task, WorkMeter.unlimited());
  }

  /** Every plan. The analysis, and all that is built from the scope, counts on this meter. */
  public static Scope of(Task task, WorkMeter meter) {
    Ranges ranges = Ranges.of(task, meter);
    meter.spend(5000L * task.actions().size());
    List<Rational> least =
        task.actions().stream()
            .map(
                action ->
                    ranges.isPossible(action.precondition())
                        ? ranges.leastCost(action).orElse(Rational.MINUS_ONE)
                        : Rational.ONE)
            .toList();
    boolean costsOnlyRise = least.stream().allMatch(cost -> cost.signum() >= 0);
    List<Rational> prices =
        costsOnlyRise ? least : Collections.nCopies(least.size(), Rational.ZERO);
    return new Scope(
        task,
        Condition.TRUE,
        MutexGroups.of(task),
        new Monotony(task, ranges),
        ranges,
        null,
        prices,
        costsOnlyRise,
        prices.contains(Rational.ZERO) ? null : Rational.ZERO);
  }

  /**
   * Leaves out plans that go on after reaching the goal, unless going on may pay. Each of them has
   * a prefix in the scope that is no dearer.
   */
  public Scope endingAtTheGoal() {
    return costsOnlyRise
        ? new Scope(
            task,
            LastStep.aftermath(task, ranges),
            mutexes,
            monotony,
            ranges,
            limit,
            prices,
            true,
            freeCap)
        : this;
  }

  /** The plans in this scope that cost at most so much. */
  public Scope upTo(Rational most) {
    return new Scope(
            task,
            ending,
            mutexes,
            monotony,
            ranges,
            limit == null ? most : limit.min(most),
            prices,
            costsOnlyRise,
            freeCap)
        .withReachableRanges();
  }

  /** This scope, given that none of its plans applies more free actions than this. */
  public Scope withFreeCap(Rational proved) {
    return new Scope(task, ending, mutexes, monotony, ranges, limit, prices, costsOnlyRise, proved)
        .withReachableRanges();
  }

  /** This scope, given that its plans keep every fluent in these intervals. */
  public Scope withRanges(IntFunction<Interval> proved) {
    return new Scope(
        task,
        ending,
        mutexes,
        monotony,
        ranges.narrowed(proved),
        limit,
        prices,
        costsOnlyRise,
        freeCap);
  }

  /** The same scope for another thread. */
  public Scope meteredBy(WorkMeter other) {
    return new Scope(
        task,
        ending,
        mutexes,
        monotony,
        ranges.meteredBy(other),
        limit,
        prices,
        costsOnlyRise,
        freeCap);
  }

  public WorkMeter meter() {
    return ranges.meter();
  }

  public Task task() {
    return task;
  }

  /** What holds at the end of every plan in the scope, besides the goal. */
  public Condition ending() {
    return ending;
  }

  public MutexGroups mutexes() {
    return mutexes;
  }

  public Monotony monotony() {
    return monotony;
  }

  public Ranges ranges() {
    return ranges;
  }

  public Optional<Rational> limit() {
    return Optional.ofNullable(limit);
  }

  /** Whether no action has a negative cost, so that a plan's prefixes are within the limit too. */
  public boolean costsOnlyRise() {
    return costsOnlyRise;
  }

  public boolean isFree(Action action) {
    return prices.get(action.id()).isZero();
  }

  public boolean hasFreeActions() {
    return prices.contains(Rational.ZERO);
  }

  /** The least cost of any action that has a price. */
  public Optional<Rational> leastPrice() {
    return prices.stream().filter(price -> !price.isZero()).min(Comparator.naturalOrder());
  }

  /** How often a plan can apply the action. */
  public Interval count(Action action) {
    if (!ranges.isPossible(action.precondition())) {
      return Interval.ZERO;
    }
    Interval count = count(List.of(action));
    return monotony.appliesOnce(action) ? count.intersect(Interval.UNIT) : count;
  }

  /** How often a plan can apply these actions, all together. */
  public Interval count(Collection<Action> actions) {
    meter().spend(300 + 100L * actions.size());
    Most most = new Most();
    actions.forEach(action -> most.add(action, Rational.ONE));
    return new Interval(Rational.ZERO, most.total()).integers();
  }

  /** The same, in what is left of a plan that has already paid so much for other applications. */
  public Interval count(Collection<Action> actions, Rational spent) {
    Rational rest = limit == null ? null : limit.minus(spent);
    return new Scope(task, ending, mutexes, monotony, ranges, rest, prices, costsOnlyRise, freeCap)
        .count(actions);
  }

  /** The least that the action costs; zero for every action where any cost may be negative. */
  public Rational price(Action action) {
    return prices.get(action.id());
  }

  /** A fluent moves no further than the capped actions can move it. */
  private Scope withReachableRanges() {
    Scope scope = this;
    for (int round = 0; round < NARROWING_ROUNDS; round++) {
      List<Most> rises = task.fluents().stream().map(fluent -> new Most()).toList();
      List<Most> falls = task.fluents().stream().map(fluent -> new Most()).toList();
      for (Action action : task.actions()) {
        meter().spend(1000);
        for (int fluent : Footprint.writtenBy(action).fluents().toArray()) {
          Interval change = scope.ranges.change(action, Linear.of(fluent));
          rises.get(fluent).add(action, change.upper());
          falls.get(fluent).add(action, change.negate().upper());
        }
      }
      scope =
          scope.withRanges(
              fluent ->
                  Interval.point(task.initial().value(fluent))
                      .plus(new Interval(Rational.ZERO, rises.get(fluent).total()))
                      .plus(new Interval(Rational.ZERO, falls.get(fluent).total()).negate()));
    }
    return scope;
  }

  /** The most that actions can add up: the best yield per cost, and the best free yield. */
  private final class Most {
    private Rational perCost = Rational.ZERO;
    private Rational perFreeAction = Rational.ZERO;
    private boolean infinite;

    void add(Action action, @Nullable Rational amount) {
      if (amount == null) {
        infinite = true;
      } else if (isFree(action)) {
        perFreeAction = perFreeAction.max(amount);
      } else {
        perCost = perCost.max(amount.dividedBy(prices.get(action.id())));
      }
    }

    @Nullable Rational total() {
      if (infinite
          || (limit == null && !perCost.isZero())
          || (freeCap == null && !perFreeAction.isZero())) {
        return null;
      }
      Rational paid =
          limit == null
              ? Rational.ZERO
              : perCost.times(limit.minus(task.initialCost()).max(Rational.ZERO));
      return freeCap == null ? paid : paid.plus(perFreeAction.times(freeCap));
    }
  }
}
