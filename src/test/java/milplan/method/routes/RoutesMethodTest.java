package milplan.method.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.List;
import java.util.SplittableRandom;
import milplan.limit.Deadline;
import milplan.limit.WorkMeter;
import milplan.math.Rational;
import milplan.method.astar.OptimalSearch;
import milplan.method.routes.model.RoutingModel;
import milplan.method.routes.structure.RoutingProblem;
import milplan.proof.Standing;
import milplan.search.space.Compilation;
import milplan.task.Task;
import milplan.testing.RandomTasks;
import milplan.testing.Runs;
import milplan.testing.Shape;
import milplan.testing.TaskBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RoutesMethodTest {
  private static final int SEEDS = Integer.getInteger("seeds", 2);
  private static final WorkMeter METER = WorkMeter.unlimited();

  @ParameterizedTest
  @EnumSource(Wording.class)
  void findsTheOptimumOfASmallTask(Wording wording) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Task task = wording.task(seed, 4);
      assertThat(routes(task, 0.03).cost()).as("seed " + seed).contains(optimal(task).cost());
    }
  }

  @ParameterizedTest
  @EnumSource(Wording.class)
  void whatItSimulatesIsWhatThePlanCosts(Wording wording) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Task task = wording.task(seed, 6);
      Annealing search = new Annealing(emptyTours(model(task)), METER);
      for (int step = 0; step < 100; step++) {
        search.step(0.1);
      }
      assertThat(task.costOf(task.withHelpers(search.best().actions())))
          .as("seed " + seed)
          .contains(task.initialCost().plus(Rational.of(Math.round(search.bestCost()))));
    }
  }

  @ParameterizedTest
  @CsvSource({"FETCHING_ON_A_SPARSE_MAP, 4, 2", "MAKESPAN, 4, 2", "TWO_MACHINES_IN_A_ROW, 8, 1"})
  void onlyWhatInteractsSharesATour(Wording wording, int requests, int tours) {
    RoutingModel model = model(wording.task(0, 4));
    assertThat(model.requests()).hasSize(requests);
    assertThat(model.tours()).hasSize(tours);
  }

  @ParameterizedTest
  @EnumSource(names = {"HIRING_AND_RELOADING", "FETCHING_ON_A_SPARSE_MAP", "SOFT_GOALS"})
  void takesOverThePlanOfAnotherMethod(Wording wording) {
    Task task = wording.task(0, 4);
    Standing.Plan plan = optimal(task);
    TourSet tours = PlanImport.of(model(task), plan.actions(), METER).orElseThrow();
    assertThat(task.costOf(task.withHelpers(tours.actions()))).contains(plan.cost());
  }

  @Test
  void anInsertionBringsTheServicesThatItNeeds() {
    Task task = Wording.HIRING_AND_RELOADING.task(0, 4);
    TourSet tours = emptyTours(model(task));
    new CheapestInsertion(tours, new SplittableRandom(1), METER)
        .insert(0, tour -> true, 1000, 1000);
    assertThat(tours.actions().stream().map(action -> action.name().symbol()))
        .containsOnlyOnce("hire", "reload", "pump");
  }

  @Test
  void keepingASetUpIsTheSameWayAsChangingToIt() {
    RoutingModel model = model(Wording.SET_UPS_THAT_JOBS_SHARE.task(0, 4));
    assertThat(model.ways(0)).hasSameSizeAs(model.tours());
  }

  @Test
  void repeatsExactly() {
    Task task = Wording.LATENESS.task(0, 8);
    assertThat(routes(task, 0.02).plan()).isPresent().isEqualTo(routes(task, 0.02).plan());
  }

  @Test
  void endsAtOnceWithoutRequests() {
    Task task =
        TaskBuilder.init("x = 0")
            .action("up", "", "x += 1")
            .action("down", "", "x -= 1")
            .goal("x = 9");
    assertThat(RoutingProblem.of(task, METER)).isEmpty();
  }

  @Test
  void endsOnAnyTask() {
    for (int seed = 0; seed < 15 * SEEDS; seed++) {
      Task task = RandomTasks.of(seed, Shape.values());
      RoutesMethod method = new RoutesMethod(task, WorkMeter.upTo(5, Deadline.never()));
      assertThatCode(() -> method.run(Runs.proofs(task)))
          .as("seed " + seed)
          .doesNotThrowAnyException();
    }
  }

  private static Standing routes(Task task, double work) {
    return Runs.alone(task, meter -> new RoutesMethod(task, meter), work);
  }

  private static Standing.Plan optimal(Task task) {
    Standing standing =
        Runs.alone(task, meter -> new OptimalSearch(task, Compilation.of(task, meter), meter), 20);
    assertThat(standing.isOptimal()).isTrue();
    return standing.plan().orElseThrow();
  }

  private static RoutingModel model(Task task) {
    return new RoutingModel(RoutingProblem.of(task, METER).orElseThrow(), METER);
  }

  private static TourSet emptyTours(RoutingModel model) {
    TourSet tours = new TourSet(model, METER);
    for (int tour = 0; tour < tours.tours.length; tour++) {
      assertThat(tours.start(tour, List.of())).isTrue();
    }
    return tours;
  }
}
