package milplan.model.occurrence;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.model.occurrence.job.Side;
import milplan.model.occurrence.job.StateVariable;
import milplan.model.occurrence.job.Variant;
import milplan.task.Action;
import milplan.task.State;
import org.jspecify.annotations.Nullable;

/**
 * Grows a plan from the initial state, and finds the repeatable actions that its next job needs.
 */
public final class GapSearch {
  /** The most states that one search makes. */
  private static final int MOST_STATES = 20_000;

  /** A state is compared with so many of the last ones that had the same facts. */
  private static final int RIVALS = 16;

  /**
   * Truth values, and expressions that must be at least zero.
   *
   * @param variables those that may be moved
   * @param fluents those that may be refilled or waited for
   */
  private record Target(
      Map<Integer, Boolean> facts,
      List<Linear> rows,
      List<StateVariable> variables,
      Collection<Integer> fluents) {}

  /**
   * @param shortfall by how much the rows fail where the facts are right; null elsewhere
   * @param wear the sum of the sides that are wanted low
   */
  private record Step(
      State state,
      Rational cost,
      @Nullable Rational shortfall,
      Rational wear,
      int number,
      @Nullable Step parent,
      @Nullable Action action) {}

  private static final Comparator<Step> ORDER =
      Comparator.comparing(Step::cost)
          .thenComparing(Step::shortfall, Comparator.nullsLast(Comparator.<Rational>naturalOrder()))
          .thenComparing(Step::wear)
          .thenComparingInt(Step::number);

  private final Structure structure;
  private final List<Action> plan = new ArrayList<>();
  private State state;

  public GapSearch(Structure structure) {
    this.structure = structure;
    state = structure.task().initial();
  }

  /**
   * Appends a variant of a job, after a cheap way to it; false, with no change, if none is found.
   *
   * @param planned the most that a side is to be before it
   */
  public boolean append(Variant variant, Function<Side, Optional<Rational>> planned) {
    List<Linear> rows = new ArrayList<>(variant.conditions());
    Set<Integer> fluents = structure.roles().fluents(variant);
    for (int fluent : fluents) {
      boolean isFree = Side.both(fluent).stream().anyMatch(structure.trends()::isLoweredFreely);
      for (Side side : Side.both(fluent)) {
        if (isFree && structure.preferences().isFollowed(side)) {
          planned.apply(side).ifPresent(most -> rows.add(side.value().negate().plus(most)));
        }
      }
    }
    if (!reach(
        new Target(variant.literals(), rows, structure.jobs().variables(variant), fluents))) {
      return false;
    }
    apply(variant.actionIn(state));
    return true;
  }

  /** The plan, once each sequence has been led to its part of the goal. */
  public Optional<List<Action>> finish() {
    for (Roles.Sequence sequence : structure.roles().sequences()) {
      Map<Integer, Boolean> facts = new TreeMap<>(structure.goalFacts());
      facts.keySet().removeIf(fact -> !sequence.variable().has(fact));
      List<Linear> rows =
          structure.goalRows().stream()
              .filter(row -> row.variables().allMatch(sequence.fluents()::contains))
              .toList();
      if (!reach(new Target(facts, rows, List.of(sequence.variable()), sequence.fluents()))) {
        return Optional.empty();
      }
    }
    return Optional.of(plan);
  }

  private void apply(Action action) {
    structure.meter().spend(3000);
    plan.add(action);
    state = state.after(action);
  }

  /** Appends a cheap way to the target; false, with no change, if none is found. */
  private boolean reach(Target target) {
    structure.meter().spend(2000);
    if (Rational.ZERO.equals(shortfall(state, target))) {
      return true;
    }
    Optional<Step> found = search(target, usable(target));
    Deque<Action> way = new ArrayDeque<>();
    for (Step step = found.orElse(null); step != null && step.action != null; step = step.parent) {
      way.push(step.action);
    }
    way.forEach(this::apply);
    return found.isPresent();
  }

