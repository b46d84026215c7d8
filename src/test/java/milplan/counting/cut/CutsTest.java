package milplan.counting.cut;

import static milplan.testing.Relaxations.assertAdmitsPlans;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import milplan.analysis.Scope;
import milplan.counting.CountsModel;
import milplan.counting.Cuts;
import milplan.counting.Division;
import milplan.counting.FirstUses;
import milplan.counting.projection.Projection;
import milplan.counting.solve.CountingSolver;
import milplan.limit.Deadline;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.method.flows.Patterns;
import milplan.method.flows.Projections;
import milplan.milp.Backend;
import milplan.milp.Outcome;
import milplan.milp.Solver;
import milplan.milp.ortools.OrToolsSolver;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.State;
import milplan.task.Task;
import milplan.testing.Exhaustive;
import milplan.testing.Rewritings;
import milplan.testing.Runs;
import milplan.testing.TaskBuilder;
import org.junit.jupiter.api.Test;

/** Every cut holds for every plan, however it is chosen, and each kind cuts something off. */
class CutsTest {
  private static final int CUTS = 40;
  private static final Solver SOLVER = new OrToolsSolver(Backend.AUTO);

  @Test
  void anyLandmarkAdmitsEveryPlan() {
    assertAnyCutAdmitsPlans(
        (counts, random) -> {
          BitSet set = subset(openNeeds(counts), random);
          BitSet counted = new BitSet();
          counts
              .scope()
              .task()
              .actions()
              .forEach(action -> counted.set(action.id(), random.nextBoolean()));
          Set<Condition> members = counts.firstUses().open().conditions(set);
          return any(set.stream().boxed().toList(), random)
              .map(
                  target ->
                      new Landmark(
                          counts.firstUses().open().needs().condition(target), members, counted));
        });
  }

  @Test
  void anyCapacityAdmitsEveryPlan() {
    assertAnyCutAdmitsPlans(
        (counts, random) ->
            anyCarrier(counts, random).flatMap(carrier -> anyCapacity(counts, carrier, random)));
  }

  @Test
  void anyDeliveryAdmitsEveryPlan() {
    assertAnyCutAdmitsPlans(
        (counts, random) ->
            anyCarrier(counts, random).flatMap(carrier -> anyDelivery(counts, carrier, random)));
  }

  @Test
  void anyTripsAdmitEveryPlan() {
    assertAnyCutAdmitsPlans(CutsTest::anyTrips);
  }

  @Test
  void anyTripsOfFlowsAdmitAPlanThatIsNoDearer() {
    assertAdmitsPlans(
        (scope, random) -> {
          CountingSolver solver = new CountingSolver(scope, Runs.settings(Backend.AUTO));
          Projections graphs = new Projections(solver, scope, new Projections.Memory(solver));
          List<Projection> agents = new Patterns(scope).agents(graphs.contracted(300), 0.1);
          CountsModel counts = new CountsModel(scope, agents, Division.NONE, new Cuts());
          return withCuts(counts, () -> anyTrips(counts, random))
              .filter(unused -> !agents.isEmpty());
        },
        false);
  }

  @Test
  void tripsSeeThatThreeSacksInTwosTakeTwoTrips() {
    Task task =
        roads("at0, load = 0, mill = 0, inn = 0", "0-1:10 1-0:10 1-2:1 2-1:1")
            .action("pick", "at0 & load <= 1", "load += 1")
            .action("mill", "at1 & load >= 1", "load -= 1, mill += 1")
            .action("inn", "at2 & load >= 1", "load -= 1, inn += 1")
            .goal("mill >= 2 & inn >= 1 & at0");
    for (int seed = 0; seed < 4; seed++) {
      assertThat(linearBounds(Rewritings.of(task, seed))).as("rewriting %d", seed).endsWith(48L);
    }
  }

  @Test
  void aLandmarkSeesThatACircleOfTownsMustBeEntered() {
    Task task =
        roads("at0", "0-1:9 1-2:1 2-1:1 0-3:1")
            .action("look", "at2", "seen")
            .action("wave", "at1", "waved")
            .goal("seen & waved");
    assertThat(linearBounds(task)).containsExactly(4L, 12L);
  }

  @Test
  void aCapacitySeesThatTwoSacksTakeTwoTrips() {
    Task task =
        roads("at0, load = 0, stored = 0", "0-1:5 1-0:5")
            .action("pick", "at1 & load <= 0", "load += 1")
            .action("drop", "at0 & load >= 1", "load -= 1, stored += 1")
            .goal("stored >= 2");
    assertThat(linearBounds(task)).endsWith(24L).first().isEqualTo(9L);
  }

  @Test
  void aDeliverySeesThatOneRoundOfARingIsTooFew() {
    Task task =
        roads("at0, lies", "0-1:5 1-2:5 2-0:5")
            .action("take", "at2 & lies", "!lies, aboard")
            .action("leave", "at1 & aboard", "!aboard, done")
            .goal("done & at0");
    assertThat(linearBounds(task)).endsWith(32L);
  }

  /** Roads are written as "from-to:cost". */
  private static TaskBuilder roads(String init, String roads) {
    TaskBuilder task = TaskBuilder.init(init);
    for (String road : roads.split(" ", -1)) {
      task.action(
          "go " + road.substring(0, 3),
          "at" + road.charAt(0),
          "!at%c, at%c, cost %s".formatted(road.charAt(0), road.charAt(2), road.substring(4)));
    }
    return task;
  }

