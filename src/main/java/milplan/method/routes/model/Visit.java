package milplan.method.routes.model;

import java.util.ArrayList;
import java.util.List;
import milplan.task.Action;
import org.jspecify.annotations.Nullable;

/** An element of a tour: a vehicle goes to a stop by the shortest path, and acts there. */
public final class Visit {
  /** In place of a request: a service, which is passed over where it does not apply. */
  public static final int SERVICE = -1;

  /** In place of a request: a part of the goal, which stays at the end of its tour. */
  public static final int END = -2;

  /** The slot of the vehicle of a visit that needs none. It always holds place 0. */
  public static final int NO_VEHICLE = 0;

  /**
   * Where a visit happens.
   *
   * @param slot the one that holds its vehicle's place
   * @param exit where the vehicle is afterwards
   */
  record Site(int slot, RoadMap.Approach approach, int exit) {
    static final Site ANYWHERE =
        new Site(NO_VEHICLE, new RoadMap.Approach(new double[1], new Transition[1]), 0);
  }

  public final int request;
  public final int slot;
  public final int exit;

  /** An estimate of its cost, beyond {@link #length}. */
  public final double price;

  /** A hash of the slots that it touches. Visits whose hashes share no bit can change places. */
  public final long footprint;

  final double[] lengths;
  final @Nullable Transition[] moves;

  /** By origin, if the action is a drive too. Otherwise there is one. */
  final @Nullable Transition[] transitions;

  /** The other vehicles that must come. */
  final Site[] escorts;

  /** Whether the action is repeated for as long as it applies. */
  final boolean repeats;

  Visit(
      int request,
      List<Site> sites,
      @Nullable Transition[] transitions,
      double price,
      long footprint,
      boolean repeats) {
    Site site = sites.isEmpty() ? Site.ANYWHERE : sites.get(0);
    this.request = request;
    slot = site.slot;
    exit = site.exit;
    lengths = site.approach.lengths();
    moves = site.approach.moves();
    escorts = sites.stream().skip(1).toArray(Site[]::new);
    this.transitions = transitions;
    this.price = price;
    this.footprint = footprint;
    this.repeats = repeats;
  }

  /** An estimate of the cost of coming from this place. */
  public double length(int origin) {
    return lengths[origin];
  }

  /** Whether a sum of lengths includes one for which there is no path. */
  public static boolean isImpossible(double length) {
    return length > RoadMap.NO_PATH / 2;
  }

  public boolean isRepeated() {
    return repeats;
  }

  /** The actions of which it applies one. */
  public List<Action> actions() {
    List<Action> actions = new ArrayList<>();
    for (Transition transition : transitions) {
      if (transition != null && transition.action != null) {
        actions.add(transition.action);
      }
    }
    return actions;
  }
}
