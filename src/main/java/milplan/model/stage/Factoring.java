package milplan.model.stage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import milplan.analysis.Footprint;
import milplan.analysis.Scope;
import milplan.math.Linear;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Condition.Comparison;
import milplan.task.Condition.Literal;
import milplan.task.Effect;
import milplan.task.Task;
import milplan.task.Update;

/**
 * Splits "what and where" from "when". Some variables are timed, and the stages see only those. So
 * actions that differ only in the others are one class there. The others are seen by one count of
 * the whole plan. Both views are projections of the task, so any split is sound.
 *
 * @param classes each projection on the timed variables, with the actions that have it; it has the
 *     id of the first
 * @param untimed the projections on the other variables, of the actions that touch them; these
 *     carry the actions' costs
 * @param timed the timed variables
 */
record Factoring(Map<Action, List<Action>> classes, List<Action> untimed, Footprint timed) {
  /** Every variable is timed. */
  static Factoring none(Task task) {
    Map<Action, List<Action>> classes = new LinkedHashMap<>();
    task.actions().forEach(action -> classes.put(action, List.of(action)));
    Footprint all = Footprint.of(numbers(task.facts().size()), numbers(task.fluents().size()));
    return new Factoring(classes, List.of(), all);
  }

  private static List<Integer> numbers(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  /** As few timed variables as seem to do, if that halves the stages. */
  static Factoring of(Scope scope, List<Action> dividing) {
    Task task = scope.task();
    Footprint timed = timedVariables(scope, dividing);
    BitSet restored = new BitSet();
    for (Action action : task.actions()) {
      action.effects().forEach(effect -> effect.adds().forEach(restored::set));
    }
    Map<Object, List<Action>> members = new LinkedHashMap<>();
    List<Action> untimed = new ArrayList<>();
    for (Action action : task.actions()) {
      scope.meter().spend(8000);
      Object key = action;
      if (!timed.covers(Footprint.touchedBy(action))) {
        untimed.add(untimedPart(action, timed, restored));
        Action part = timedPart(action, timed);
        key = List.of(part.precondition(), part.effect());
      }
      members.computeIfAbsent(key, unused -> new ArrayList<>()).add(action);
    }
    Map<Action, List<Action>> classes = new LinkedHashMap<>();
    members.forEach(
        (key, actions) -> {
          Action first = actions.get(0);
          if (Footprint.touchedBy(first).overlaps(timed) || key.equals(first)) {
            classes.put(key.equals(first) ? first : timedPart(first, timed), actions);
          }
        });
    return !dividing.isEmpty() && 2 * classes.size() <= task.actions().size()
        ? new Factoring(classes, untimed, timed)
        : none(task);
  }

  /**
   * What a step or an effect that depends on the state touches is timed. So is whatever a timed
   * action provides for another, and whatever one condition reads together with a timed variable.
   */
  private static Footprint timedVariables(Scope scope, List<Action> dividing) {
    List<Action> actions = scope.task().actions();
    Set<Literal> needed = new HashSet<>();
    Set<Map.Entry<Integer, Integer>> wanted = new HashSet<>();
    Footprint timed = Footprint.EMPTY;
    for (Action action : actions) {
      scope.meter().spend(3000);
      action.precondition().forEachLeaf(leaf -> note(leaf, needed, wanted));
      if (!action.isConstant() || action.name().isHelper()) {
        timed = timed.plus(Footprint.touchedBy(action));
      }
    }
    for (Action action : dividing) {
      timed = timed.plus(Footprint.touchedBy(action));
    }
    for (Footprint before = Footprint.EMPTY; !timed.equals(before); ) {
      before = timed;
      for (Action action : actions) {
        scope.meter().spend(4000);
        if (Footprint.touchedBy(action).overlaps(timed)) {
          timed = timed.plus(provided(action.effect(), needed, wanted));
          for (Condition conjunct : action.precondition().conjuncts()) {
            Footprint read = Footprint.of(conjunct);
            timed = read.overlaps(timed) ? timed.plus(read) : timed;
          }
        }
      }
    }
    return timed;
  }

  private static void note(
      Condition leaf, Set<Literal> needed, Set<Map.Entry<Integer, Integer>> wanted) {
    if (leaf instanceof Literal literal) {
      needed.add(literal);
    } else if (leaf instanceof Comparison comparison) {
      Linear terms = comparison.expression();
      terms.variables().forEach(it -> wanted.add(Map.entry(it, terms.weightOf(it).signum())));
    }
  }

  private static Footprint provided(
      Effect effect, Set<Literal> needed, Set<Map.Entry<Integer, Integer>> wanted) {
    return Footprint.of(
        Operator.achieved(effect).stream().filter(needed::contains).map(Literal::fact).toList(),
        effect.updates().stream()
            .filter(it -> wanted.contains(Map.entry(it.fluent(), it.change().constant().signum())))
            .map(Update::fluent)
            .toList());
  }

  private static Action timedPart(Action action, Footprint timed) {
    return projected(action, timed, Linear.ZERO);
  }

  /** It keeps the facts that it uses up for good, which say that it happens once. */
  private static Action untimedPart(Action action, Footprint timed, BitSet restored) {
    Footprint touched = Footprint.touchedBy(action);
    List<Literal> needs = Operator.literals(action.precondition());
    List<Integer> facts =
        new ArrayList<>(touched.facts().filter(it -> !timed.hasFact(it)).boxed().toList());
    action.effect().deletes().stream()
        .filter(fact -> !restored.get(fact) && needs.contains(new Literal(fact, true)))
        .forEach(facts::add);
    Footprint kept =
        Footprint.of(facts, touched.fluents().filter(it -> !timed.hasFluent(it)).boxed().toList());
    return projected(action, kept, action.effect().cost());
  }

  private static Action projected(Action action, Footprint kept, Linear cost) {
    Effect effect = action.effect();
    return new Action(
        action.id(),
        action.name(),
        Condition.all(
            action.precondition().conjuncts().stream()
                .filter(conjunct -> kept.covers(Footprint.of(conjunct)))
                .toList()),
        new Effect(
            Condition.TRUE,
            effect.adds().stream().filter(kept::hasFact).toList(),
            effect.deletes().stream().filter(kept::hasFact).toList(),
            effect.updates().stream().filter(it -> kept.hasFluent(it.fluent())).toList(),
            cost),
        List.of());
  }
}
