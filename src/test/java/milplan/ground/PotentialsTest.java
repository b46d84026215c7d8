package milplan.ground;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import milplan.ground.simplify.Potentials;
import milplan.language.TaskText;
import milplan.limit.Deadline;
import milplan.math.Interval;
import milplan.task.Action;
import milplan.task.State;
import milplan.task.Task;
import org.junit.jupiter.api.Test;

class PotentialsTest {
  private static final int MOST_STATES = 100;

  @Test
  void everyReachableValueIsInTheRange() {
    int bounded = 0;
    for (long seed = 0; seed < Integer.getInteger("seeds", 400); seed++) {
      TaskText text = random(new Random(seed));
      Task task = new FullGrounding(text.lifted(), Deadline.never()).task();
      if (!task.fluents().isEmpty()) {
        Interval range = new Potentials(task, Deadline.never()).range(0);
        assertThat(states(task))
            .as("seed %d, %s\n%s", seed, range, text)
            .allMatch(state -> range.contains(state.value(0)));
        bounded += range.isBounded() ? 1 : 0;
      }
    }
    assertThat(bounded).isGreaterThan(20);
  }

  private static List<State> states(Task task) {
    List<State> states = new ArrayList<>(List.of(task.initial()));
    Set<State> seen = new HashSet<>(states);
    for (int next = 0; next < states.size() && next < MOST_STATES; next++) {
      State state = states.get(next);
      for (Action action : task.actions()) {
        if (action.precondition().holds(state) && seen.add(state.after(action))) {
          states.add(state.after(action));
        }
      }
    }
    return states;
  }

  /** Actions that use up literals and make others true, in plain and in conditional effects. */
  private static TaskText random(Random random) {
    StringBuilder domain = new StringBuilder("(:predicates (p0) (p1) (p2) (p3)) (:functions (x))");
    for (int action = 0; action < 3; action++) {
      int fact = random.nextInt(4);
      boolean positive = random.nextInt(3) > 0;
      StringBuilder effects = new StringBuilder(change(random, literal(fact, !positive)));
      while (random.nextInt(3) == 0) {
        int other = random.nextInt(4);
        effects.append(
            "(when %s %s)"
                .formatted(
                    literal(other, true),
                    change(
                        random,
                        random.nextBoolean() ? literal(other, false) : literal(fact, !positive))));
      }
      domain.append(
          "\n(:action a%d :precondition %s :effect (and %s))"
              .formatted(action, literal(fact, positive), effects));
    }
    return TaskText.of(domain.toString(), "(:init (p0) (p1) (= (x) 0)) (:goal (and))");
  }

  private static String change(Random random, String usedUp) {
    return "(and %s %s (increase (x) %d))"
        .formatted(
            random.nextInt(8) > 0 ? usedUp : "",
            random.nextBoolean() ? literal(random.nextInt(4), random.nextInt(4) > 0) : "",
            random.nextInt(5) - 2);
  }

  private static String literal(int fact, boolean positive) {
    return (positive ? "(p%d)" : "(not (p%d))").formatted(fact);
  }
}
