package milplan.counting.cut;

import static milplan.testing.Relaxations.assertAdmitsPlans;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import milplan.analysis.Scope;
import milplan.counting.CountsModel;
import milplan.counting.Cuts;
import milplan.counting.Division;
import milplan.counting.FirstUses;
import milplan.limit.Deadline;
import milplan.math.Linear;
import milplan.milp.Backend;
import milplan.milp.Outcome;
import milplan.milp.Solver;
import milplan.milp.ortools.OrToolsSolver;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Task;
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
          CountsModel counts = new CountsModel(scope, List.of(), Division.NONE, new Cuts());
          List<Linear> slacks =
              Stream.generate(() -> cuts.apply(counts, random))
                  .limit(CUTS)
                  .flatMap(cut -> cut.flatMap(it -> it.slackIn(counts)).stream())
                  .toList();
          slacks.forEach(slack -> counts.model().atLeast(slack, Linear.ZERO, () -> "cut"));
          return slacks.isEmpty() ? Optional.empty() : Optional.of(counts);
        },
        true);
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
