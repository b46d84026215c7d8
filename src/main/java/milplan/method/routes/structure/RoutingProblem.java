package milplan.method.routes.structure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
    List<Operation> services,
    Set<Condition> ensured,
    List<Condition> ending) {
  private static final int MOST_REQUESTS = 5000;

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
    RequestFinder finder = new RequestFinder(objectives.all(), graph, vehicles, meter);
    List<Request> requests = finder.requests();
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
    objectives.ending().forEach(read::add);

    List<Operation> services = new ArrayList<>();
    for (Operation operation : operations.all()) {
      if (!used.contains(operation)
          && read.areChangedBy(operation.first())
          && operation.achieved().stream().noneMatch(it -> concernsRequest(it, finder))) {
        services.add(operation);
      }
    }
    return Optional.of(
        new RoutingProblem(
            task, vehicles, operations.moves(), requests, services, ensured, objectives.ending()));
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
