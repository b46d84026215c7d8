package milplan.counting.cut;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import milplan.analysis.Scope;
import milplan.task.Action;

/** For each fact and fluent, the actions that may change it. */
public final class Writers {
  private final Map<Quantity, List<Action>> writers = new HashMap<>();

  public Writers(Scope scope) {
    for (Action action : scope.task().actions()) {
      scope.meter().spend(1500);
      Quantity.writtenBy(action)
          .forEach(
              quantity -> writers.computeIfAbsent(quantity, key -> new ArrayList<>()).add(action));
    }
  }

  List<Action> of(Quantity quantity) {
    return writers.getOrDefault(quantity.plain(), List.of());
  }
}
