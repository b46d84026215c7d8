package milplan.method.routes.structure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import milplan.limit.WorkMeter;
import milplan.task.Condition.Literal;
import milplan.task.State;

/**
 * Which operations make a literal true, and what they need for it. A need is a required literal
 * that is false at the start. Places and numbers are left out.
 */
final class NeedGraph {
  private static final long TICKS_PER_OPERATION = 1000;

  private final State initial;
  private final Map<Literal, List<Operation>> achievers = new HashMap<>();
  private final Map<Literal, List<Operation>> earliest = new HashMap<>();

  NeedGraph(List<Operation> operations, State initial, WorkMeter meter) {
    this.initial = initial;
    Map<Literal, List<Operation>> waiting = new HashMap<>();
    Map<Operation, Integer> lacking = new HashMap<>();
    List<Operation> layer = new ArrayList<>();
    for (Operation operation : operations) {
      meter.spend(TICKS_PER_OPERATION);
      List<Literal> needs = needs(operation);
      needs.forEach(need -> add(waiting, need, operation));
      operation.achieved().forEach(literal -> add(achievers, literal, operation));
      lacking.put(operation, needs.size());
      if (needs.isEmpty()) {
        layer.add(operation);
      }
    }
    while (!layer.isEmpty()) {
      Map<Literal, List<Operation>> reached = new HashMap<>();
      List<Operation> next = new ArrayList<>();
      for (Operation operation : layer) {
        for (Literal literal : operation.achieved()) {
          if (!earliest.containsKey(literal) && add(reached, literal, operation) == 1) {
            waiting.getOrDefault(literal, List.of()).stream()
                .filter(it -> lacking.merge(it, -1, Integer::sum) == 0)
                .forEach(next::add);
          }
        }
      }
      earliest.putAll(reached);
      layer = next;
    }
  }

  List<Literal> needs(Operation operation) {
    return operation.required().stream().filter(it -> !it.holds(initial)).toList();
  }

  List<Operation> achievers(Literal literal) {
    return achievers.getOrDefault(literal, List.of());
  }

  /** Those with the shortest chains of needs. Following them backwards never leads in a circle. */
  List<Operation> earliestAchievers(Literal literal) {
    return earliest.getOrDefault(literal, List.of());
  }

  private static int add(Map<Literal, List<Operation>> lists, Literal key, Operation operation) {
    List<Operation> list = lists.computeIfAbsent(key, it -> new ArrayList<>());
    list.add(operation);
    return list.size();
  }
}
