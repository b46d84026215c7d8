package milplan.counting.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import milplan.analysis.Footprint;
import milplan.analysis.Scope;
import milplan.counting.conflict.ConflictFinder;
import milplan.math.Rational;
import milplan.method.Method;
import milplan.method.Settings;
import milplan.method.counts.CountsMethod;
import milplan.method.flows.FlowsMethod;
import milplan.method.flows.Patterns;
import milplan.milp.Backend;
import milplan.proof.Standing;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.State;
import milplan.task.Task;
import milplan.testing.Exhaustive;
import milplan.testing.RandomTasks;
import milplan.testing.Rewritings;
import milplan.testing.Runs;
import milplan.testing.Shape;
import milplan.testing.TaskBuilder;
import org.junit.jupiter.api.Test;

/**
 * Each model proves, by itself, the optimum of tasks with the structure that one rule is for,
 * however the task is written.
 */
class StructuresTest {
  private static final int REWRITINGS = 4;

  private static Standing alone(Task task, BiFunction<Scope, Settings, Method> method) {
    return Runs.alone(
        task,
        meter ->
            method.apply(
                Scope.of(task).endingAtTheGoal().meteredBy(meter), Runs.settings(Backend.AUTO)),
        20);
  }

  private static void assertProves(Task task, BiFunction<Scope, Settings, Method> method) {
    Optional<Rational> optimum = Exhaustive.optimum(task);
    assertThat(alone(task, method).lowerBound()).isPresent().isEqualTo(optimum);
    for (int seed = 0; seed < REWRITINGS; seed++) {
      assertThat(alone(Rewritings.of(task, seed), method).lowerBound())
          .as("rewriting %d", seed)
          .isEqualTo(optimum);
    }
  }

  @Test
  void whatTheLastActionNeedsStillHoldsAtTheEnd() {
    assertProves(
        TaskBuilder.init("dye = 0, waste = 0, cloth = 0")
            .action("cheap", "dye <= 2", "dye += 1, waste += 1")
            .action("clean", "dye <= 2", "dye += 1, cost 5")
            .action("weave", "dye >= 1 & waste <= 2 & cloth <= 7", "dye -= 1, cloth += 1")
            .goal("cloth >= 6"),
        CountsMethod::new);
  }

  @Test
  void aValueThatIsNeededOnBothSidesTravelsTheWholeSpan() {
    assertProves(
        TaskBuilder.init("hook = 5, boat = 14")
            .action("up", "hook <= 9", "hook += 1")
            .action("down", "hook >= 1", "hook -= 1")
            .action("out", "boat <= 19", "boat += 1")
            .action("back", "boat >= 11", "boat -= 1")
            .action("fetch", "hook <= 1", "fetched")
            .action("pass", "hook >= boat", "passed")
            .goal("fetched & passed & hook = 5 & boat = 14"),
        (scope, settings) -> new CountsMethod(scope, Runs.without(settings, ConflictFinder.NAME)));
  }

  @Test
  void anOvenThatIsFullAfterEachBatchIsEmptiedInBetween() {
    Task task =
        TaskBuilder.init("heat = 0, bread = 0")
            .action("bake", "heat <= 4 & bread <= 9", "heat += 3, bread += 1")
            .action("scorch", "heat <= 4 & bread <= 0", "heat += 30")
            .action("vent", "heat >= 1", "heat := 0, cost 5")
            .goal("bread >= 7");
    assertThat(
            alone(
                    task,
                    (scope, settings) ->
                        new CountsMethod(scope, Runs.without(settings, ConflictFinder.NAME)))
                .lowerBound()
                .orElseThrow())
        .isLessThan(Exhaustive.optimum(task).orElseThrow());
    assertProves(task, CountsMethod::new);
  }

  @Test
  void aVanFetchesBeforeItDeliversAndCarriesOnlyWhatFits() {
    TaskBuilder ring = TaskBuilder.init("at0, sacks = 3, load = 0, stored = 0, letter");
    for (int town = 0; town < 4; town++) {
      ring.action(
          "go t" + town, "at" + town, "!at%d, at%d, cost 4".formatted(town, (town + 1) % 4));
    }
    ring.action("load", "at3 & sacks >= 1 & load <= 1", "sacks -= 1, load += 1")
        .action("unload", "at0 & load >= 1", "load -= 1, stored += 1")
        .action("collect", "at2 & letter", "!letter, bagged")
        .action("hand over", "at1 & bagged", "!bagged, read");
    BiFunction<Scope, Settings, Method> cutsAlone =
        (scope, settings) -> new CountsMethod(scope, Runs.without(settings, ConflictFinder.NAME));
    assertProves(ring.goal("stored >= 3"), cutsAlone);
    assertProves(ring.goal("read & at0"), cutsAlone);
  }

