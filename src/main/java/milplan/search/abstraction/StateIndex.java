package milplan.search.abstraction;

import milplan.search.space.Meter;
import milplan.search.space.Projection;
import milplan.search.space.Space;
import milplan.search.space.StateTable;

/** Finds the abstract state that a state of the task projects onto. */
final class StateIndex {
  private final Projection projection;
  private final StateTable states;
  private final long[] projected;
  private final Meter meter;

  StateIndex(Projection projection, Space projectedSpace) {
    this.projection = projection;
    states = new StateTable(projectedSpace);
    projected = projectedSpace.initial();
    meter = projectedSpace.meter();
  }

  StateTable states() {
    return states;
  }

  /** May be {@link StateTable#ABSENT} for a state that is only symmetric to a reachable one. */
  int find(long[] state) {
    projection.state(state, projected);
    meter.spend(2L * projection.size());
    return states.find(projected);
  }
}
