package milplan.analysis;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import milplan.limit.WorkMeter;
import milplan.math.Linear;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Effect;
import milplan.task.Fluent;
import milplan.task.Name;
import milplan.task.Task;
import org.jspecify.annotations.Nullable;

/** Checks exactly whether renaming objects maps the goal and the actions onto themselves. */
public final class Automorphisms {
  /** Where each fact, fluent and action goes. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Permutation(int[] facts, int[] fluents, int[] actions) {}

  private final Task task;
  private final WorkMeter meter;
  private final List<Condition> goals;
  private final List<Footprint> readByGoals;

  public Automorphisms(Task task, WorkMeter meter) {
    this.task = task;
    this.meter = meter;
    goals = task.goal().conjuncts();
    readByGoals = goals.stream().map(Footprint::of).toList();
  }

  public Optional<Permutation> confirm(Map<String, String> renaming) {
    meter.spend(200L * (task.actions().size() + task.facts().size()));
    int[] facts = permutation(task.facts(), renaming);
    int[] fluents = permutation(task.fluents().stream().map(Fluent::name).toList(), renaming);
    int[] actions = permutation(task.actions().stream().map(Action::name).toList(), renaming);
    if (facts == null || fluents == null || actions == null) {
      return Optional.empty();
    }
    Shapes renamed = new Shapes(fact -> facts[fact], fluent -> fluents[fluent]);
    Shapes plain = new Shapes(fact -> fact, fluent -> fluent);

    Footprint moved = Footprint.of(moved(facts), moved(fluents));
    List<Condition> movedGoals =
        IntStream.range(0, goals.size())
            .filter(goal -> readByGoals.get(goal).overlaps(moved))
            .mapToObj(goals::get)
            .toList();
    meter.spend(50L * goals.size());
    movedGoals.forEach(goal -> goal.forEachLeaf(leaf -> meter.spend(1500)));
    if (!renamed.ofAll(movedGoals).equals(plain.ofAll(movedGoals))) {
      return Optional.empty();
    }
    for (int position = 0; position < actions.length; position++) {
      Action action = task.actions().get(position);
      meter.spend(300);
      if (actions[position] != position || Footprint.touchedBy(action).overlaps(moved)) {
        meter.spend(6000);
        if (!renamed.of(action).equals(plain.of(task.actions().get(actions[position])))) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(new Permutation(facts, fluents, actions));
  }

  private static List<Integer> moved(int[] images) {
    return IntStream.range(0, images.length).filter(it -> images[it] != it).boxed().toList();
  }

  /** Where each name goes, or null unless that is one to one. */
  private static int @Nullable [] permutation(List<Name> names, Map<String, String> renaming) {
    int[] images = IntStream.range(0, names.size()).toArray();
    Map<Name, Integer> moved = new HashMap<>();
    for (int index = 0; index < images.length; index++) {
      if (!Collections.disjoint(renaming.keySet(), names.get(index).arguments())
          && moved.put(names.get(index), index) != null) {
        return null;
      }
    }
    for (Map.Entry<Name, Integer> entry : moved.entrySet()) {
      Name name = entry.getKey();
      List<String> renamed =
          name.arguments().stream().map(o -> renaming.getOrDefault(o, o)).toList();
      Integer image = moved.get(new Name(name.symbol(), renamed));
      if (image == null) {
        return null;
      }
      images[entry.getValue()] = image;
    }
    return images;
  }

  /** Values that are equal exactly when the mapped parts are, the order of their lists apart. */
  private record Shapes(IntUnaryOperator facts, IntUnaryOperator fluents) {
    Object of(Action action) {
      Map<Object, Integer> effects = new HashMap<>();
      action.effects().forEach(effect -> effects.merge(of(effect), 1, Integer::sum));
      return List.of(of(action.precondition()), effects);
    }

    Object of(Effect effect) {
      Map<Integer, Linear> updates = new HashMap<>();
      effect.updates().forEach(it -> updates.put(fluents.applyAsInt(it.fluent()), of(it.change())));
      return List.of(
          of(effect.condition()),
          of(effect.adds()),
          of(effect.deletes()),
          updates,
          of(effect.cost()));
    }

    Object of(List<Integer> changed) {
      Set<Integer> mapped = new HashSet<>();
      changed.forEach(fact -> mapped.add(facts.applyAsInt(fact)));
      return mapped;
    }

    Object of(Condition condition) {
      if (condition instanceof Condition.Literal literal) {
        return new Condition.Literal(facts.applyAsInt(literal.fact()), literal.positive());
      }
      if (condition instanceof Condition.Comparison comparison) {
        return new Condition.Comparison(of(comparison.expression()), comparison.strict());
      }
      return List.of(
          condition instanceof Condition.Any,
          ofAll(condition instanceof Condition.Any any ? any.parts() : condition.conjuncts()));
    }

    Set<Object> ofAll(List<Condition> conditions) {
      Set<Object> shapes = new HashSet<>();
      conditions.forEach(condition -> shapes.add(of(condition)));
      return shapes;
    }

    Linear of(Linear expression) {
      return expression.isConstant()
          ? expression
          : expression.substitute(fluent -> Linear.of(fluents.applyAsInt(fluent)));
    }
  }
}
