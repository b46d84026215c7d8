package milplan.counting;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import milplan.analysis.Needs;
import milplan.analysis.Needs.Gain;
import milplan.analysis.Scope;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Model;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Effect;
import milplan.task.Task;

/**
 * Delete-relaxed reachability. An action is used only if each of its needs is reached, and in any
 * set of needs that start false, the first to come true does so by actions that have none of them.
 */
public final class FirstUses {
  private final Model model;
  private final Scope scope;
  private final Needs needs;
  private final Function<Action, Linear> count;
  private final Map<Integer, Linear> used = new HashMap<>();

  /** The actions whose counts have no cap to tie them to their switches with. */
  private final List<Action> unguarded = new ArrayList<>();

  private final OpenNeeds open;
  private final BitSet plainMoves = new BitSet();
  private final Map<Integer, Linear> reached = new HashMap<>();

  /** Adds the rows for these counts, which cover a whole plan from the initial state. */
  public FirstUses(Model model, Scope scope, Needs needs, Function<Action, Linear> count) {
    this.model = model;
    this.scope = scope;
    this.needs = needs;
    this.count = count;
    Task task = scope.task();
    open = new OpenNeeds(scope, needs);
    open.stream()
        .forEach(
            need ->
                reached.put(
                    need,
                    needs.ofGoal().contains(need) ? Linear.ONE : model.binary(() -> "reached")));
    for (Action action : task.actions()) {
      plainMoves.set(action.id(), onlyMoves(action));
      for (int need : needs.ofAction(action.id()).toIntArray()) {
        Linear isReached = reached(need);
        if (!isReached.isConstant() && !plainMoves.get(action.id())) {
          model.atMost(used(action), isReached, () -> "needs" + action);
        }
      }
    }
    open.stream().forEach(need -> addLandmark(Set.of(needs.condition(need))));
  }

  /** For the expression of each comparison that starts false, 1 if the plan makes it true. */
  Map<Linear, Linear> reachedComparisons() {
    Map<Linear, Linear> byExpression = new LinkedHashMap<>();
    open.stream()
        .forEach(
            need -> {
              if (needs.condition(need) instanceof Condition.Comparison comparison
                  && !needs.ofGoal().contains(need)) {
                byExpression.put(comparison.expression(), reached(need));
              }
            });
    return byExpression;
  }

  public OpenNeeds open() {
    return open;
  }

  /** 1 if the need is ever true. */
  public Linear reached(int need) {
    return reached.getOrDefault(need, Linear.ONE);
  }

  /**
   * Whether the action pays to exchange one fact for another, and has no other gain or open need.
   * It gets no switch, since the balance of the facts says nearly as much. On a map most actions
   * are such.
   */
  public boolean isPlainMove(Action action) {
    return plainMoves.get(action.id());
  }

  private boolean onlyMoves(Action action) {
    Effect effect = action.effect();
    if (scope.isFree(action)
        || effect.adds().size() != 1
        || effect.deletes().size() != 1
        || !action.conditionalEffects().isEmpty()) {
      return false;
    }
    Condition from = new Condition.Literal(effect.deletes().get(0), true);
    Condition to = new Condition.Literal(effect.adds().get(0), true);
    return action.precondition().conjuncts().contains(from)
        && needs
            .ofAction(action.id())
            .intStream()
            .allMatch(need -> !open.contains(need) || needs.condition(need).equals(from))
        && needs.gainsOf(action.id()).stream()
            .allMatch(gain -> needs.condition(gain.need()).equals(to));
  }

  /** At least 1 if the plan applies the action, and 0 if it does not. */
  public Linear asAchiever(Action action) {
    return plainMoves.get(action.id()) ? count.apply(action) : used(action);
  }

  /** Whether the model has a column for {@link #used} already. */
  public boolean hasSwitch(Action action) {
    return used.containsKey(action.id());
  }

  /** 1 if the plan applies the action. */
  public Linear used(Action action) {
    return used.computeIfAbsent(
        action.id(),
        id -> {
          Linear times = count.apply(action);
          if (times.isZero()) {
            return Linear.ZERO;
          }
          Linear isUsed = model.binary(() -> "used" + action);
          model.atMost(isUsed, times, () -> "used_counts");
          Rational cap = scope.count(action).upper();
          if (cap != null) {
            model.atMost(times, isUsed.times(cap), () -> "counted_is_used");
          } else {
            unguarded.add(action);
          }
          return isUsed;
        });
  }

  /** Ties the counts of these schemas' actions to their switches. Guards slow a solver down. */
  void guard(Set<String> schemas) {
    unguarded.stream()
        .filter(action -> schemas.contains(action.name().symbol()))
        .forEach(action -> model.guard(used(action), count.apply(action)));
  }

  /** The schemas whose actions these counts apply without reaching a need, for want of a guard. */
  List<String> lackingGuards(long[] counts) {
    if (unguarded.isEmpty()) {
      return List.of();
    }
    BitSet unreached = needs.unreached(scope.task().initial(), counts);
    return unguarded.stream()
        .filter(action -> counts[action.id()] > 0 && needs.hasAny(action.id(), unreached))
        .map(action -> action.name().symbol())
        .toList();
  }

  /** If any of these needs is reached, one of them is reached first. */
  void addLandmark(Set<Condition> conditions) {
    BitSet set = open.among(conditions);
    int[] members = set.stream().toArray();
    Set<Linear> ways = new LinkedHashSet<>();
    for (int need : members) {
      ways.addAll(waysToReach(need, open.gainsFromOutside(need, set), members.length == 1));
    }
    Linear entered = Linear.sum(ways);
    if (members.length > 1) {
      entered = model.binary(() -> "entered");
      model.atMost(entered, Linear.sum(ways), () -> "first_of_set");
    }
    for (int need : members) {
      model.atMost(reached(need), entered, () -> "landmark");
    }
  }

  /** Indicators of which one is 1 if these gains alone make the need true. */
  private List<Linear> waysToReach(int need, List<Gain> gains, boolean alone) {
    List<Linear> users = gains.stream().map(gain -> asAchiever(open.action(gain))).toList();
    if (gains.stream().allMatch(gain -> open.share(gain).equals(Rational.ONE))) {
      return users;
    }
    Linear first = alone ? reached(need) : model.binary(() -> "first");
    model.atMost(first, Linear.sum(users), () -> "some_gain");
    model.atMost(
        first,
        Linear.sum(
            gains.stream()
                .map(gain -> count.apply(open.action(gain)).times(open.share(gain)))
                .toList()),
        () -> "enough_gain");
    return List.of(first);
  }
}
