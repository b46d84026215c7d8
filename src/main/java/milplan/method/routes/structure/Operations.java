package milplan.method.routes.structure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import milplan.limit.WorkMeter;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Condition.Literal;
import milplan.task.Task;

/**
 * Sorts the actions into moves and operations. A move changes the place of one vehicle, and can be
 * repeated. One that also adds a fact or resets a fluent is an operation as well.
 *
 * @param moves by vehicle
 * @param requiredByMoves the literals of their preconditions, but for places
 */
record Operations(List<List<Action>> moves, Set<Literal> requiredByMoves, List<Operation> all) {
  private static final long TICKS_PER_ACTION = 5000;

  /** What the variants of an operation have in common. */
  private record Key(
      String symbol,
      Map<Integer, Integer> destinations,
      List<Literal> required,
      List<Literal> achieved) {}

  static Operations of(Task task, Vehicles vehicles, WorkMeter meter) {
    List<List<Action>> moves = new ArrayList<>();
    for (int vehicle = 0; vehicle < vehicles.count(); vehicle++) {
      moves.add(new ArrayList<>());
    }
    Set<Literal> requiredByMoves = new HashSet<>();
    Map<Object, Operation> operations = new LinkedHashMap<>();
    for (Action action : task.actions()) {
      meter.spend(TICKS_PER_ACTION);
      Map<Integer, Integer> destinations = vehicles.destinations(action);
      int vehicle = destinations.size() == 1 ? destinations.keySet().iterator().next() : -1;
      List<Literal> required = new ArrayList<>();
      for (Condition part : action.precondition().conjuncts()) {
        if (part instanceof Literal literal && vehicles.of(literal.fact()) == Vehicles.NONE) {
          required.add(literal);
        }
      }
      List<Literal> achieved = new ArrayList<>();
      action.effect().adds().forEach(fact -> achieved.add(new Literal(fact, true)));
      action.effect().deletes().forEach(fact -> achieved.add(new Literal(fact, false)));
      achieved.removeIf(literal -> vehicles.of(literal.fact()) != Vehicles.NONE);
      boolean isMove =
          vehicle >= 0 && achieved.stream().noneMatch(it -> required.contains(it.negate()));
      if (isMove) {
        moves.get(vehicle).add(action);
        requiredByMoves.addAll(required);
      }
      if (!isMove || !achieved.isEmpty() || resets(action)) {
        Object key =
            vehicle < 0
                ? action
                : new Key(action.name().symbol(), destinations, required, achieved);
        operations
            .computeIfAbsent(key, it -> new Operation(vehicle, required, achieved))
            .variants()
            .add(action);
      }
    }
    for (Action action : task.actions()) {
      joinIfStaying(action, operations, vehicles);
    }
    return new Operations(moves, requiredByMoves, List.copyOf(operations.values()));
  }

  /**
   * An action that finds its vehicle at the stop is one more variant of those that drive there.
   * Otherwise its visit would fail whenever the visit before it changes.
   */
  private static void joinIfStaying(
      Action action, Map<Object, Operation> operations, Vehicles vehicles) {
    Operation own = operations.get(action);
    if (own == null || !vehicles.destinations(action).isEmpty()) {
      return;
    }
    for (Condition part : action.precondition().conjuncts()) {
      if (part instanceof Literal place && vehicles.isPlace(place)) {
        Map<Integer, Integer> stop =
            Map.of(vehicles.of(place.fact()), vehicles.place(place.fact()));
        Operation driving =
            operations.get(new Key(action.name().symbol(), stop, own.required(), own.achieved()));
        if (driving != null) {
          driving.variants().add(action);
          operations.remove(action);
          return;
        }
      }
    }
  }

  private static boolean resets(Action action) {
    return action.effect().updates().stream()
        .anyMatch(it -> it.change().weightOf(it.fluent()).equals(Rational.MINUS_ONE));
  }
}
