package milplan.model.occurrence.rows;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import milplan.math.Linear;
import milplan.milp.Model;
import milplan.model.occurrence.Structure;
import milplan.model.occurrence.job.Jobs;
import milplan.model.occurrence.job.StateVariable;
import milplan.model.occurrence.job.Variant;
import milplan.task.Condition;

/** The rows of the variables that never return to a value: each value is reached before its use. */
final class OneWayRows {
  private final Structure structure;
  private final JobColumns columns;
  private final Model model;

  private OneWayRows(Structure structure, JobColumns columns, Model model) {
    this.structure = structure;
    this.columns = columns;
    this.model = model;
  }

  static void add(Structure structure, JobColumns columns, Model model) {
    OneWayRows rows = new OneWayRows(structure, columns, model);
    List<StateVariable> oneWay =
        structure.jobs().variables().stream().filter(structure.jobs()::isOneWay).toList();
    oneWay.forEach(rows::add);
    for (Condition part : structure.task().goal().conjuncts()) {
      if (part instanceof Condition.Any) {
        model.atLeast(rows.truth(part, oneWay), Linear.ONE, () -> "goal");
      }
    }
  }

  private void add(StateVariable variable) {
    for (Jobs.Part part : structure.jobs().parts(variable.users(), variable::transitions)) {
      structure.meter().spend(100L * variable.users().size());
      BitSet entries = variable.entries(part.variants());
      model.atLeast(reaches(variable, entries), columns.occurs(part), () -> "reached");
    }
    for (int value = 0; value < variable.size(); value++) {
      Linear stays = endsAt(variable, value);
      model.atLeast(stays, Linear.ZERO, () -> "left");
      if (leavers(variable, value).size() > 1) {
        model.atMost(columns.count(leavers(variable, value)), Linear.ONE, () -> "left once");
      }
    }
    model.atLeast(endsIn(variable, structure.goalFacts()), Linear.ONE, () -> "goal");
  }

  /** At least 1 if the variable ever has one of these values. */
  private Linear reaches(StateVariable variable, BitSet values) {
    return values.get(variable.initial()) ? Linear.ONE : columns.count(variable.achievers(values));
  }

  /** The variants that apply only at this value, and change it. */
  private static List<Variant> leavers(StateVariable variable, int value) {
    BitSet only = StateVariable.only(value);
    return variable.users().stream()
        .filter(user -> variable.isChangedBy(user) && variable.entries(List.of(user)).equals(only))
        .toList();
  }

  /** At least 1 if the variable ends at this value, and at least 0 otherwise. */
  private Linear endsAt(StateVariable variable, int value) {
    structure.meter().spend(300L * variable.users().size());
    return reaches(variable, StateVariable.only(value))
        .minus(columns.count(leavers(variable, value)));
  }

  private Linear endsIn(StateVariable variable, Map<Integer, Boolean> literals) {
    return Linear.sum(
        variable.values(literals).stream().mapToObj(value -> endsAt(variable, value)).toList());
  }

  /** At least 1 if the condition holds at the end, and at least 0 otherwise. */
  private Linear truth(Condition condition, List<StateVariable> oneWay) {
    if (condition instanceof Condition.Any any) {
      return Linear.sum(any.parts().stream().map(part -> truth(part, oneWay)).toList());
    }
    if (condition instanceof Condition.Literal literal) {
      return oneWay.stream()
          .filter(variable -> variable.has(literal.fact()))
          .findFirst()
          .map(variable -> endsIn(variable, Map.of(literal.fact(), literal.positive())))
          .orElse(Linear.ONE);
    }
    if (condition instanceof Condition.All all) {
      Linear holds = model.binary(() -> "holds");
      all.parts().forEach(part -> model.atMost(holds, truth(part, oneWay), () -> "goal"));
      return holds;
    }
    return Linear.ONE;
  }
}
