package milplan.search.heuristic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import milplan.search.space.Heap;
import milplan.search.space.Space;
import milplan.search.space.Sum;

/**
 * A relaxed plan with repetition counts, drawn from the best supporters of the subgoaling h^add
 * (Scala, Haslum, Thiébaux and Ramírez, JAIR 2020). Its look-ahead carries out as much of that plan
 * as applies, repeating actions in bulk.
 */
public final class RelaxedPlan implements Guide {
  private static final long UNREACHED = Long.MAX_VALUE;
  private static final long MOST = 1L << 40;

  /** One look-ahead ends after this many actions. */
  private static final int LONGEST_LOOK = 1 << 16;

  private final Space space;
  private final RelaxedTask graph;
  private final long[] weights;
  private final boolean isAdditive;
  private final int[] needCounts;
  private final int[] unmet;
  private final long[] needValues;
  private final long[] shortfalls;
  private final long[] values;
  private final int[] bestEdges;
  private final Heap queue = new Heap();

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
    needCounts = Arrays.stream(graph.needs).mapToInt(needs -> needs.length).toArray();
    unmet = needCounts.clone();
    needValues = new long[unmet.length];
    shortfalls = new long[graph.atomCount];
    values = new long[graph.atomCount];
    bestEdges = new int[graph.atomCount];
    counts = new long[weights.length];
    before = space.initial();
  }

  @Override
  public long estimate(long[] state) {
    explore(state);
    used.forEach((int action) -> counts[action] = 0);
    used.clear();
    subgoals.clear();
    isSubgoal.clear();
    if (values[RelaxedTask.GOAL] == UNREACHED) {
      return Heuristic.DEAD_END;
    }
    subgoals.add(RelaxedTask.GOAL);
    long weight = 0;
    for (int next = 0; next < subgoals.size(); next++) {
      int edge = bestEdges[subgoals.getInt(next)];
      int action = graph.actions[graph.rules[edge]];
      long count = repetitions(edge, state);
      if (action != RelaxedTask.NO_ACTION && count > counts[action]) {
        if (counts[action] == 0) {
          used.add(action);
        }
        weight += (count - counts[action]) * weights[action];
        counts[action] = count;
      }
      for (int need : graph.needs[graph.rules[edge]]) {
        if (shortfalls[need] > 0 && !isSubgoal.get(need)) {
          isSubgoal.set(need);
          subgoals.add(need);
        }
      }
    }
    space.meter().spend(40L * subgoals.size());
    return isAdditive ? values[RelaxedTask.GOAL] : weight;
  }

  private void explore(long[] state) {
    System.arraycopy(needCounts, 0, unmet, 0, unmet.length);
    Arrays.fill(needValues, 0);
    queue.clear();
    long steps = 2L * values.length + unmet.length / 4;
    for (int atom = 0; atom < values.length; atom++) {
      shortfalls[atom] = graph.shortfall(atom, state);
      values[atom] = shortfalls[atom] == 0 ? 0 : UNREACHED;
    }
    for (int atom = 0; atom < values.length; atom++) {
      steps += shortfalls[atom] == 0 ? reach(atom, state) : 0;
    }
    while (!queue.isEmpty() && queue.leastKey() < values[RelaxedTask.GOAL]) {
      long value = queue.leastKey();
      int atom = (int) queue.pop();
      steps += 10 + (value == values[atom] ? reach(atom, state) : 0);
    }
    space.meter().spend(4 * steps);
  }

  /** Returns the steps taken. */
  private long reach(int atom, long[] state) {
    long steps = graph.neededBy[atom].length;
    for (int rule : graph.neededBy[atom]) {
      needValues[rule] += values[atom];
      if (--unmet[rule] == 0) {
        long base = needValues[rule];
        long weight =
            graph.actions[rule] == RelaxedTask.NO_ACTION ? 0 : weights[graph.actions[rule]];
        for (int edge = graph.firstEdges[rule]; edge < graph.firstEdges[rule + 1]; edge++) {
          int target = graph.targets[edge];
          steps++;
          if (base + weight < values[target]) {
            long value = Math.min(MOST, base + weight * repetitions(edge, state));
            if (value < values[target]) {
              values[target] = value;
              bestEdges[target] = edge;
              queue.push(value, target);
            }
          }
        }
      }
    }
    return steps;
  }

  /** A gain that depends on the state is taken as it is now, and as one if it is not positive. */
  private long repetitions(int edge, long[] state) {
    Sum rate = graph.rates[edge];
    long gain = rate == null ? graph.gains[edge] : Math.max(1, rate.in(state));
    long shortfall = shortfalls[graph.targets[edge]];
    return gain == 0 || gain >= shortfall ? 1 : Math.min(1 << 20, (shortfall - 1) / gain + 1);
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
        (int atom) -> graph.actions[graph.rules[bestEdges[atom]]] == RelaxedTask.NO_ACTION);
    subgoals.sort((int one, int other) -> Long.compare(values[one], values[other]));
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
      int edge = bestEdges[subgoals.getInt(i)];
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
