package milplan.scn.reach;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import milplan.math.Linear;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Condition.Comparison;
import milplan.task.Condition.Literal;
import milplan.task.Effect;
import milplan.task.Name;
import milplan.task.Task;
import milplan.task.Update;

/**
 * Who reads and who changes each fact and fluent: the mutexes of (10) and Definition 2.1, repaired.
 * Two actions that are not mutex have the same results and costs in either order.
 */
public final class Interference {
  /** Every action on one side is mutex with every other action on the other. Actions are ids. */
  public record Conflict(Name subject, Set<Integer> changers, Set<Integer> others) {}

  private final Task task;
  private final Map<Literal, Set<Integer>> achievers = new LinkedHashMap<>();
  private final Map<Literal, Set<Integer>> literalReaders = new HashMap<>();
  private final Map<Integer, Set<Integer>> writers = new LinkedHashMap<>();

  /** A linear effect counts as a read of its fluent: only constant effects commute. */
  private final Map<Integer, Set<Integer>> fluentReaders = new HashMap<>();

  public Interference(Task task) {
    this.task = task;
    for (Action action : task.actions()) {
      for (Condition conjunct : action.precondition().conjuncts()) {
        if (conjunct instanceof Literal literal) {
          note(literalReaders, literal, action);
        } else {
          noteReads(conjunct, action);
        }
      }
      action.effects().forEach(effect -> noteEffect(effect, action));
    }
  }

  private void noteEffect(Effect effect, Action action) {
    noteReads(effect.condition(), action);
    noteReads(effect.cost(), action);
    effect.adds().forEach(fact -> note(achievers, new Literal(fact, true), action));
    effect.deletes().forEach(fact -> note(achievers, new Literal(fact, false), action));
    for (Update update : effect.updates()) {
      note(writers, update.fluent(), action);
      if (!update.change().isConstant()) {
        note(fluentReaders, update.fluent(), action);
        noteReads(update.change(), action);
      }
    }
  }

  private void noteReads(Condition condition, Action action) {
    condition.forEachLeaf(
        leaf -> {
          if (leaf instanceof Literal literal) {
            note(literalReaders, literal, action);
            note(literalReaders, literal.negate(), action);
          } else {
            noteReads(((Comparison) leaf).expression(), action);
          }
        });
  }

  private void noteReads(Linear expression, Action action) {
    expression.variables().forEach(fluent -> note(fluentReaders, fluent, action));
  }

  private static <K> void note(Map<K, Set<Integer>> index, K key, Action action) {
    index.computeIfAbsent(key, unused -> new LinkedHashSet<>()).add(action.id());
  }

  /** The actions with an effect, conditional or not, that makes the literal true. */
  public Set<Integer> achievers(Literal literal) {
    return achievers.getOrDefault(literal, Set.of());
  }

  /** Whether the action's effects on the fluent may share a step with other such effects. */
  public boolean commutes(Action action, int fluent) {
    return !fluentReaders.getOrDefault(fluent, Set.of()).contains(action.id());
  }

  /** (10): a delete against the fact's adds and readers, and an add against its complement's. */
  public List<Conflict> overFacts() {
    List<Conflict> conflicts = new ArrayList<>();
    achievers.forEach(
        (literal, changers) -> {
          Set<Integer> others =
              new LinkedHashSet<>(literalReaders.getOrDefault(literal.negate(), Set.of()));
          if (!literal.positive()) {
            others.addAll(achievers(literal.negate()));
          }
          conflicts.add(new Conflict(task.facts().get(literal.fact()), changers, others));
        });
    return conflicts;
  }

  /** (19): a fluent's writers against its readers. */
  public List<Conflict> overFluents() {
    List<Conflict> conflicts = new ArrayList<>();
    writers.forEach(
        (fluent, changers) ->
            conflicts.add(
                new Conflict(
                    task.fluents().get(fluent).name(),
                    changers,
                    fluentReaders.getOrDefault(fluent, Set.of()))));
    return conflicts;
  }

  /** For each action, groups of actions that it cannot overtake: its mutexes and its enablers. */
  public List<List<Set<Integer>>> predecessors() {
    List<List<Set<Integer>>> groups = new ArrayList<>();
    for (Action action : task.actions()) {
      List<Set<Integer>> enablers = new ArrayList<>();
      for (Condition conjunct : action.precondition().conjuncts()) {
        if (conjunct instanceof Literal literal) {
          enablers.add(achievers(literal));
        }
      }
      groups.add(enablers);
    }
    for (Conflict conflict : Stream.concat(overFacts().stream(), overFluents().stream()).toList()) {
      conflict.changers.forEach(action -> groups.get(action).add(conflict.others));
      conflict.others.forEach(action -> groups.get(action).add(conflict.changers));
    }
    return groups;
  }
}
