package milplan.method.routes.model;

/**
 * What is fixed of a tour. A tour holds the visits of one vehicle, or of several that affect one
 * another. Its state has a slot for each variable that matters to it.
 *
 * @param start the initial state
 * @param ends the visits that close it
 * @param strain by slot, a weight for its last value, which favours tours that leave more room
 * @param makespanSlot the slot of its copy of the makespan; without one, a slot that stays 0
 * @param makespanWeight what a unit of the makespan costs
 * @param isShared whether some of its visits can change places without any effect
 */
@SuppressWarnings("ArrayRecordComponent")
public record TourModel(
    double[] start,
    Visit[] services,
    Visit[] ends,
    double[] strain,
    int makespanSlot,
    double makespanWeight,
    boolean isShared) {}
