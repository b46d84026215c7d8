package milplan.model.occurrence.job;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.State;

/**
 * An action in the states that satisfy a conjunction, or several actions that divide such states
 * among them. It changes the same facts in all of them. Every application of an action is that of
 * exactly one variant, in one of its cases. Variants are equal only if they are the same object.
 */
public final class Variant {
  /** A part of the variant's states in which the same effects fire. */
  public record Case(Action action, Polyhedron states, Map<Integer, Linear> changes, Linear cost) {
    public Linear change(Side side) {
      return side.of(changes.getOrDefault(side.fluent(), Linear.ZERO));
    }

    public Linear result(Side side) {
      return change(side).plus(side.value());
    }

    /** A change that reads other fluents becomes an assignment, as it was most likely written. */
    private Case pinned(int fluent, Rational value) {
      Map<Integer, Linear> rewritten = new TreeMap<>(changes);
      Linear excess = Linear.of(fluent).plus(value.negate());
      rewritten.computeIfPresent(
          fluent,
          (key, change) ->
              change.isConstant()
                  ? change
                  : change.minus(excess.times(change.weightOf(fluent).plus(Rational.ONE))));
      IntFunction<Interval> ranges =
          it -> it == fluent ? Interval.point(value) : states.ranges().apply(it);
      return new Case(
          action, new Polyhedron(states.rows(), ranges, states.meter()), rewritten, cost);
    }
  }

  private final Map<Integer, Boolean> literals;
  private final List<Linear> conditions;
  private final Map<Integer, Boolean> writes;
  private List<Case> cases;
  private final Set<Integer> changed = new TreeSet<>();
  private final Map<Side, Optional<Rational>> leastChanges = new HashMap<>();
  private final Map<List<Linear>, List<Linear>> floors = new HashMap<>();

  Variant(
      Map<Integer, Boolean> literals,
      List<Linear> conditions,
      Map<Integer, Boolean> writes,
      List<Case> cases) {
    this.literals = literals;
    this.conditions = conditions;
    this.writes = writes;
    this.cases = cases;
    cases.forEach(part -> changed.addAll(part.changes.keySet()));
  }

  /** The action of the first case that holds in a state where the variant applies. */
  public Action actionIn(State state) {
    return cases.stream()
        .filter(part -> holds(part.states.rows(), state))
        .findFirst()
        .orElse(cases.get(0))
        .action;
  }

  /** The truth values that it requires, by fact. */
  public Map<Integer, Boolean> literals() {
    return literals;
  }

  /** The expressions that it requires to be at least zero. */
  public List<Linear> conditions() {
    return conditions;
  }

  /** The truth values that it gives to facts, apart from those that it requires. */
  public Map<Integer, Boolean> writes() {
    return writes;
  }

  public List<Case> cases() {
    return cases;
  }

  /** The fluents that it may change. */
  public Set<Integer> changed() {
    return changed;
  }

  public boolean appliesIn(State state) {
    return literals.entrySet().stream().allMatch(it -> state.isTrue(it.getKey()) == it.getValue())
        && holds(conditions, state);
  }

  private static boolean holds(List<Linear> rows, State state) {
    return rows.stream().allMatch(row -> row.evaluate(state::value).signum() >= 0);
  }

  /** The variant in the states where a fact that it does not test has this truth value. */
  Variant given(int fact, boolean truth) {
    Map<Integer, Boolean> required = new TreeMap<>(literals);
    required.put(fact, truth);
    Map<Integer, Boolean> written = new TreeMap<>(writes);
    written.remove(fact, truth);
    return new Variant(required, conditions, written, cases);
  }

  /** Notes that a fluent has this value wherever the variant applies. Comes before any question. */
  public void pin(int fluent, Rational value) {
    cases = cases.stream().map(part -> part.pinned(fluent, value)).toList();
    List<Case> possible =
        cases.size() == 1 ? cases : cases.stream().filter(part -> !part.states.isEmpty()).toList();
    cases = possible.isEmpty() ? cases : possible;
  }

  /** A number that a quantity is never below, if one is found. */
  public Optional<Rational> least(Function<Case, Linear> quantity) {
    Rational least = null;
    for (Case part : cases) {
      Rational own = part.states.least(quantity.apply(part));
      if (own == null) {
        return Optional.empty();
      }
      least = least == null ? own : least.min(own);
    }
    return Optional.ofNullable(least);
  }

  public Optional<Rational> leastChange(Side side) {
    return changed.contains(side.fluent())
        ? leastChanges.computeIfAbsent(side, key -> least(part -> part.change(side)))
        : Optional.of(Rational.ZERO);
  }

  public boolean mayLower(Side side) {
    return leastChange(side).filter(least -> least.signum() >= 0).isEmpty();
  }

  /** The side's change, if that is the same number wherever the variant applies. */
  public Optional<Rational> constantChange(Side side) {
    Linear first = cases.get(0).change(side);
    return first.isConstant() && cases.stream().allMatch(part -> part.change(side).equals(first))
        ? Optional.of(first.constant())
        : Optional.empty();
  }

  /** The expressions that the quantity takes in some case, and is below in none. */
  public List<Linear> floors(Function<Case, Linear> quantity) {
    return floors.computeIfAbsent(
        cases.stream().map(quantity).toList(),
        pieces -> pieces.stream().distinct().filter(piece -> isFloor(piece, pieces)).toList());
  }

  private boolean isFloor(Linear piece, List<Linear> pieces) {
    return IntStream.range(0, cases.size())
        .allMatch(index -> cases.get(index).states.implies(pieces.get(index).minus(piece)));
  }

  /** Whether the quantity is the maximum of its {@link #floors}. */
  public boolean isMaximum(Function<Case, Linear> quantity) {
    return floors(quantity).containsAll(cases.stream().map(quantity).toList());
  }

  @Override
  public String toString() {
    return cases.get(0).action.toString();
  }
}
