package milplan.repair;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A sequence of actions of a {@link SoftTask}, with the state before each. A step whose facts are
 * wrong is dropped. A step whose numbers are wrong is applied, and counts as a violation.
 */
final class SoftPlan {
  /** A sequence after its replay, without the dropped steps. */
  record Trial(IntArrayList steps, int unchanged, double cost, double violation) {}

  private final SoftTask task;
  private final List<double[]> states = new ArrayList<>();

  /** By position: the violation of the steps before it. */
  private final DoubleArrayList violations = new DoubleArrayList();

  private final double[] scratch;
  private IntArrayList steps = new IntArrayList();

  SoftPlan(SoftTask task) {
    this.task = task;
    states.add(task.initial());
    violations.add(0.0);
    scratch = new double[task.width()];
  }

  IntList steps() {
    return steps;
  }

  /** Replays another sequence, from the first step in which it differs. */
  Trial evaluate(IntArrayList other) {
    int same = 0;
    while (same < Math.min(steps.size(), other.size())
        && steps.getInt(same) == other.getInt(same)) {
      same++;
    }
    System.arraycopy(states.get(same), 0, scratch, 0, scratch.length);
    double violation = violations.getDouble(same);
    int length = same;
    for (int at = same; at < other.size(); at++) {
      int action = other.getInt(at);
      if (task.admits(action, scratch)) {
        violation += task.force(action, scratch);
        other.set(length++, action);
      }
    }
    other.size(length);
    violation += task.finish(scratch);
    return new Trial(other, same, SoftTask.cost(scratch), violation);
  }

  /** Becomes a trial that was made from it. */
  void adopt(Trial trial) {
    steps = trial.steps;
    violations.size(trial.unchanged + 1);
    for (int at = trial.unchanged; at < steps.size(); at++) {
      if (states.size() == at + 1) {
        states.add(new double[scratch.length]);
      }
      System.arraycopy(states.get(at), 0, states.get(at + 1), 0, scratch.length);
      violations.add(violations.getDouble(at) + task.force(steps.getInt(at), states.get(at + 1)));
    }
  }

  boolean admits(int action, int position) {
    return task.admits(action, states.get(position));
  }

  /** A random position whose facts admit the action, or −1. */
  int placeFor(int action, Random random) {
    int chosen = -1;
    for (int at = 0, seen = 0; at <= steps.size(); at++) {
      if (admits(action, at) && random.nextInt(++seen) == 0) {
        chosen = at;
      }
    }
    return chosen;
  }

  /** The variables of one violated condition, chosen at random; none if the plan is valid. */
  IntList culprits(Random random) {
    IntList variables = new IntArrayList();
    IntList broken = new IntArrayList();
    for (int at = 0; at < steps.size(); at++) {
      if (violations.getDouble(at + 1) > violations.getDouble(at)) {
        broken.add(at);
      }
    }
    if (broken.isEmpty() || random.nextBoolean()) {
      task.blameGoal(states.get(steps.size()), variables::add);
    }
    if (variables.isEmpty() && !broken.isEmpty()) {
      int at = broken.getInt(random.nextInt(broken.size()));
      task.blame(steps.getInt(at), states.get(at), variables::add);
    }
    return variables;
  }
}
