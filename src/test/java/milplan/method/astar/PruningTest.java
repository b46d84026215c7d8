package milplan.method.astar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import milplan.limit.Deadline;
import milplan.limit.WorkMeter;
import milplan.math.Rational;
import milplan.method.astar.abstraction.PatternDatabases;
import milplan.proof.Proofs;
import milplan.proof.Standing;
import milplan.search.heuristic.Heuristic;
import milplan.search.heuristic.LandmarkCut;
import milplan.search.pruning.PruningRules;
import milplan.search.pruning.Resources;
import milplan.search.pruning.StubbornSets;
import milplan.search.space.Compilation;
import milplan.search.space.Priced;
import milplan.search.space.Space;
import milplan.task.State;
import milplan.task.Task;
import milplan.testing.Exhaustive;
import milplan.testing.RandomTasks;
import milplan.testing.Runs;
import milplan.testing.SearchTasks;
import milplan.testing.Shape;
import milplan.testing.TaskBuilder;
import org.junit.jupiter.api.Test;

class PruningTest {
  private static Optional<Rational> optimumFrom(Task task, State state) {
    return Exhaustive.optimum(
        new Task(task.facts(), task.fluents(), task.actions(), state, task.goal(), Rational.ZERO));
  }

  private static void assertSolved(Task task, Standing standing, int seed) {
    assertThat(standing.isSettled()).as("seed %d", seed).isTrue();
    assertThat(standing.plan().map(Standing.Plan::cost))
        .as("seed %d", seed)
        .isEqualTo(Exhaustive.optimum(task));
  }

  @Test
  void everySearchKeepsTheOptimumUnderSymmetryAndDominance() {
    Set<Integer> generatorCounts = new HashSet<>();
    for (int seed = 0; seed < 18; seed++) {
      Task task = SearchTasks.couriers(seed);
      Priced priced = SearchTasks.priced(task).orElseThrow();
      PruningRules pruning = PruningRules.of(priced);
      assertThat(pruning.resources().isEmpty()).isFalse();
      generatorCounts.add(pruning.orbits().generatorCount());
      Heuristic heuristic =
          seed % 3 == 0 ? new PatternDatabases(priced, 50, 0.01) : Heuristic.BLIND;
      LandmarkCut landmarks =
          seed % 3 == 1 ? new LandmarkCut(priced.space(), priced.floors()) : null;
      Proofs known = Runs.proofs(task);
      new AStar(priced, heuristic, landmarks, pruning).run(known, Long.MAX_VALUE);
      assertSolved(task, known.standing(), seed);
    }
    assertThat(generatorCounts).contains(0, 1, 2);
  }

  @Test
  void aRicherStateIsNeverFurtherFromTheGoal() {
    int pairs = 0;
    for (int seed = 0; seed < 1500; seed++) {
      Optional<Priced> priced =
          SearchTasks.priced(
              seed < 3
                  ? SearchTasks.couriers(seed)
                  : RandomTasks.of(seed, Shape.nonNegativeCosts()));
      if (priced.isPresent()) {
        pairs += checkDominatedPairs(priced.get().space(), seed);
      }
    }
    assertThat(pairs).isGreaterThan(50);
  }

  private static int checkDominatedPairs(Space space, int seed) {
    Resources resources = new Resources(space);
    List<State> states =
        resources.isEmpty()
            ? List.of()
            : Exhaustive.states(space.task()).stream().limit(60).toList();
    int pairs = 0;
    for (State rich : states) {
      for (State poor : states) {
        if (pairs < 4
            && !rich.equals(poor)
            && resources.dominates(space.layout().pack(rich), space.layout().pack(poor))) {
          pairs++;
          optimumFrom(space.task(), poor)
              .ifPresent(
                  cost ->
                      assertThat(optimumFrom(space.task(), rich).orElseThrow())
                          .as("seed %d", seed)
                          .isLessThanOrEqualTo(cost));
        }
      }
    }
    return pairs;
  }

  @Test
  void aClockWithWaitingAndLateFeesIsAResourceUnlessBeingEarlyCosts() {
    TaskBuilder visits =
        TaskBuilder.init("now = 0")
            .action("walk", "now <= 8", "now += 2, cost 0")
            .action("open", "!opened", "opened")
            .when("now < 3", "now := 3")
            .action("call", "opened & !called", "called")
            .when("now > 4", "cost 2*now - 7");
    Space space = SearchTasks.priced(visits.goal("called")).orElseThrow().space();
    assertThat(checkDominatedPairs(space, 0)).isPositive();

    Task early = visits.when("now < 4", "cost 5").goal("called");
    assertThat(new Resources(SearchTasks.priced(early).orElseThrow().space()).isEmpty()).isTrue();
  }

  @Test
  void aStockAndItsRoomAreNotResources() {
    Task task =
        TaskBuilder.init("stock = 0, room = 5")
            .action("fill", "room >= 1", "stock += 1, room -= 1")
            .action("drain", "stock >= 1", "stock -= 1, room += 1, used")
            .goal("used");
    assertThat(new Resources(SearchTasks.priced(task).orElseThrow().space()).isEmpty()).isTrue();
  }

  @Test
  void independentPartsAddUpToTheOptimum() {
    Set<Integer> partCounts = new HashSet<>();
    Set<Boolean> solvable = new HashSet<>();
    for (int seed = 0; seed < 100; seed++) {
      Task task = SearchTasks.dials(seed);
      partCounts.add(Components.of(task, new WorkMeter(Deadline.never())).size());
      Proofs known = Runs.proofs(task);
      if (seed % 2 == 0) {
        Exhaustive.shortestPlan(task, task.initial()).ifPresent(plan -> known.offer(plan));
      }
      WorkMeter meter = WorkMeter.unlimited();
      OptimalSearch search = new OptimalSearch(task, Compilation.of(task, meter), meter);
      Rational optimum = Exhaustive.optimum(task).orElse(Rational.of(1000));
      while (search.stride(known, meter.ticks() + 1)) {
        assertThat(known.lowerBound().orElse(optimum)).isLessThanOrEqualTo(optimum);
      }
      assertSolved(task, known.standing(), seed);
      solvable.add(known.bestCost().isPresent());
    }
    assertThat(partCounts).containsExactlyInAnyOrder(2, 3);
    assertThat(solvable).hasSize(2);
  }

  @Test
  void aStubbornSetHoldsTheFirstActionOfAnOptimalPlan() {
    int reduced = 0;
    for (int seed = 0; seed < 1500; seed++) {
      Task task =
          seed % 2 == 0 ? SearchTasks.workshop(seed) : RandomTasks.of(seed, Shape.positiveCosts());
      reduced +=
          SearchTasks.priced(task).filter(it -> checkStubbornSet(it.space())).isPresent() ? 1 : 0;
    }
    assertThat(reduced).isGreaterThan(100);
  }

  /** Returns whether an action was left out. */
  private static boolean checkStubbornSet(Space space) {
    Task task = space.task();
    int[] actions = new int[space.actionCount()];
    int count = space.applicable(space.initial(), actions);
    int kept =
        space.goal().holds(space.initial())
            ? count
            : new StubbornSets(space).reduce(space.initial(), actions, count);
    if (kept < count) {
      Optional<Rational> best =
          Arrays.stream(actions, 0, kept)
              .mapToObj(task.actions()::get)
              .flatMap(
                  first ->
                      optimumFrom(task, task.initial().after(first))
                          .map(first.cost(task.initial())::plus)
                          .stream())
              .min(Comparator.naturalOrder());
      assertThat(best).as("%s", task).isEqualTo(optimumFrom(task, task.initial()));
    }
    return kept < count;
  }
}
