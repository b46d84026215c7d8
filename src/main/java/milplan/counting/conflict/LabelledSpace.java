package milplan.counting.conflict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import milplan.limit.WorkMeter;
import milplan.math.Rational;
import milplan.search.space.Space;
import milplan.search.space.StateTable;
import milplan.search.space.TaskProjection;
import milplan.search.space.VariableSet;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Effect;
import milplan.task.Task;

/**
 * A projection whose states are numbered as they are reached. The actions that touch its pattern
 * and look alike in it share a label. A number that does not fit throws {@link
 * ArithmeticException}.
 */
final class LabelledSpace {
  static final int NONE = -1;
  private static final int UNKNOWN = -2;

  private record Look(Condition precondition, List<Effect> effects) {}

  private final List<List<Action>> labels = new ArrayList<>();
  private final VariableSet pattern;
  private final Space space;
  private final StateTable states;
  private final BitSet goals = new BitSet();
  private final BitSet tests = new BitSet();

  /** By state and label. */
  private final List<int[]> successors = new ArrayList<>();

  private final long[] state;
  private final long[] successor;

  /**
   * @param touching every action that reads or writes the pattern
   * @param pattern integral variables, with the inputs of their own changes
   */
  LabelledSpace(Task task, List<Action> touching, VariableSet pattern, WorkMeter meter) {
    this.pattern = pattern;
    TaskProjection projection = new TaskProjection(task, pattern);
    Map<Look, Integer> numbers = new HashMap<>();
    List<Action> distinct = new ArrayList<>();
    for (Action action : touching) {
      meter.spend(3000);
      Action seen = projection.action(action, false);
      int label =
          numbers.computeIfAbsent(
              new Look(seen.precondition(), seen.effects()), unused -> distinct.size());
      if (label == distinct.size()) {
        distinct.add(seen);
        tests.set(label, !pattern.areChangedBy(action));
        labels.add(new ArrayList<>());
      }
      labels.get(label).add(action);
    }
    space = new Space(projection.task(distinct), Rational.ONE, meter);
    states = new StateTable(space);
    state = space.initial();
    successor = space.initial();
    number(successor);
  }

  VariableSet pattern() {
    return pattern;
  }

  List<List<Action>> labels() {
    return labels;
  }

  /** Whether the label only reads the pattern. */
  boolean isTest(int label) {
    return tests.get(label);
  }

  int[] tests() {
    return tests.stream().toArray();
  }

  /** By label: the first label that has the same effects. */
  int[] firstWithSameEffects() {
    Map<List<Effect>, Integer> firsts = new HashMap<>();
    List<Action> actions = space.task().actions();
    meter().spend(500L * actions.size());
    return IntStream.range(0, actions.size())
        .map(label -> firsts.computeIfAbsent(actions.get(label).effects(), unused -> label))
        .toArray();
  }

  WorkMeter meter() {
    return space.meter();
  }

  long bytes() {
    return states.bytes() + (24 + 4L * labels.size()) * states.size();
  }

  /** State 0 is the start. */
  boolean isGoal(int number) {
    return goals.get(number);
  }

  /** {@link #NONE} where the label does not apply. */
  int after(int number, int label) {
    int[] known = successors.get(number);
    if (known[label] == UNKNOWN) {
      states.read(number, state);
      if (space.isApplicable(label, state)) {
        space.apply(label, state, successor);
        known[label] = number(successor);
      } else {
        known[label] = NONE;
      }
    }
    return known[label];
  }

  private int number(long[] reached) {
    // A test that overflows must leave the state unknown, or it would pass for no goal.
    boolean isGoal = space.goal().holds(reached);
    int number = states.add(reached);
    if (number == successors.size()) {
      int[] unknown = new int[labels.size()];
      Arrays.fill(unknown, UNKNOWN);
      successors.add(unknown);
      goals.set(number, isGoal);
      meter().spend(50L + labels.size());
    }
    return number;
  }
}
