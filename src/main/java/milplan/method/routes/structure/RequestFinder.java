package milplan.method.routes.structure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import milplan.limit.WorkMeter;
import milplan.method.routes.structure.Objectives.Objective;
import milplan.task.Condition;
import milplan.task.Condition.Literal;
import milplan.task.Update;

/**
 * Turns objectives into requests, by regression through their needs. A need of one objective alone
 * is met within its ways, or by an earlier request. A need that several share is left to services.
 */
final class RequestFinder {
  private static final int MOST_WAYS = 256;
  private static final int MOST_NESTED_NEEDS = 500;
  private static final long TICKS_PER_OPERATION = 1000;

  private final NeedGraph graph;
  private final Vehicles vehicles;
  private final WorkMeter meter;
  private final Map<Condition, Objective> goals = new HashMap<>();

  /** By need: how many objectives have it. */
  private final Map<Literal, Integer> users = new HashMap<>();

  /** The position of the request that achieves a condition; −1 while it is being made. */
  private final Map<Condition, Integer> positions = new HashMap<>();

  private final List<Request> requests = new ArrayList<>();
  private int depth;

  /** What moves require counts as shared. */
  RequestFinder(
      List<Objective> objectives,
      Set<Literal> ofMoves,
      NeedGraph graph,
      Vehicles vehicles,
      WorkMeter meter) {
    this.graph = graph;
    this.vehicles = vehicles;
    this.meter = meter;
    objectives.stream().filter(Objective::isMandatory).forEach(it -> goals.put(it.condition(), it));
    List<Objective> kept = withoutSideEffects(objectives);
    goals.values().retainAll(new HashSet<>(kept));
    for (Objective objective : kept) {
      Set<Literal> needs = new HashSet<>();
      regress(objective.achievers(), needs, new HashSet<>());
      needs.forEach(need -> users.merge(need, 1, Integer::sum));
    }
    ofMoves.forEach(need -> users.put(need, Integer.MAX_VALUE));
    kept.forEach(this::position);
  }

  /** Predecessors come first. */
  List<Request> requests() {
    return requests;
  }

  /** A job without a request counts as done, since it is done on the way to another. */
  Quota quota(Supply supply) {
    double[] amounts = new double[requests.size()];
    double demand = supply.demand().doubleValue();
    for (Map.Entry<Condition, Supply.Job> job : supply.jobs().entrySet()) {
      Integer position = positions.get(job.getKey());
      if (position == null) {
        demand -= job.getValue().amount().doubleValue();
      } else {
        amounts[position] = job.getValue().amount().doubleValue();
      }
    }
    return new Quota(demand, amounts);
  }

  /** Whether the order of the operations and of the requests makes sure of this need. */
  boolean isEnsured(Literal need) {
    return goals.containsKey(need) || isOwn(need);
  }

  private boolean isOwn(Literal need) {
    return users.getOrDefault(need, 0) == 1;
  }

  /** Leaves out each objective that is achieved on the way to another. */
  private List<Objective> withoutSideEffects(List<Objective> objectives) {
    Map<Operation, BitSet> usedBy = new HashMap<>();
    for (int at = 0; at < objectives.size(); at++) {
      Set<Operation> used = new HashSet<>();
      regress(objectives.get(at).achievers(), new HashSet<>(), used);
      for (Operation operation : used) {
        usedBy.computeIfAbsent(operation, it -> new BitSet()).set(at);
      }
    }
    BitSet kept = new BitSet();
    kept.set(0, objectives.size());
    for (int at = objectives.size() - 1; at >= 0; at--) {
      Objective objective = objectives.get(at);
      BitSet others = (BitSet) kept.clone();
      others.clear(at);
      objective.achievers().forEach(it -> others.and(usedBy.getOrDefault(it, others)));
      if (others.stream().anyMatch(it -> objectives.get(it).penalty() >= objective.penalty())) {
        kept.clear(at);
      }
    }
    return kept.stream().mapToObj(objectives::get).toList();
  }

