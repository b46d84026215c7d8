package milplan.model.occurrence.job;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import milplan.analysis.Footprint;
import milplan.analysis.Ranges;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Effect;
import milplan.task.Name;
import milplan.task.State;
import milplan.task.Task;
import milplan.task.Update;

/**
 * Turns fluents that count steps into facts. Such a fluent is written only by actions that require
 * one value of it and leave another. Any other action, and the goal, may only compare it with a
 * number. The new task has the same actions, plans and costs.
 */
public final class StepCounters {
  private final Task task;
  private final Ranges ranges;
  private final List<Name> facts;

  /** By fluent and value. */
  private final Map<Integer, Map<Rational, Integer>> factsOfValues = new TreeMap<>();

  private StepCounters(Task task, Ranges ranges) {
    this.task = task;
    this.ranges = ranges;
    facts = new ArrayList<>(task.facts());
  }

  public static Task asFacts(Task task, Ranges ranges) {
    return new StepCounters(task, ranges).rewritten();
  }

  private Task rewritten() {
    BitSet counters = counters();
    if (counters.isEmpty()) {
      return task;
    }
    BitSet initial = task.initial().trueFacts();
    counters.stream().forEach(fluent -> initial.set(fact(fluent, task.initial().value(fluent))));
    for (Action action : task.actions()) {
      for (Update update : action.effect().updates()) {
        if (counters.get(update.fluent())) {
          fact(update.fluent(), required(action, update.fluent()).orElseThrow());
          fact(update.fluent(), result(action, update).orElseThrow());
        }
      }
    }
    List<Rational> values =
        IntStream.range(0, task.fluents().size()).mapToObj(task.initial()::value).toList();
    return new Task(
        facts,
        task.fluents(),
        task.actions().stream().map(this::rewritten).toList(),
        State.of(initial, values),
        task.goal().mapLeaves(this::overFacts),
        task.initialCost());
  }

  private BitSet counters() {
    BitSet written = new BitSet();
    BitSet other = new BitSet();
    noteSums(task.goal(), other);
    for (Action action : task.actions()) {
      ranges.meter().spend(1000);
      BitSet needed = new BitSet();
      noteSums(action.precondition(), needed);
      for (Effect effect : action.effects()) {
        noteSums(effect.condition(), needed);
        effect.cost().variables().forEach(needed::set);
        for (Update update : effect.updates()) {
          int fluent = update.fluent();
          update.change().variables().forEach(needed::set);
          written.set(fluent);
          if (!other.get(fluent)
              && (!effect.equals(action.effect()) || result(action, update).isEmpty())) {
            other.set(fluent);
          }
        }
      }
      needed.andNot(other);
      needed.stream().filter(fluent -> required(action, fluent).isEmpty()).forEach(other::set);
    }
    written.andNot(other);
    return written;
  }

  /** Notes the fluents that are compared together with others. */
  private static void noteSums(Condition condition, BitSet fluents) {
    condition.forEachLeaf(
        leaf -> {
          if (leaf instanceof Condition.Comparison sum && sum.expression().size() > 1) {
            sum.expression().variables().forEach(fluents::set);
          }
        });
  }

  /** The one value at which the action can apply. */
  private Optional<Rational> required(Action action, int fluent) {
    Interval values = ranges.of(Linear.of(fluent), action.precondition());
    return values.isPoint() ? Optional.of(values.min()) : Optional.empty();
  }

  private Optional<Rational> result(Action action, Update update) {
    return update.change().variables().allMatch(fluent -> fluent == update.fluent())
        ? required(action, update.fluent()).map(value -> update.result().evaluate(fluent -> value))
        : Optional.empty();
  }

  private int fact(int fluent, Rational value) {
    return factsOfValues
        .computeIfAbsent(fluent, key -> new TreeMap<>())
        .computeIfAbsent(
            value,
            key -> {
              facts.add(new Name("=" + fluent, List.of(fluent + "=" + value)));
              return facts.size() - 1;
            });
  }

  private Action rewritten(Action action) {
    IntFunction<Linear> known =
        fluent ->
            factsOfValues.containsKey(fluent)
                ? Linear.constant(required(action, fluent).orElseThrow())
                : Linear.of(fluent);
    UnaryOperator<Condition> leaves =
        leaf ->
            leaf instanceof Condition.Comparison sum && sum.expression().size() > 1
                ? Condition.compare(sum.expression().substitute(known), sum.strict())
                : overFacts(leaf);
    // A sum that has lost its counters no longer says which values they have.
    List<Condition> precondition = new ArrayList<>();
    Footprint.touchedBy(action)
        .fluents()
        .filter(factsOfValues::containsKey)
        .forEach(
            fluent -> required(action, fluent).ifPresent(it -> precondition.add(has(fluent, it))));
    precondition.add(action.precondition().mapLeaves(leaves));
    return action.map(
        old -> Condition.all(precondition), effect -> rewritten(action, effect, known, leaves));
  }

  private Effect rewritten(
      Action action, Effect effect, IntFunction<Linear> known, UnaryOperator<Condition> leaves) {
    Set<Integer> adds = new TreeSet<>(effect.adds());
    Set<Integer> deletes = new TreeSet<>(effect.deletes());
    List<Update> updates = new ArrayList<>();
    for (Update update : effect.updates()) {
      int fluent = update.fluent();
      if (factsOfValues.containsKey(fluent)) {
        deletes.add(fact(fluent, required(action, fluent).orElseThrow()));
        adds.add(fact(fluent, result(action, update).orElseThrow()));
      } else {
        updates.add(new Update(fluent, update.change().substitute(known)));
      }
    }
    deletes.removeAll(adds);
    return new Effect(
        effect.condition().mapLeaves(leaves),
        List.copyOf(adds),
        List.copyOf(deletes),
        updates,
        effect.cost().substitute(known));
  }

  private Condition has(int fluent, Rational value) {
    Integer fact = factsOfValues.getOrDefault(fluent, Map.of()).get(value);
    return fact == null ? Condition.FALSE : new Condition.Literal(fact, true);
  }

  /** A counter passes a comparison if it has none of the values that fail it. */
  private Condition overFacts(Condition leaf) {
    if (!(leaf instanceof Condition.Comparison test)
        || test.expression().size() != 1
        || !factsOfValues.containsKey(test.expression().variable(0))) {
      return leaf;
    }
    ranges.meter().spend(5000);
    return Condition.all(
        factsOfValues.get(test.expression().variable(0)).entrySet().stream()
            .filter(value -> !test.accepts(test.expression().evaluate(fluent -> value.getKey())))
            .map(value -> new Condition.Literal(value.getValue(), false))
            .toList());
  }
}
