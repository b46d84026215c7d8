package milplan.search.heuristic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import milplan.search.space.Space;

/**
 * A relaxed plan with repetition counts, drawn from the best {@link Supporters}. Its look-ahead
 * carries out as much of that plan as applies, repeating actions in bulk.
 */
public final class RelaxedPlan implements Guide {
  private static final BitSet NOTHING = new BitSet();

  /** One look-ahead ends after this many actions. */
  private static final int LONGEST_LOOK = 1 << 16;

  private final Space space;
  private final RelaxedTask graph;
  private final long[] weights;
  private final boolean isAdditive;
  private final Supporters supporters;

  /** The false atoms that the plan achieves, cheapest first. */
  private final IntArrayList subgoals = new IntArrayList();

  private final BitSet isSubgoal = new BitSet();
  private final long[] counts;
  private final IntArrayList used = new IntArrayList();
  private final long[] before;

  /**
   * @param weights what one application of each action counts
   * @param isAdditive whether to estimate by h^add rather than by the relaxed plan's weight
   */
  public RelaxedPlan(Space space, RelaxedTask graph, long[] weights, boolean isAdditive) {
    this.space = space;
    this.graph = graph;
    this.weights = weights;
    this.isAdditive = isAdditive;
    supporters = new Supporters(graph, weights, space.meter());
    counts = new long[weights.length];
    before = space.initial();
  }

  @Override
  public long estimate(long[] state) {
    supporters.explore(state, RelaxedTask.GOAL, NOTHING);
    used.forEach((int action) -> counts[action] = 0);
    used.clear();
    subgoals.clear();
    isSubgoal.clear();
    if (supporters.value(RelaxedTask.GOAL) == Supporters.UNREACHED) {
      return Heuristic.DEAD_END;
    }
    subgoals.add(RelaxedTask.GOAL);
    long weight = 0;
    for (int next = 0; next < subgoals.size(); next++) {
      int edge = supporters.bestEdge(subgoals.getInt(next));
      int action = graph.actions[graph.rules[edge]];
      long count = supporters.repetitions(edge, state);
      if (action != RelaxedTask.NO_ACTION && count > counts[action]) {
        if (counts[action] == 0) {
          used.add(action);
        }
        weight += (count - counts[action]) * weights[action];
        counts[action] = count;
      }
      for (int need : graph.needs[graph.rules[edge]]) {
        if (supporters.isFalse(need) && !isSubgoal.get(need)) {
          isSubgoal.set(need);
          subgoals.add(need);
        }
      }
    }
    space.meter().spend(40L * subgoals.size());
    return isAdditive ? supporters.value(RelaxedTask.GOAL) : weight;
  }

  @Override
  public boolean isHelpful(int action) {
    return counts[action] > 0;
  }

  /**
   * Achieves the subgoals in turn, by their planned actions while any applies and by other
   * achievers when none does. An action that spoils another applicable one waits for it.
   */
  @Override
  public long lookAhead(long[] state, IntList path) {
    subgoals.removeIf(
        (int atom) ->
            graph.actions[graph.rules[supporters.bestEdge(atom)]] == RelaxedTask.NO_ACTION);
    subgoals.sort(
        (int one, int other) -> Long.compare(supporters.value(one), supporters.value(other)));
    long cost = 0;
    while (path.size() < LONGEST_LOOK && !space.goal().holds(state)) {
      subgoals.removeIf((int atom) -> graph.shortfall(atom, state) == 0);
      space.meter().spend(30L * subgoals.size());
      int edge = plannedEdge(state);
      edge = edge >= 0 ? edge : substituteEdge(state);
      if (edge < 0) {
        break;
      }
      int action = graph.actions[graph.rules[edge]];
      int atom = graph.targets[edge];
      long shortfall = graph.shortfall(atom, state);
      long previous;
      do {
        previous = shortfall;
        System.arraycopy(state, 0, before, 0, state.length);
        cost = Math.addExact(cost, space.apply(action, before, state));
        path.add(action);
        shortfall = graph.shortfall(atom, state);
      } while (shortfall > 0
          && shortfall < previous
          && path.size() < LONGEST_LOOK
          && space.isApplicable(action, state));
      subgoals.rem(atom);
    }
    return cost;
  }

  private int plannedEdge(long[] state) {
    int first = -1;
    for (int i = 0; i < subgoals.size(); i++) {
      int edge = supporters.bestEdge(subgoals.getInt(i));
      int action = graph.actions[graph.rules[edge]];
      if (space.isApplicable(action, state)) {
        if (first < 0) {
          first = edge;
          space.apply(action, state, before);
        } else if (action != graph.actions[graph.rules[first]]
            && !space.isApplicable(action, before)) {
          long[] after = state.clone();
          space.apply(action, state, after);
          if (space.isApplicable(graph.actions[graph.rules[first]], after)) {
            return edge;
          }
        }
      }
    }
    return first;
  }

  private int substituteEdge(long[] state) {
    for (int i = 0; i < subgoals.size(); i++) {
      int best = -1;
      int[] edges = graph.edgesInto[subgoals.getInt(i)];
      space.meter().spend(10L * edges.length);
      for (int edge : edges) {
        int action = graph.actions[graph.rules[edge]];
        if (space.isApplicable(action, state)
            && (best < 0 || weights[action] < weights[graph.actions[graph.rules[best]]])) {
          best = edge;
        }
      }
      if (best >= 0) {
        return best;
      }
    }
    return -1;
  }
}
