package milplan.analysis;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Condition.Comparison;
import milplan.task.Condition.Literal;
import milplan.task.Effect;
import milplan.task.State;
import org.jspecify.annotations.Nullable;

/**
 * The delete relaxation of some actions. A need is a literal or comparison that a precondition or
 * the goal demands outright; disjunctions are taken to hold.
 */
public final class Needs {
  /**
   * An action that can make a need true, or bring it closer.
   *
   * @param action a position in the list of actions
   * @param amount the most that one application adds to a comparison; null where one may suffice
   */
  public record Gain(int action, int need, @Nullable Rational amount) {}

  private static final double SLACK = 1e-9;

  private final List<Condition> needs = new ArrayList<>();
  private final Map<Condition, Integer> ids = new HashMap<>();
  private final int[][] ofAction;
  private final int[] ofGoal;
  private final List<IntArrayList> users = new ArrayList<>();
  private final List<List<Gain>> gainsOfNeed = new ArrayList<>();
  private final List<List<Gain>> gainsOfAction = new ArrayList<>();

  /** Only the conditions that pass the filter become needs. */
  public Needs(List<Action> actions, Condition goal, Ranges ranges, Predicate<Condition> filter) {
    ofAction = new int[actions.size()][];
    for (int action = 0; action < actions.size(); action++) {
      ranges.meter().spend(3000);
      ofAction[action] = register(actions.get(action).precondition(), filter);
      for (int need : ofAction[action]) {
        users.get(need).add(action);
      }
    }
    ofGoal = register(goal, filter);
    Map<Integer, List<Integer>> readers = new HashMap<>();
    for (int need = 0; need < needs.size(); need++) {
      for (int fluent : Footprint.of(needs.get(need)).fluents().toArray()) {
        readers.computeIfAbsent(fluent, key -> new ArrayList<>()).add(need);
      }
    }
    for (int action = 0; action < actions.size(); action++) {
      gainsOfAction.add(findGains(action, actions.get(action), readers, ranges));
      gainsOfAction.get(action).forEach(gain -> gainsOfNeed.get(gain.need).add(gain));
    }
  }

  private int[] register(Condition condition, Predicate<Condition> filter) {
    IntArrayList own = new IntArrayList();
    for (Condition conjunct : condition.conjuncts()) {
      if ((conjunct instanceof Literal || conjunct instanceof Comparison)
          && filter.test(conjunct)) {
        if (ids.putIfAbsent(conjunct, needs.size()) == null) {
          needs.add(conjunct);
          users.add(new IntArrayList());
          gainsOfNeed.add(new ArrayList<>());
        }
        own.add((int) Objects.requireNonNull(ids.get(conjunct)));
      }
    }
    return own.toIntArray();
  }

  private List<Gain> findGains(
      int position, Action action, Map<Integer, List<Integer>> readers, Ranges ranges) {
    Set<Integer> affected = new TreeSet<>();
    for (Effect effect : action.effects()) {
      effect.adds().forEach(fact -> affected.add(ids.getOrDefault(new Literal(fact, true), -1)));
      effect
          .deletes()
          .forEach(fact -> affected.add(ids.getOrDefault(new Literal(fact, false), -1)));
      effect
          .updates()
          .forEach(update -> affected.addAll(readers.getOrDefault(update.fluent(), List.of())));
    }
    affected.remove(-1);
    List<Gain> gains = new ArrayList<>();
    for (int need : affected) {
      Rational most =
          needs.get(need) instanceof Comparison comparison
              ? ranges.change(action, comparison.expression()).upper()
              : null;
      if ((most == null || most.signum() > 0) && !presupposes(position, need)) {
        gains.add(new Gain(position, need, most));
      }
    }
    return gains;
  }

  /** Whether the action applies only where the need already holds. */
  public boolean presupposes(int action, int need) {
    for (int own : ofAction[action]) {
      if (own == need
          || (needs.get(own) instanceof Comparison strong
              && needs.get(need) instanceof Comparison weak
              && strong.expression().constant().isBelow(weak.expression().constant())
              && strong
                  .expression()
                  .withoutConstant()
                  .equals(weak.expression().withoutConstant()))) {
        return true;
      }
    }
    return false;
  }

  public int size() {
    return needs.size();
  }

  public Condition condition(int need) {
    return needs.get(need);
  }

  public IntList ofAction(int action) {
    return IntList.of(ofAction[action]);
  }

  /** Whether the action has one of these needs. */
  public boolean hasAny(int action, BitSet set) {
    for (int need : ofAction[action]) {
      if (set.get(need)) {
        return true;
      }
    }
    return false;
  }

  public IntList ofGoal() {
    return IntList.of(ofGoal);
  }

  public List<Gain> gainsOf(int action) {
    return gainsOfAction.get(action);
  }

  public List<Gain> gains(int need) {
    return gainsOfNeed.get(need);
  }

  /**
   * The needs that stay false from a state when nothing is ever undone and each action is applied
   * its count of times. The arithmetic is rounded: this chooses cuts and prunes schedules, and no
   * proof rests on it.
   */
  public BitSet unreached(State state, long[] counts) {
    BitSet open = new BitSet();
    double[] deficit = new double[needs.size()];
    for (int need = 0; need < needs.size(); need++) {
      if (!needs.get(need).holds(state)) {
        open.set(need);
        deficit[need] =
            needs.get(need) instanceof Comparison comparison
                ? -comparison.expression().evaluate(state::value).doubleValue() * (1 - SLACK)
                : 0;
      }
    }
    int[] missing = new int[ofAction.length];
    IntArrayList ready = new IntArrayList();
    for (int action = 0; action < ofAction.length; action++) {
      for (int need : ofAction[action]) {
        missing[action] += open.get(need) ? 1 : 0;
      }
      if (missing[action] == 0 && counts[action] > 0) {
        ready.add(action);
      }
    }
    while (!ready.isEmpty()) {
      int action = ready.popInt();
      for (Gain gain : gainsOfAction.get(action)) {
        if (open.get(gain.need)) {
          deficit[gain.need] -=
              gain.amount == null
                  ? Double.POSITIVE_INFINITY
                  : gain.amount.doubleValue() * (double) counts[action];
          if (deficit[gain.need] <= 0) {
            open.clear(gain.need);
            IntArrayList waiting = users.get(gain.need);
            for (int index = 0; index < waiting.size(); index++) {
              int user = waiting.getInt(index);
              if (--missing[user] == 0 && counts[user] > 0) {
                ready.add(user);
              }
            }
          }
        }
      }
    }
    return open;
  }

  /** The open needs of the goal and of the actions that have a count. */
  public BitSet unmet(BitSet unreached, long[] counts) {
    BitSet unmet = new BitSet();
    unreached.stream()
        .filter(
            need ->
                ofGoal().contains(need)
                    || users.get(need).intStream().anyMatch(user -> counts[user] > 0))
        .forEach(unmet::set);
    return unmet;
  }
}
