package milplan.method.routes.structure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import milplan.limit.WorkMeter;
import milplan.search.space.VariableSet;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Condition.Literal;
import milplan.task.Effect;
import milplan.task.Task;

/**
 * A task read as a routing problem. The reading is a guess, so its solutions are only candidates.
 *
 * @param task without its helper actions
 * @param moves by vehicle
 * @param services operations that serve no request, and may be needed on the way, such as a refill
 * @param ensured required literals that hold wherever the requests keep their order
 * @param ending what must hold at the end, beside the requests
 */
public record RoutingProblem(
    Task task,
    Vehicles vehicles,
    List<List<Action>> moves,
    List<Request> requests,
    List<Quota> quotas,
    List<Operation> services,
    Set<Condition> ensured,
    List<Condition> ending) {
  private static final int MOST_REQUESTS = 1500;

  /** Nothing unless there are several requests, and a way for each that the goal needs. */
  public static Optional<RoutingProblem> of(Task whole, WorkMeter meter) {
    SoftGoals goals = SoftGoals.of(whole);
    Task task = goals.hard();
    Vehicles vehicles = new Vehicles(task, meter);
    Operations operations = Operations.of(task, vehicles, meter);
    NeedGraph graph = new NeedGraph(operations.all(), task.initial(), meter);
    Objectives objectives = new Objectives(goals, operations, graph, meter);
    if (objectives.all().size() > MOST_REQUESTS) {
      return Optional.empty();
    }
    RequestFinder finder =
        new RequestFinder(objectives.all(), operations.requiredByMoves(), graph, vehicles, meter);
    List<Request> requests = new ArrayList<>(finder.requests());
    if (requests.size() < 2
        || requests.size() > MOST_REQUESTS
        || requests.stream().anyMatch(it -> it.isMandatory() && it.ways().isEmpty())) {
      return Optional.empty();
    }

    Set<Operation> used = new LinkedHashSet<>();
    requests.forEach(request -> request.ways().forEach(used::addAll));
    Set<Condition> ensured = new HashSet<>();
    VariableSet read = VariableSet.none();
    for (Operation operation : used) {
      graph.needs(operation).stream().filter(finder::isEnsured).forEach(ensured::add);
      operation.variants().forEach(action -> addTested(action, read));
    }
    operations.moves().forEach(moves -> moves.forEach(action -> addTested(action, read)));
    ensured.removeAll(operations.requiredByMoves());
    List<Condition> ending = new ArrayList<>(objectives.ending());
    ending.removeIf(part -> closeWithRequest(part, requests, vehicles, operations));
    ending.forEach(read::add);

    List<Operation> services = new ArrayList<>();
    for (Operation operation : operations.all()) {
      if (!used.contains(operation)
          && read.areChangedBy(operation.first())
          && operation.achieved().stream().noneMatch(it -> concernsRequest(it, finder))) {
        services.add(operation);
      }
    }
    List<Quota> quotas = objectives.choices().stream().map(finder::quota).toList();
    return Optional.of(
        new RoutingProblem(
            task, vehicles, operations.moves(), requests, quotas, services, ensured, ending));
  }

  /**
   * Where only a request leads to a vehicle's last place, as in a tour that enters each town once,
   * it puts that request after the vehicle's others. Returns whether it has.
   */
  private static boolean closeWithRequest(
      Condition part, List<Request> requests, Vehicles vehicles, Operations operations) {
    if (!(part instanceof Literal place && vehicles.isPlace(place))) {
      return false;
    }
    int vehicle = vehicles.of(place.fact());
    Predicate<Action> arrives = action -> action.effect().adds().contains(place.fact());
    if (operations.moves().get(vehicle).stream().anyMatch(arrives)) {
      return false;
    }
    BitSet others = new BitSet();
    int closing = -1;
    for (int at = 0; at < requests.size(); at++) {
      Request request = requests.get(at);
      if (request.isMandatory()
          && request.ways().stream().allMatch(it -> arrives.test(it.get(it.size() - 1).first()))) {
        closing = at;
      } else if (request.ways().stream()
          .flatMap(List::stream)
          .anyMatch(it -> it.movedVehicle() == vehicle)) {
        others.set(at);
      }
    }
    if (closing >= 0) {
      Request last = requests.get(closing);
      others.or(last.predecessors());
      requests.set(closing, new Request(last.ways(), last.penalty(), others, last.group()));
    }
    return closing >= 0;
  }

  private static boolean concernsRequest(Literal literal, RequestFinder finder) {
    return finder.isEnsured(literal)
        || finder.isEnsured(new Literal(literal.fact(), !literal.positive()));
  }

  private static void addTested(Action action, VariableSet read) {
    read.add(action.precondition());
    for (Effect effect : action.effects()) {
      read.addCostInputs(effect);
    }
  }
}
