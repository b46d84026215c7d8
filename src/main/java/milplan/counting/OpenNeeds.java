package milplan.counting;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import milplan.analysis.Needs;
import milplan.analysis.Needs.Gain;
import milplan.analysis.Scope;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.State;

/** The needs that start false, and the actions that can be the first to reach them. */
public final class OpenNeeds {
  private final Scope scope;
  private final Needs needs;
  private final BitSet all = new BitSet();
  private final Map<Condition, Integer> ids = new HashMap<>();

  /** By need: how far a comparison is from true at the start; zero for a literal. */
  private final List<Rational> deficits = new ArrayList<>();

  OpenNeeds(Scope scope, Needs needs) {
    this.scope = scope;
    this.needs = needs;
    State start = scope.task().initial();
    for (int need = 0; need < needs.size(); need++) {
      Condition condition = needs.condition(need);
      deficits.add(
          condition instanceof Condition.Comparison comparison
              ? comparison.expression().evaluate(start::value).negate()
              : Rational.ZERO);
      if (!condition.holds(start)) {
        all.set(need);
        ids.put(condition, need);
      }
    }
  }

  /** All needs, the open ones among them. */
  public Needs needs() {
    return needs;
  }

  public IntStream stream() {
    return all.stream();
  }

  public boolean contains(int need) {
    return all.get(need);
  }

  /** The open need that is this condition, if there is one. */
  public Optional<Integer> find(Condition condition) {
    return Optional.ofNullable(ids.get(condition));
  }

  /** Those of these conditions that are open needs. */
  public BitSet among(Set<Condition> conditions) {
    BitSet set = new BitSet();
    conditions.stream().filter(ids::containsKey).mapToInt(ids::get).forEach(set::set);
    return set;
  }

  public Set<Condition> conditions(BitSet set) {
    return set.stream().mapToObj(needs::condition).collect(Collectors.toSet());
  }

  /** The gains for these needs by the actions that have none of them. */
  public List<Gain> gainsFromOutside(BitSet set) {
    return set.stream().boxed().flatMap(need -> gainsFromOutside(need, set).stream()).toList();
  }

  List<Gain> gainsFromOutside(int need, BitSet set) {
    scope.meter().spend(100L * needs.gains(need).size());
    return needs.gains(need).stream().filter(gain -> !needs.hasAny(gain.action(), set)).toList();
  }

  /** The actions that have such a gain. */
  public List<Action> achievers(BitSet set) {
    return gainsFromOutside(set).stream().map(this::action).distinct().toList();
  }

  /** The part of its need's deficit that one application can make up. */
  public Rational share(Gain gain) {
    Rational amount = gain.amount();
    Rational deficit = deficits.get(gain.need());
    return amount != null && amount.isBelow(deficit) ? amount.dividedBy(deficit) : Rational.ONE;
  }

  public Action action(Gain gain) {
    return scope.task().actions().get(gain.action());
  }

  /** Sets of needs whose landmark these counts break: small ones, and all that stay false. */
  List<Set<Condition>> brokenLandmarks(long[] counts) {
    BitSet unreached = needs.unreached(scope.task().initial(), counts);
    BitSet unmet = needs.unmet(unreached, counts);
    List<BitSet> sets = new ArrayList<>();
    unmet.stream().forEach(need -> sets.add(waitingCircle(need, unreached, counts)));
    List<BitSet> chosen = new ArrayList<>();
    sets.sort(Comparator.comparingInt(BitSet::cardinality));
    sets.stream()
        .filter(set -> chosen.stream().noneMatch(set::intersects))
        .forEachOrdered(chosen::add);
    if (!unmet.isEmpty()) {
      chosen.add(unmet);
      chosen.add(unreached);
    }
    return chosen.stream().map(this::conditions).toList();
  }

  /** The need, and one open need of each counted action that would bring a member closer. */
  private BitSet waitingCircle(int need, BitSet unreached, long[] counts) {
    BitSet circle = new BitSet();
    circle.set(need);
    IntArrayList open = IntArrayList.of(need);
    while (!open.isEmpty()) {
      for (Gain gain : needs.gains(open.popInt())) {
        IntList own = needs.ofAction(gain.action());
        if (counts[gain.action()] > 0 && !needs.hasAny(gain.action(), circle)) {
          own.intStream()
              .filter(unreached::get)
              .findFirst()
              .ifPresent(
                  blocker -> {
                    circle.set(blocker);
                    open.add(blocker);
                  });
        }
      }
    }
    return circle;
  }
}
