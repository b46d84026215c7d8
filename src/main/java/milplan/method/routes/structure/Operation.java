package milplan.method.routes.structure;

import java.util.ArrayList;
import java.util.List;
import milplan.task.Action;
import milplan.task.Condition.Literal;

/**
 * Something that is done at a stop. It is one action, or all the actions that drive to the stop and
 * do it there, one for each origin. Operations are equal only if they are the same object.
 */
public final class Operation {
  private final List<Action> variants = new ArrayList<>();
  private final int movedVehicle;
  private final List<Literal> required;
  private final List<Literal> achieved;

  Operation(int movedVehicle, List<Literal> required, List<Literal> achieved) {
    this.movedVehicle = movedVehicle;
    this.required = required;
    this.achieved = achieved;
  }

  public List<Action> variants() {
    return variants;
  }

  /** The vehicle whose place it sets, or {@link Vehicles#NONE}. */
  public int movedVehicle() {
    return movedVehicle;
  }

  /** The literals of its precondition, but for places. */
  List<Literal> required() {
    return required;
  }

  /** The literals that it always makes true, but for places. */
  List<Literal> achieved() {
    return achieved;
  }

  Action first() {
    return variants.get(0);
  }
}
