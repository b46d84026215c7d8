package milplan.testing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import milplan.analysis.Grids;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Effect;
import milplan.task.Fluent;
import milplan.task.Name;
import milplan.task.State;
import milplan.task.Task;
import milplan.task.Update;

/**
 * Writes a ground task in a few lines. Fluents are declared in the initial state, and any other
 * name is a fact. An action costs 1 unless it says otherwise, and a conditional effect nothing.
 *
 * <pre>{@code
 * TaskBuilder.init("open, x = 0, y = 1/2")
 *     .action("fill", "open & (x <= 3 | !full)", "x += 2*y + 1, !open, cost 2")
 *     .when("x != 2", "full, y := x, cost x")
 *     .goal("full & x > 1");
 * }</pre>
 */
public final class TaskBuilder {
  private final List<String> facts = new ArrayList<>();
  private final List<String> fluents = new ArrayList<>();
  private final List<Rational> values = new ArrayList<>();
  private final BitSet trueFacts = new BitSet();
  private final List<Action> actions = new ArrayList<>();

  private TaskBuilder() {}

  public static TaskBuilder init(String state) {
    TaskBuilder builder = new TaskBuilder();
    for (String item : items(state)) {
      String[] sides = item.split("\\s*=\\s*", 2);
      if (sides.length == 1) {
        builder.trueFacts.set(builder.fact(item));
      } else {
        builder.values.add(builder.parse(sides[1]).expression().constant());
        builder.fluents.add(sides[0]);
      }
    }
    return builder;
  }

  /** The name may have arguments, as in {@code "move a b"}; an empty precondition is true. */
  public TaskBuilder action(String name, String precondition, String effects) {
    actions.add(
        new Action(
            actions.size(),
            name(name),
            parse(precondition).condition(),
            effect(Condition.TRUE, effects, Linear.ONE),
            List.of()));
    return this;
  }

  /** Adds a conditional effect to the last action. */
  public TaskBuilder when(String condition, String effects) {
    Action last = actions.remove(actions.size() - 1);
    List<Effect> conditional = new ArrayList<>(last.conditionalEffects());
    conditional.add(effect(parse(condition).condition(), effects, Linear.ZERO));
    actions.add(
        new Action(last.id(), last.name(), last.precondition(), last.effect(), conditional));
    return this;
  }

  /** The task as strategies get it, through {@link Grids#rescale}, which may change the units. */
  public Task goal(String goal) {
    return Grids.rescale(rawGoal(goal));
  }

  /** The task in the units that it was written in, with no fluent known to be integral. */
  public Task rawGoal(String goal) {
    Condition condition = parse(goal).condition();
    return new Task(
        facts.stream().map(TaskBuilder::name).toList(),
        fluents.stream().map(fluent -> new Fluent(name(fluent), false)).toList(),
        actions,
        State.of(trueFacts, values),
        condition,
        Rational.ZERO);
  }

  private Effect effect(Condition condition, String text, Linear usualCost) {
    Set<Integer> adds = new LinkedHashSet<>();
    Set<Integer> deletes = new LinkedHashSet<>();
    List<Update> updates = new ArrayList<>();
    Linear cost = usualCost;
    for (String item : items(text)) {
      String[] sides = item.split("\\s*[-+:]=\\s*", 2);
      if (item.startsWith("cost ")) {
        cost = parse(item.substring("cost ".length())).expression();
      } else if (sides.length == 2) {
        Linear fluent = parse(sides[0]).expression();
        Linear operand = parse(sides[1]).expression();
        Linear change =
            item.contains(":=")
                ? operand.minus(fluent)
                : item.contains("-=") ? operand.negate() : operand;
        updates.add(new Update(fluent.variable(0), change));
      } else if (item.startsWith("!")) {
        deletes.add(fact(item.substring(1)));
      } else {
        adds.add(fact(item));
      }
    }
    deletes.removeAll(adds);
    return new Effect(condition, List.copyOf(adds), List.copyOf(deletes), updates, cost);
  }

  private Formulas parse(String text) {
    return new Formulas(text, this::fact, fluents);
  }

  private int fact(String name) {
    if (!facts.contains(name)) {
      facts.add(name);
    }
    return facts.indexOf(name);
  }

  private static Name name(String text) {
    List<String> words = List.of(text.split(" ", -1));
    return new Name(words.get(0), words.subList(1, words.size()));
  }

  private static List<String> items(String text) {
    return Stream.of(text.split(",", -1))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }
}
