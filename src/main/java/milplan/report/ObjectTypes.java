package milplan.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import milplan.pddl.LiftedTask;
import milplan.pddl.lifted.Schema;
import milplan.pddl.lifted.Term;
import milplan.pddl.lifted.Type;

/** The types by which steps and costs can be grouped. */
final class ObjectTypes {
  private ObjectTypes() {}

  /** Those of the actions' parameters and quantified effects, in the order of the text. */
  static List<Type> of(LiftedTask task) {
    Map<String, Type> types = new LinkedHashMap<>();
    for (Schema action : task.actions()) {
      Stream.concat(
              action.parameters().stream(),
              action.effects().stream().flatMap(rule -> rule.variables().stream()))
          .forEach(variable -> types.putIfAbsent(variable.type().toString(), variable.type()));
    }
    return List.copyOf(types.values());
  }

  /** The first of the objects that has the type, or {@link Term#UNBOUND}. */
  static int first(Type type, int[] objects) {
    for (int object : objects) {
      if (type.contains(object)) {
        return object;
      }
    }
    return Term.UNBOUND;
  }
}