  /** The distinct optima of the linear relaxation, rounded, until no cut is broken. */
  private static List<Long> linearBounds(Task task) {
    CountsModel counts = new CountsModel(Scope.of(task), List.of(), Division.NONE, new Cuts());
    List<Long> bounds = new ArrayList<>();
    try (Solver.Series series = SOLVER.series()) {
      Outcome outcome;
      do {
        outcome =
            series.solve(
                counts.model().linearRelaxation(), Solver.Effort.unlimited(Deadline.never()));
        bounds.add(
            Math.round(
                outcome
                    .solution()
                    .orElseThrow()
                    .valueOf(counts.model().objective())
                    .doubleValue()));
      } while (counts.cutRows().addBroken(outcome.solution().orElseThrow()));
    }
    return bounds.stream().distinct().toList();
  }

  private static void assertAnyCutAdmitsPlans(BiFunction<CountsModel, Random, Optional<Cut>> cuts) {
    assertAdmitsPlans(
        (scope, random) -> {
          CountsModel counts =
              new CountsModel(scope, List.of(), Division.NONE, exactKinds(scope.task()));
          return withCuts(counts, () -> cuts.apply(counts, random));
        },
        true);
  }

  private static Optional<CountsModel> withCuts(CountsModel counts, Supplier<Optional<Cut>> cuts) {
    List<Linear> slacks =
        Stream.generate(cuts)
            .limit(CUTS)
            .flatMap(cut -> cut.flatMap(it -> it.slackIn(counts)).stream())
            .toList();
    slacks.forEach(slack -> counts.model().atLeast(slack, Linear.ZERO, () -> "cut"));
    return slacks.isEmpty() ? Optional.empty() : Optional.of(counts);
  }

  /** Every fact as a kind, with the narrowest ranges that are true. */
  private static Cuts exactKinds(Task task) {
    Map<Integer, Map<Integer, Interval>> ranges = new TreeMap<>();
    for (State state : Exhaustive.states(task)) {
      for (int fact : state.trueFacts().stream().toArray()) {
        for (int fluent = 0; fluent < task.fluents().size(); fluent++) {
          ranges
              .computeIfAbsent(fact, key -> new TreeMap<>())
              .merge(fluent, Interval.point(state.value(fluent)), Interval::hull);
        }
      }
    }
    BitSet deleted = new BitSet();
    task.actions()
        .forEach(action -> action.effects().forEach(it -> it.deletes().forEach(deleted::set)));
    Cuts cuts = new Cuts();
    ranges.forEach((fact, given) -> cuts.addKind(new Kind(fact, !deleted.get(fact), given)));
    return cuts;
  }

  private static Optional<Cut> anyTrips(CountsModel counts, Random random) {
    Stop stops =
        Stop.union(counts.fleet().stops().stream().filter(stop -> random.nextInt(3) > 0).toList());
    List<Vehicle> vehicles = counts.fleet().vehicles();
    Set<Vehicle.Place> region =
        vehicles.stream()
            .flatMap(vehicle -> vehicle.places().stream())
            .filter(place -> stops.places().contains(place) == (random.nextInt(8) > 0))
            .collect(Collectors.toSet());
    return any(vehicles, random)
        .map(
            vehicle ->
                random.nextBoolean() ? vehicle.capacity() : Rational.of(1 + random.nextInt(6), 2))
        .map(size -> new Trips(stops.goals(), region, size));
  }

  private static Optional<Cut> anyCapacity(CountsModel counts, Carrier carrier, Random random) {
    List<Quantity> written =
        counts.scope().task().actions().stream().flatMap(Quantity::writtenBy).distinct().toList();
    return any(written, random)
        .map(
            quantity ->
                new Capacity(
                    carrier,
                    subset(carrier.places(), random),
                    random.nextBoolean() ? quantity : quantity.negate()));
  }

  private static Optional<Cut> anyDelivery(CountsModel counts, Carrier carrier, Random random) {
    List<Action> placed =
        counts.scope().task().actions().stream()
            .filter(action -> carrier.placeOf(action) != Carrier.ANYWHERE)
            .toList();
    return any(placed, random).flatMap(user -> anyDelivery(counts, carrier, user, random));
  }

  private static Optional<Cut> anyDelivery(
      CountsModel counts, Carrier carrier, Action user, Random random) {
    FirstUses firstUses = counts.firstUses();
    BitSet set = random.nextBoolean() ? new BitSet() : subset(openNeeds(counts), random);
    BitSet second = subset(carrier.places(), random);
    second.set(carrier.placeOf(user));
    return any(firstUses.open().needs().ofAction(user.id()), random)
        .map(
            need -> {
              set.set(need);
              return new Delivery(
                  carrier,
                  firstUses.open().needs().condition(need),
                  firstUses.open().conditions(set),
                  subset(carrier.places(), random),
                  user,
                  second);
            });
  }

  private static BitSet openNeeds(CountsModel counts) {
    BitSet open = new BitSet();
    counts.firstUses().open().stream().forEach(open::set);
    return open;
  }

  private static Optional<Carrier> anyCarrier(CountsModel counts, Random random) {
    return any(counts.scope().mutexes().groups(), random).map(Carrier::of);
  }

  private static <T> Optional<T> any(List<T> choices, Random random) {
    return choices.isEmpty()
        ? Optional.empty()
        : Optional.of(choices.get(random.nextInt(choices.size())));
  }

  private static BitSet subset(BitSet all, Random random) {
    BitSet some = new BitSet();
    all.stream().filter(member -> random.nextBoolean()).forEach(some::set);
    return some;
  }
}
