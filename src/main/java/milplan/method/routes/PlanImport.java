package milplan.method.routes;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import milplan.limit.WorkMeter;
import milplan.method.routes.model.RoutingModel;
import milplan.method.routes.model.RoutingModel.Way;
import milplan.method.routes.model.Visit;
import milplan.task.Action;

/** Reads another method's plan as tours. It keeps the actions that are visits, in their order. */
final class PlanImport {
  private final RoutingModel model;
  private final WorkMeter meter;

  /** By action id: where in the plan it stands. */
  private final Int2ObjectMap<List<Integer>> positions = new Int2ObjectOpenHashMap<>();

  /** By position in the plan: its visit, and that visit's tour. */
  private final Visit[] visits;

  private final int[] tours;

  private PlanImport(RoutingModel model, List<Action> plan, WorkMeter meter) {
    this.model = model;
    this.meter = meter;
    visits = new Visit[plan.size()];
    tours = new int[plan.size()];
    Arrays.fill(tours, -1);
    meter.spend(200L * plan.size());
    for (int at = 0; at < plan.size(); at++) {
      positions.computeIfAbsent(plan.get(at).id(), id -> new ArrayList<>()).add(at);
    }
  }

  /** Requests that the plan serves in none of their ways are unserved. */
  static Optional<TourSet> of(RoutingModel model, List<Action> plan, WorkMeter meter) {
    return new PlanImport(model, plan, meter).read();
  }

  private Optional<TourSet> read() {
    TourSet solution = new TourSet(model, meter);
    for (int request = 0; request < solution.ways.length; request++) {
      Way[] ways = model.ways(request);
      for (int way = 0; way < ways.length && solution.ways[request] == TourSet.UNSERVED; way++) {
        solution.ways[request] = claim(ways[way]) ? way : TourSet.UNSERVED;
      }
    }
    for (int tour = 0; tour < solution.tours.length; tour++) {
      for (Visit service : model.tours().get(tour).services()) {
        for (int at : service.isRepeated() ? new int[0] : freePositions(service)) {
          visits[at] = service;
          tours[at] = tour;
        }
      }
      List<Visit> sequence = new ArrayList<>();
      for (int at = 0; at < visits.length; at++) {
        if (tours[at] == tour) {
          sequence.add(visits[at]);
        }
      }
      if (!solution.start(tour, sequence)) {
        return Optional.empty();
      }
    }
    return Optional.of(solution);
  }

  /** Marks the way's visits in the plan, if they are all there in order. */
  private boolean claim(Way way) {
    int[] found = new int[way.visits().length];
    for (int at = 0; at < found.length; at++) {
      int previous = at == 0 ? -1 : found[at - 1];
      found[at] =
          Arrays.stream(freePositions(way.visits()[at]))
              .filter(it -> it > previous)
              .min()
              .orElse(-1);
      if (found[at] < 0) {
        return false;
      }
    }
    for (int at = 0; at < found.length; at++) {
      visits[found[at]] = way.visits()[at];
      tours[found[at]] = way.tour();
    }
    return true;
  }

  private int[] freePositions(Visit visit) {
    List<Action> actions = visit.actions();
    meter.spend(600 + 60L * actions.size());
    return actions.stream()
        .flatMap(action -> positions.getOrDefault(action.id(), List.of()).stream())
        .mapToInt(Integer::intValue)
        .filter(at -> tours[at] < 0)
        .toArray();
  }
}
