package milplan.testing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import milplan.analysis.Grids;
import milplan.task.Condition;
import milplan.task.State;
import milplan.task.Task;

/**
 * Seeded random ground tasks with small finite state spaces: a guard on every update keeps its
 * fluent from falling below zero or growing for ever. Most goals describe a far reachable state, so
 * most tasks are solvable.
 */
public final class RandomTasks {
  private static final int FACTS = 4;
  private static final int TOP = 6;

  private final SplittableRandom random;
  private final Set<Shape> shapes;
  private final int fluents;

  private RandomTasks(long seed, Set<Shape> shapes) {
    this.random = new SplittableRandom(seed);
    this.shapes = shapes;
    this.fluents = 2 + random.nextInt(2);
  }

  /** A task as strategies get it, through {@link Grids#rescale}. */
  public static Task of(long seed, Set<Shape> shapes) {
    return Grids.rescale(raw(seed, shapes));
  }

  public static Task of(long seed, Shape... shapes) {
    return of(seed, Set.of(shapes));
  }

  /** The same task before rescaling. */
  public static Task raw(long seed, Set<Shape> shapes) {
    return new RandomTasks(seed, shapes).task();
  }

  private Task task() {
    List<String> state = new ArrayList<>();
    for (int fluent = 0; fluent < fluents; fluent++) {
      state.add("x" + fluent + " = " + random.nextInt(4));
    }
    for (int fact = 0; fact < FACTS; fact++) {
      if (chance(Shape.FACTS, 2)) {
        state.add("p" + fact);
      }
    }
    TaskBuilder builder = TaskBuilder.init(String.join(", ", state));
    for (int left = 4 + random.nextInt(4); left > 0; left--) {
      addAction(builder, "a" + left);
    }
    if (chance(Shape.OFF_GRID, 3)) {
      builder.action("halve", "!halved", "halved, x0 := 1/2*x0");
    }
    Task task = builder.rawGoal(condition() + " & " + condition());
    if (random.nextInt(8) == 0) {
      return task;
    }
    List<State> states = List.copyOf(Exhaustive.states(task));
    State end = states.get(states.size() - 1 - random.nextInt(1 + states.size() / 2));
    int exact = random.nextInt(fluents);
    List<Condition> goal = new ArrayList<>();
    goal.add(
        builder
            .rawGoal(
                "x"
                    + exact
                    + (end.value(exact).isAbove(task.initial().value(exact)) ? " >= " : " <= ")
                    + end.value(exact))
            .goal());
    for (int tries = 0; tries < 30 && goal.size() < 4; tries++) {
      Condition part = builder.rawGoal(condition()).goal();
      if (part.holds(end) && (!part.holds(task.initial()) || random.nextInt(8) == 0)) {
        goal.add(part);
      }
    }
    return builder.rawGoal("").withGoal(Condition.all(goal));
  }

  private void addAction(TaskBuilder builder, String name) {
    List<String> conditions = new ArrayList<>();
    if (random.nextBoolean()) {
      conditions.add(condition());
    }
    Set<Integer> updated = new HashSet<>();
    String effects = effects(conditions, updated);
    builder.action(name, String.join(" & ", conditions), effects + ", cost " + cost());
    while (chance(Shape.CONDITIONAL_EFFECTS, 4)) {
      conditions = new ArrayList<>(List.of(condition()));
      effects = effects(conditions, updated);
      builder.when(
          String.join(" & ", conditions),
          effects + (chance(Shape.VARIED_COSTS, 3) ? ", cost " + cost() : ""));
    }
  }

  /** Adds the guards to the conditions. Only an increase joins another update of its fluent. */
  private String effects(List<String> conditions, Set<Integer> updated) {
    List<String> effects = new ArrayList<>();
    int first = random.nextInt(fluents);
    int count = chance(Shape.FACTS, 4) ? 0 : 1 + random.nextInt(2);
    for (int fluent : List.of(first, (first + 1) % fluents).subList(0, count)) {
      String x = "x" + fluent;
      String result =
          !updated.add(fluent)
              ? x + " + 1"
              : chance(Shape.LINEAR_EFFECTS, 4)
                  ? pick(fluent(), number(4), x + " + " + fluent(), x + " - " + fluent(), "2*" + x)
                  : x + pick(" + 1", " + 1", " + 2", " - 1", " - 1", " - 2");
      effects.add(x + " := " + result);
      conditions.add(result + (result.contains("-") ? " >= 0" : " <= " + TOP));
    }
    while (effects.isEmpty() || chance(Shape.FACTS, 2)) {
      effects.add(literal());
    }
    return String.join(", ", effects);
  }

  private String cost() {
    if (chance(Shape.FREE_ACTIONS, 4)) {
      return "0";
    }
    if (chance(Shape.NEGATIVE_COSTS, 8)) {
      return "-1";
    }
    if (chance(Shape.STATE_COSTS, 4)) {
      return "1 + " + fluent();
    }
    return shapes.contains(Shape.VARIED_COSTS) ? pick("1", "1", "2", "3", "3/2") : "1";
  }

  private String condition() {
    if (chance(Shape.DISJUNCTIONS, 4)) {
      return "("
          + condition()
          + " | "
          + condition()
          + (random.nextInt(3) == 0 ? " & " + condition() : "")
          + ")";
    }
    if (chance(Shape.FACTS, 2)) {
      return literal();
    }
    String left =
        random.nextInt(3) > 0 ? fluent() : fluent() + pick(" + ", " - ", " - 2*") + fluent();
    return left + pick(" >= ", " >= ", " <= ", " <= ", " > ", " < ", " = ") + number(TOP);
  }

  private String literal() {
    return pick("", "", "!") + "p" + number(FACTS);
  }

  private String fluent() {
    return "x" + number(fluents);
  }

  private String number(int below) {
    return Integer.toString(random.nextInt(below));
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }

  private boolean chance(Shape shape, int oneIn) {
    return shapes.contains(shape) && random.nextInt(oneIn) == 0;
  }
}
