package milplan.counting.cut;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import milplan.counting.CountsModel;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Task;

/** A mutex group, seen as the places of something that moves. */
record Carrier(BitSet places) {
  /** In a network, what comes from anywhere comes from the source. */
  static final int ANYWHERE = MinCut.SOURCE;

  static Carrier of(List<Integer> group) {
    BitSet places = new BitSet();
    group.forEach(places::set);
    return new Carrier(places);
  }

  /** The place where it starts, unless it is nowhere yet. */
  OptionalInt start(Task task) {
    return places.stream().filter(task.initial()::isTrue).findAny();
  }

  boolean startsIn(BitSet region, Task task) {
    return start(task).stream().anyMatch(region::get);
  }

  /** Whether the action applies only in the region. */
  boolean isInside(Action action, BitSet region) {
    int place = placeOf(action);
    return place != ANYWHERE && region.get(place);
  }

  /** Whether the action may apply in the region. */
  boolean mayBeInside(Action action, BitSet region) {
    int place = placeOf(action);
    return place == ANYWHERE || region.get(place);
  }

  /** The actions that may take it into the region from outside. */
  Set<Action> entries(BitSet region, CountsModel counts) {
    Set<Action> entries = new LinkedHashSet<>();
    for (int place : region.stream().toArray()) {
      for (Action action : counts.writers().of(Quantity.ofFact(place))) {
        counts.scope().meter().spend(150);
        if (!isInside(action, region) && targets(action).anyMatch(region::get)) {
          entries.add(action);
        }
      }
    }
    return entries;
  }

  /** The place that the action requires. */
  int placeOf(Action action) {
    for (Condition part : action.precondition().conjuncts()) {
      if (part instanceof Condition.Literal literal
          && literal.positive()
          && places.get(literal.fact())) {
        return literal.fact();
      }
    }
    return ANYWHERE;
  }

  /** The places that the action may add. */
  IntStream targets(Action action) {
    return action.effects().stream()
        .flatMap(effect -> effect.adds().stream())
        .mapToInt(Integer::intValue)
        .filter(places::get);
  }
}
