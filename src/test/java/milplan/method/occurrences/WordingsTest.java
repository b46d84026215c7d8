package milplan.method.occurrences;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import milplan.analysis.Grids;
import milplan.analysis.Scope;
import milplan.ground.Grounder;
import milplan.limit.Deadline;
import milplan.math.Rational;
import milplan.method.Settings;
import milplan.milp.Backend;
import milplan.model.occurrence.Gaps;
import milplan.model.occurrence.Structure;
import milplan.pddl.Pddl;
import milplan.pddl.Source;
import milplan.proof.Proofs;
import milplan.proof.Standing;
import milplan.task.Task;
import milplan.testing.Runs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Problems of several trades, some in several wordings. A* finds the same costs. */
class WordingsTest {
  private static final String SHOP =
      """
      (:objects a b c - job s0 s1 s2 - stage m n - machine)
      (:init (next s0 s1) (next s1 s2) (= (span) 0) (= (free m) 0) (= (free n) 0)
        (at a s0) (at b s0) (at c s0) (= (ready a) 0) (= (ready b) 3) (= (ready c) 1)
        (can a s0 m) (can a s0 n) (can a s1 n) (can b s0 n) (can b s1 m) (can c s0 m) (can c s1 m) (can c s1 n)
        (= (takes a s0 m) 4) (= (takes a s0 n) 6) (= (takes a s1 n) 3) (= (takes b s0 n) 2)
        (= (takes b s1 m) 5) (= (takes c s0 m) 3) (= (takes c s1 m) 2) (= (takes c s1 n) 4) %s)
      (:goal %s) (:metric minimize (span))
      """;

  private static final String SHOP_DONE = "(forall (?j - job) (at ?j s2))";

  private static final String LINE =
      """
      (:objects idle a b c d - job)
      (:init (= (now) 0) (= (late) 0) (last idle) (done idle) %s)
      (:goal (forall (?j - job) (done ?j))) (:metric minimize (late))
      """;

  @ParameterizedTest
  @CsvSource({"shop-max", "shop-pairs", "shop-locks"})
  void aFlexibleJobShop(String wording) {
    assertClosed(wording, "shop", SHOP.formatted("", SHOP_DONE), 12);
  }

  @Test
  void theShopWithAClockThatTicks() {
    assertClosed("shop-tick", "shop", SHOP.formatted("(= (now) 0)", SHOP_DONE), 12);
  }

  @Test
  void theShopWithStagesAsNumbers() {
    String numbers =
        "(= (index s0) 0) (= (index s1) 1) (= (index s2) 2)"
            + " (= (progress a) 0) (= (progress b) 0) (= (progress c) 0)";
    assertClosed(
        "shop-counters",
        "shop",
        SHOP.formatted(numbers, "(forall (?j - job) (>= (progress ?j) 2))"),
        12);
  }

  @ParameterizedTest
  @CsvSource({"line-last", "line-moves", "line-forall"})
  void oneMachineWithSetUpsAndTardiness(String wording) {
    List<String> jobs = List.of("idle", "a", "b", "c", "d");
    StringBuilder data = new StringBuilder();
    for (int job = 0; job < jobs.size(); job++) {
      data.append(
          "(= (takes $) %d) (= (release $) %d) (= (due $) %d) (= (weight $) %d)"
              .formatted(2 + job % 3, 7 * job % 11, 9 + job % 2, 1 + job % 4)
              .replace("$", jobs.get(job)));
      for (int next = 0; next < jobs.size(); next++) {
        data.append(
            "(= (setup %s %s) %d)".formatted(jobs.get(job), jobs.get(next), Math.abs(job - next)));
      }
    }
    assertClosed(wording, "line", LINE.formatted(data), 32);
  }

  @Test
  void aProjectThatBorrowsWorkers() {
    String problem =
        """
        (:objects a b c d - task fitter - trade)
        (:init (= (now) 0) (= (idle fitter) 4) (before a d)
          (= (takes a) 2) (= (takes b) 3) (= (takes c) 4) (= (takes d) 2)
          (= (end a) 0) (= (end b) 0) (= (end c) 0) (= (end d) 0)
          (= (needs a fitter) 3) (= (needs b fitter) 2) (= (needs c fitter) 2) (= (needs d fitter) 1))
        (:goal (forall (?t - task) (done ?t))) (:metric minimize (now))
        """;
    assertClosed("project", "project", problem, 7);
  }

  @Test
  void aRunwayWhereBeingEarlyCostsToo() {
    String problem =
        """
        (:objects a b c - plane r - runway light heavy - class)
        (:init (= (total-cost) 0) (= (clock r) 0) (behind r light) (is a heavy) (is b light) (is c light)
          (= (apart light light) 3) (= (apart light heavy) 2) (= (apart heavy light) 6) (= (apart heavy heavy) 4)
          (= (earliest a) 5) (= (target a) 9) (= (latest a) 20) (= (earliest b) 6) (= (target b) 10)
          (= (latest b) 20) (= (earliest c) 4) (= (target c) 11) (= (latest c) 20))
        (:goal (forall (?p - plane) (landed ?p))) (:metric minimize (total-cost))
        """;
    assertClosed("runway", "runway", problem, 6);
  }

  @Test
  void vansWithTimeWindowsAndCapacities() {
    StringBuilder data = new StringBuilder();
    for (int from = 0; from < 5; from++) {
      data.append(
          "(= (opens $) %d) (= (closes $) %d) (= (demand $) %d)"
              .formatted(20 - 5 * from, 27 - 4 * from, from)
              .replace("$", "p" + from));
      for (int to = 0; to < 5; to++) {
        data.append(
            "(= (way p%d p%d) %d)".formatted(from, to, 1 + Math.abs(2 * from % 5 - 2 * to % 5)));
      }
    }
    String problem =
        """
        (:objects v w - van p0 p1 p2 p3 p4 - place)
        (:init (= (total-cost) 0) (served p0) (at v p0) (at w p0)
          (= (clock v) 0) (= (clock w) 0) (= (room v) 6) (= (room w) 6) %s)
        (:goal (and (forall (?p - place) (served ?p)) (at v p0) (at w p0))) (:metric minimize (total-cost))
        """;
    assertClosed("rounds", "rounds", problem.formatted(data), 18);
  }

  /** The rows close the task by themselves, and so does the whole method. */
  private static void assertClosed(String wording, String domain, String problem, int cost) {
    Source text =
        Source.of("problem", "(define (problem p) (:domain " + domain + ") " + problem + ")");
    Source rules = Source.read(Path.of("src/test/resources/milplan/wordings", wording + ".pddl"));
    Task task =
        Grids.rescale(Grounder.ground(Pddl.read(rules, text, Deadline.never()), Deadline.never()));
    Settings settings = Runs.settings(Backend.AUTO);
    Structure structure = Structure.of(Scope.of(task));
    Proofs byRows = Runs.proofs(task);
    new SolverRounds(structure, Gaps.of(structure), settings, byRows).next();
    Standing byMethod = Runs.run(Runs.proofs(task), task, settings, OccurrencesMethod::new, 5);
    for (Standing result : List.of(byRows.standing(), byMethod)) {
      assertThat(result.lowerBound()).contains(Rational.of(cost));
      assertThat(result.cost()).contains(Rational.of(cost));
    }
  }
}