  @Test
  void countsThatHaveNoOrderAreRepairedIntoAPlan() {
    Task task =
        TaskBuilder.init("x = 0, load = 0")
            .action("right", "!moored & x <= 29", "x += 1")
            .action("left", "!moored & x >= 1", "x -= 1")
            .action("moor", "x >= 30", "moored")
            .action("cast off", "moored", "!moored")
            .action("take", "moored & load <= 9", "load += 1")
            .goal("load >= 4 & x <= 0");
    Standing standing =
        alone(
            task,
            (scope, settings) ->
                new CountsMethod(scope, Runs.without(settings, ConflictFinder.NAME)));
    assertThat(standing.lowerBound()).contains(Rational.of(65));
    assertThat(standing.cost()).contains(Rational.of(66));
  }

  @Test
  void aPatternTakesInWhatDecidesItsChanges() {
    assertProves(
        TaskBuilder.init("push = 0, speed = 0, way = 0")
            .action("more", "push <= 0", "push += 1, cost 0")
            .action("less", "push >= 0", "push -= 1, cost 0")
            .action(
                "roll",
                "speed + push >= 0 & speed + push <= 4 & way <= 40 ",
                "speed += push, way += speed, cost 3")
            .goal("way >= 30 & speed <= 0"),
        FlowsMethod::agents);
  }

  @Test
  void aPatternTakesInNoFluentThatLiesOnNoGrid() {
    Task task =
        TaskBuilder.init("heat = 1, speed = 0, way = 0")
            .action("cool", "", "heat := 1/2*heat")
            .action("push", "speed <= 3", "way += speed")
            .when("heat > 1/4", "speed += 1")
            .goal("way >= 9");
    List<Footprint> tried = new ArrayList<>();
    new Patterns(Scope.of(task))
        .agents(
            pattern -> {
              tried.add(pattern);
              return Optional.empty();
            },
            0.5);
    assertThat(tried).noneMatch(pattern -> pattern.hasFluent(0));
  }

  @Test
  void aPriceThatRisesWithEveryUseIsPaidInFull() {
    TaskBuilder wells = TaskBuilder.init("ready0, ready1, depth0 = 1, depth1 = 1, water = 0");
    for (int well = 0; well < 2; well++) {
      wells
          .action(
              "draw w" + well,
              "ready%d & water <= 40".formatted(well),
              "!ready%d, dry%1$d, water += %d, cost depth%1$d".formatted(well, 2 + well))
          .action(
              "dig w" + well,
              "dry" + well,
              "!dry%d, ready%1$d, depth%1$d += 1, cost 0".formatted(well));
    }
    assertProves(wells.goal("water = 31"), FlowsMethod::agents);
  }

  @Test
  void everyPlanThatReachesTheGoalOnlyAtItsEndHasTheEnding() {
    int tested = 0;
    for (int seed = 0; seed < 400; seed++) {
      Task task = RandomTasks.of(seed, Shape.nonNegativeCosts());
      Condition ending = Scope.of(task).endingAtTheGoal().ending();
      if (!ending.equals(Condition.TRUE)) {
        for (State state : Exhaustive.states(task)) {
          for (Action action : task.actions()) {
            if (!task.goal().holds(state)
                && action.precondition().holds(state)
                && task.goal().holds(state.after(action))) {
              assertThat(ending.holds(state.after(action))).as("seed %d", seed).isTrue();
              tested++;
            }
          }
        }
      }
    }
    assertThat(tested).isGreaterThan(30);
  }

  @Test
  void ofTwoWaysToPayAlikeTheOneThatCanBeOrderedIsFound() {
    Task task =
        TaskBuilder.init("ready, depth = 1, debt = 0, water = 0")
            .action("draw", "ready & debt <= 0", "!ready, dry, water += 1, debt += depth, cost 0")
            .action("dig", "dry", "!dry, ready, depth += 1, cost 0")
            .action("coin", "debt >= 1", "debt -= 1")
            .action("note", "debt >= 50", "debt -= 50, cost 50")
            .goal("water = 20 & debt <= 0");
    Standing standing = alone(task, FlowsMethod::agents);
    assertThat(standing.isOptimal()).isTrue();
    assertThat(standing.cost()).contains(Rational.of(210));
  }
}