  private void regress(List<Operation> achievers, Set<Literal> needs, Set<Operation> used) {
    List<Operation> open = new ArrayList<>(achievers);
    while (!open.isEmpty()) {
      Operation operation = open.remove(open.size() - 1);
      meter.spend(TICKS_PER_OPERATION);
      used.add(operation);
      for (Literal need : graph.needs(operation)) {
        if (!goals.containsKey(need) && needs.add(need)) {
          open.addAll(graph.earliestAchievers(need));
        }
      }
    }
  }

  private int position(Objective objective) {
    Integer known = positions.putIfAbsent(objective.condition(), -1);
    if (known != null) {
      return known;
    }
    depth++;
    BitSet predecessors = new BitSet();
    for (Literal need : graph.needs(objective.achievers().get(0))) {
      if (objective.isMandatory() && isStage(need, objective.achievers())) {
        goals.put(need, new Objective(need, graph.earliestAchievers(need), 1, objective.penalty()));
      }
    }
    List<List<Operation>> ways = ways(objective.achievers(), predecessors);
    int group = requests.size();
    for (int copy = 0; copy < objective.copies(); copy++) {
      requests.add(new Request(ways, objective.penalty(), predecessors, group));
    }
    positions.put(objective.condition(), group);
    depth--;
    return group;
  }

  private List<List<Operation>> ways(List<Operation> achievers, BitSet predecessors) {
    List<List<Operation>> ways = new ArrayList<>();
    depth++;
    for (Operation last : achievers) {
      meter.spend(TICKS_PER_OPERATION);
      if (ways.size() < MOST_WAYS && depth < MOST_NESTED_NEEDS) {
        List<List<Operation>> starts = List.of(List.of());
        for (Literal need : graph.needs(last)) {
          Objective earlier = goals.get(need);
          if (earlier != null) {
            starts = follow(position(earlier), predecessors) ? starts : List.of();
          } else if (isOwn(need)) {
            starts = joined(starts, ways(graph.earliestAchievers(need), predecessors));
          }
        }
        ways.addAll(joined(starts, List.of(List.of(last))));
      }
    }
    depth--;
    return ways;
  }

  /** Returns false if that would close a cycle. */
  private boolean follow(int earlier, BitSet predecessors) {
    if (earlier >= 0) {
      predecessors.set(earlier);
      predecessors.or(requests.get(earlier).predecessors());
    }
    return earlier >= 0;
  }

  private List<List<Operation>> joined(List<List<Operation>> starts, List<List<Operation>> ends) {
    List<List<Operation>> joined = new ArrayList<>();
    for (List<Operation> start : starts) {
      for (int at = 0; at < ends.size() && joined.size() < MOST_WAYS; at++) {
        Set<Operation> both = new LinkedHashSet<>(start);
        both.addAll(ends.get(at));
        meter.spend(100L * both.size());
        joined.add(List.copyOf(both));
      }
    }
    return joined;
  }

  /**
   * Whether the need can be a request of its own, like an operation in a job shop. All the
   * achievers have it, and nothing is carried or held from the one to the other.
   */
  private boolean isStage(Literal need, List<Operation> later) {
    List<Operation> earlier = graph.earliestAchievers(need);
    return isOwn(need)
        && !goals.containsKey(need)
        && !earlier.isEmpty()
        && later.stream().allMatch(it -> it.required().contains(need))
        && !isOnOneVehicle(earlier, later)
        && earlier.stream().noneMatch(it -> givesBack(later.get(0), it, need));
  }

  private boolean isOnOneVehicle(List<Operation> earlier, List<Operation> later) {
    return vehiclesOf(earlier.get(0))
        .anyMatch(
            vehicle ->
                Stream.concat(earlier.stream(), later.stream())
                    .allMatch(it -> vehiclesOf(it).anyMatch(other -> other == vehicle)));
  }

  private IntStream vehiclesOf(Operation operation) {
    return operation.first().precondition().conjuncts().stream()
        .filter(vehicles::isPlace)
        .mapToInt(place -> vehicles.of(((Literal) place).fact()));
  }

  private static boolean givesBack(Operation later, Operation earlier, Literal need) {
    return earlier.achieved().stream()
            .anyMatch(it -> !it.equals(need) && later.achieved().contains(it.negate()))
        || earlier.first().effect().updates().stream()
            .map(it -> new Update(it.fluent(), it.change().negate()))
            .anyMatch(later.first().effect().updates()::contains);
  }
}
