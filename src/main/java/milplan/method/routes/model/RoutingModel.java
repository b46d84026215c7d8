package milplan.method.routes.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import milplan.limit.WorkMeter;
import milplan.method.routes.structure.DisjointSets;
import milplan.method.routes.structure.Operation;
import milplan.method.routes.structure.Quota;
import milplan.method.routes.structure.Request;
import milplan.method.routes.structure.RoutingProblem;
import milplan.task.Action;
import milplan.task.Condition;

/**
 * A routing problem, split into tours that share no variable. A plan is its tours one after the
 * other, so each can be changed and simulated alone.
 */
public final class RoutingModel {
  private static final long TICKS_PER_ACTION = 2500;

  /** One way to serve a request, all within one tour. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Way(int tour, Visit[] visits) {}

  private final RoutingProblem problem;
  private final Dependencies variables;
  private final WorkMeter meter;

  /** Of the variables, and of one more element for all that is linked to none. */
  private final DisjointSets components;

  private final Map<Operation, IntList> links = new HashMap<>();
  private final Map<Integer, Integer> tourOfComponent = new LinkedHashMap<>();
  private final List<TourCompiler> compilers = new ArrayList<>();
  private final List<TourModel> tours;
  private final Way[][] ways;

  public RoutingModel(RoutingProblem problem, WorkMeter meter) {
    this.problem = problem;
    this.meter = meter;
    variables = new Dependencies(problem, meter);
    components = new DisjointSets(variables.count() + 1);
    joinComponents();
    ways = new Way[problem.requests().size()][];
    for (int request = 0; request < ways.length; request++) {
      ways[request] = compile(request);
    }
    for (Condition part : problem.ending()) {
      compilers.get(tour(variables.links(part))).endWith(part);
    }
    tours = compilers.stream().map(it -> it.model(compilers.size())).toList();
  }

  public List<TourModel> tours() {
    return tours;
  }

  public List<Request> requests() {
    return problem.requests();
  }

  public List<Quota> quotas() {
    return problem.quotas();
  }

  public Way[] ways(int request) {
    return ways[request];
  }

  private void joinComponents() {
    for (List<Action> moves : problem.moves()) {
      meter.spend(TICKS_PER_ACTION * moves.size());
      moves.forEach(move -> join(variables.links(move)));
    }
    problem.services().forEach(service -> join(links(List.of(service))));
    problem.ending().forEach(part -> join(variables.links(part)));
    IntList anchors = new IntArrayList();
    for (Request request : problem.requests()) {
      request.ways().forEach(way -> join(links(way)));
      anchors.add(request.ways().isEmpty() ? 0 : component(links(request.ways().get(0))));
    }
    // Requests can be kept in order only within one tour.
    BitSet ordered = new BitSet();
    for (int later = 0; later < anchors.size(); later++) {
      for (int earlier : requests().get(later).predecessors().stream().toArray()) {
        components.union(anchors.getInt(earlier), anchors.getInt(later));
        ordered.set(earlier);
        ordered.set(later);
      }
    }
    for (int request : ordered.stream().toArray()) {
      for (List<Operation> way : requests().get(request).ways()) {
        components.union(component(links(way)), anchors.getInt(request));
      }
    }
  }

  private void join(IntList linked) {
    linked.forEach(variable -> components.union(variable, linked.getInt(0)));
  }

  private int component(IntList linked) {
    return components.find(linked.isEmpty() ? variables.count() : linked.getInt(0));
  }

  private IntList links(List<Operation> operations) {
    IntList linked = new IntArrayList();
    operations.forEach(it -> linked.addAll(links.computeIfAbsent(it, this::linksOfVariants)));
    meter.spend(200 + 20L * linked.size());
    return linked;
  }

  private IntList linksOfVariants(Operation operation) {
    meter.spend(TICKS_PER_ACTION * operation.variants().size());
    return IntArrayList.toList(
        operation.variants().stream()
            .flatMapToInt(action -> variables.links(action).intStream())
            .distinct());
  }

  private int tour(IntList linked) {
    return tourOfComponent.computeIfAbsent(
        component(linked),
        component -> {
          List<Operation> services =
              problem.services().stream()
                  .filter(service -> component(links(List.of(service))) == component)
                  .toList();
          compilers.add(new TourCompiler(problem, variables, services, meter));
          return compilers.size() - 1;
        });
  }

  private Way[] compile(int request) {
    List<Way> compiled = new ArrayList<>();
    Map<List<Object>, Visit> visits = new HashMap<>();
    for (List<Operation> way : problem.requests().get(request).ways()) {
      int tour = tour(links(way));
      Visit[] sequence = new Visit[way.size()];
      for (int at = 0; at < sequence.length; at++) {
        Operation operation = way.get(at);
        sequence[at] =
            visits.computeIfAbsent(
                List.of(tour, operation), it -> compilers.get(tour).visit(request, operation));
      }
      compiled.add(new Way(tour, sequence));
    }
    return compiled.toArray(Way[]::new);
  }
}