  private List<Variant> usable(Target target) {
    structure.meter().spend(100L * structure.jobs().repeatable().size());
    return structure.jobs().repeatable().stream()
        .filter(
            variant ->
                variant.writes().isEmpty()
                    ? !Collections.disjoint(variant.changed(), target.fluents)
                    : target.variables.stream().anyMatch(it -> it.isChangedBy(variant)))
        .toList();
  }

  /** Cheapest first. A state is dropped if another with its facts is no worse in any side. */
  private Optional<Step> search(Target target, List<Variant> usable) {
    Trends trends = structure.trends();
    List<Side> sides =
        target.fluents.stream()
            .flatMap(fluent -> Side.both(fluent).stream())
            .filter(structure.preferences()::isFollowed)
            .toList();
    // Time is let pass only at the target.
    List<Side> onTheWay = sides.stream().filter(it -> !trends.onlyRises(it.opposite())).toList();
    List<Linear> limits =
        target.rows.stream()
            .filter(row -> Side.in(row.negate()).stream().noneMatch(trends::isLoweredFreely))
            .toList();
    Map<BitSet, Deque<Step>> rivals = new HashMap<>();
    Queue<Step> open = new PriorityQueue<>(ORDER);
    if (target.facts.entrySet().stream().allMatch(fact -> isAttainable(fact, usable))) {
      open.add(
          new Step(state, Rational.ZERO, shortfall(state, target), Rational.ZERO, 0, null, null));
    }
    for (int made = 1; !open.isEmpty() && made < MOST_STATES; ) {
      Step step = open.remove();
      if (Rational.ZERO.equals(step.shortfall)) {
        return Optional.of(step);
      }
      structure.meter().spend(2000);
      Deque<Step> seen = rivals.computeIfAbsent(step.state.trueFacts(), key -> new ArrayDeque<>());
      List<Side> compared = step.shortfall == null ? onTheWay : sides;
      if (limits.stream().anyMatch(row -> row.evaluate(step.state::value).signum() < 0)
          || seen.stream().limit(RIVALS).anyMatch(rival -> isNoWorse(rival, step, compared))) {
        continue;
      }
      seen.push(step);
      for (Variant variant : usable) {
        structure.meter().spend(100);
        if (variant.appliesIn(step.state)) {
          open.add(successor(step, variant.actionIn(step.state), target, onTheWay, made++));
        }
      }
    }
    return Optional.empty();
  }

  private boolean isAttainable(Map.Entry<Integer, Boolean> fact, List<Variant> usable) {
    return state.isTrue(fact.getKey()) == fact.getValue()
        || usable.stream().anyMatch(variant -> variant.writes().entrySet().contains(fact));
  }

  private Step successor(Step step, Action action, Target target, List<Side> sides, int number) {
    structure.meter().spend(3000 + 10L * structure.task().fluents().size());
    State next = step.state.after(action);
    Linear telescoped = structure.costs().sum();
    Rational cost =
        step.cost
            .plus(action.cost(step.state))
            .minus(telescoped.evaluate(next::value))
            .plus(telescoped.evaluate(step.state::value));
    Rational wear = sides.stream().map(it -> value(it, next)).reduce(Rational.ZERO, Rational::plus);
    return new Step(next, cost, shortfall(next, target), wear, number, step, action);
  }

  private static boolean isNoWorse(Step one, Step other, List<Side> sides) {
    return sides.stream()
        .noneMatch(side -> value(side, one.state).isAbove(value(side, other.state)));
  }

  private static Rational value(Side side, State in) {
    return in.value(side.fluent()).times(side.sign());
  }

  private static @Nullable Rational shortfall(State in, Target target) {
    return target.facts.entrySet().stream().allMatch(it -> in.isTrue(it.getKey()) == it.getValue())
        ? target.rows.stream()
            .map(row -> row.evaluate(in::value).negate().max(Rational.ZERO))
            .reduce(Rational.ZERO, Rational::plus)
        : null;
  }
}
