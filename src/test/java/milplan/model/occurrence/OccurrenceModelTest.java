package milplan.model.occurrence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import milplan.analysis.Scope;
import milplan.limit.Deadline;
import milplan.math.Rational;
import milplan.milp.Backend;
import milplan.milp.Outcome;
import milplan.milp.Solver;
import milplan.milp.ortools.OrToolsSolver;
import milplan.model.occurrence.job.Unsuited;
import milplan.model.occurrence.job.Variant;
import milplan.model.occurrence.labels.LabelSetting;
import milplan.model.occurrence.rows.OccurrenceModel;
import milplan.proof.Proofs;
import milplan.proof.Standing;
import milplan.task.Task;
import milplan.testing.Exhaustive;
import milplan.testing.Runs;
import milplan.testing.TaskBuilder;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OccurrenceModelTest {
  private static final int SEEDS = Integer.getInteger("seeds", 120);
  private static final Solver SOLVER = new OrToolsSolver(Backend.AUTO);

  /** By rule, how many tasks had it and were closed by a bound and a plan. */
  private final Map<String, Integer> closedByRows = new TreeMap<>();

  private final Map<String, Integer> closedByLabels = new TreeMap<>();

  @Test
  void rowsAndLabelsAreRelaxationsAndMostlyExact() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Task task = RandomJobs.of(seed);
      Structure structure;
      try {
        structure = Structure.of(Scope.of(task));
      } catch (Unsuited unsuited) {
        continue;
      }
      note(checkRows(task, structure, "seed " + seed), task, structure, closedByRows);
      note(checkLabels(task, structure, "seed " + seed), task, structure, closedByLabels);
    }
    for (Map<String, Integer> closed : List.of(closedByRows, closedByLabels)) {
      assertThat(closed)
          .containsKeys(
              "clock",
              "stock",
              "sequence",
              "agents",
              "refill",
              "cases",
              "union",
              "telescoped",
              "counter",
              "unsolvable");
      assertThat(closed.get("any")).isGreaterThan(SEEDS / 2);
    }
  }

  @Test
  void aClockIsNotDelayedPastATestOfItsOldValue() {
    assertClosed(
        TaskBuilder.init("x = 0, y = 0")
            .action("dawdle", "!idle", "idle, x += 1")
            .action("prepare", "!ready", "ready, y += 5")
            .action("join", "ready & !done & x <= 0", "done")
            .when("y > x", "x := y + 2")
            .when("y <= x", "x += 2")
            .goal("done & x <= 20"));
  }

  @Test
  void jobsThatWaitForEachOtherBelongToOneAgent() {
    assertClosed(
        TaskBuilder.init("x = 0, y = 0")
            .action("send", "!sent", "sent, x += 1")
            .action("answer", "sent & !answered", "answered, y += 1, cost y")
            .action("read", "answered & !done", "done, x += 1, cost x")
            .goal("done"));
  }

  @Test
  void theHorizonHoldsEveryJobInTurn() {
    TaskBuilder shop = TaskBuilder.init("x = 0, y = 0");
    for (int job = 0; job < 4; job++) {
      shop.action("work", "!done" + job, "done" + job + ", cost x")
          .when("y > x", "x := y + 3, y += 2")
          .when("y <= x", "x += 3, y := x + 2");
    }
    assertClosed(shop.goal("done0 & done1 & done2 & done3"));
  }

  private static void assertClosed(Task task) {
    Structure structure = Structure.of(Scope.of(task));
    assertThat(checkRows(task, structure, "rows").isOptimal()).isTrue();
    assertThat(checkLabels(task, structure, "labels").isOptimal()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "x += 1, x -= 1, done & x >= 2, repeatable actions reach the goal",
    "x += 1, x -= 1, done, repeatable actions steer a fluent both ways",
    "'here, there, x += 1', '!here, !there', done, a repeatable action is no move",
    "'x += 1, cost -1', x -= 1, done, a repeatable action may pay"
  })
  void otherTasksAreTurnedDown(String first, String second, String goal, String reason) {
    Task task =
        TaskBuilder.init("x = 0, y = 0")
            .action("begin", "!begun & x >= 1", "begun")
            .action("end", "begun & !done", "done")
            .action("first", "y <= 3", first)
            .action("second", "y <= 3", second)
            .goal(goal);
    assertThat(Assertions.catchThrowable(() -> Structure.of(Scope.of(task))))
        .isInstanceOf(Unsuited.class)
        .hasMessage(reason);
  }

  private static void note(
      Standing result, Task task, Structure structure, Map<String, Integer> closed) {
    if (result.isSettled()) {
      List<String> rules = result.isOptimal() ? rules(task, structure) : List.of("unsolvable");
      rules.forEach(rule -> closed.merge(rule, 1, Integer::sum));
    }
  }

  private static Standing checkRows(Task task, Structure structure, String label) {
    Proofs proofs = Runs.proofs(task);
    OccurrenceModel model;
    try {
      model = new OccurrenceModel(structure, Gaps.of(structure));
    } catch (Unsuited unsuited) {
      return proofs.standing();
    }
    Solver.Effort effort = Solver.Effort.unlimited(Deadline.never()).in(Solver.Style.PROPAGATING);
    Outcome outcome = SOLVER.solve(model.model(), effort);
    assertThat(outcome.status()).as(label).isIn(Outcome.Status.SOLVED, Outcome.Status.INFEASIBLE);
    claim(outcome.bound(), task, proofs, label);
    outcome
        .solution()
        .ifPresent(
            solution -> {
              assertThat(solution.satisfiesIntegerRows(model.model())).as(label).isTrue();
              model.plans(solution).forEach(proofs::offer);
            });
    return proofs.standing();
  }

  /** A narrow pass drops labels, and its bound must hold too. */
  private static Standing checkLabels(Task task, Structure structure, String label) {
    Proofs proofs = Runs.proofs(task);
    try {
      LabelSetting labels = new LabelSetting(structure, Gaps.of(structure));
      for (int width : List.of(1, 3, 10_000)) {
        LabelSetting.Pass pass = labels.run(width, Optional.empty());
        claim(pass.bound(), task, proofs, label + " at width " + width);
        pass.plan().ifPresent(proofs::offer);
      }
    } catch (Unsuited unsuited) {
      assertThat(proofs.standing().plan()).isEmpty();
    }
    return proofs.standing();
  }

  /** No bound means no plan. */
  private static void claim(Optional<Rational> bound, Task task, Proofs proofs, String label) {
    Exhaustive.optimum(task)
        .ifPresent(
            cost ->
                assertThat(bound)
                    .as(label)
                    .hasValueSatisfying(it -> assertThat(it).as(label).isLessThanOrEqualTo(cost)));
    bound.ifPresentOrElse(proofs::proveBound, () -> proofs.proveUnsolvable("no order"));
  }

  private static List<String> rules(Task task, Structure structure) {
    List<Variant> variants = structure.jobs().occurrences();
    Map<String, Boolean> fired =
        Map.of(
            "any", true,
            "clock", !structure.roles().clocks().isEmpty(),
            "stock", !structure.roles().stocks().isEmpty(),
            "sequence", !structure.roles().sequences().isEmpty(),
            "agents",
                Gaps.of(structure).stream()
                        .filter(gaps -> gaps.sequence().variable().size() > 3)
                        .count()
                    > 1,
            "refill", Gaps.of(structure).stream().anyMatch(gaps -> !gaps.refills().isEmpty()),
            "cases", variants.stream().anyMatch(structure.preferences()::needsCases),
            "union",
                variants.stream()
                    .anyMatch(
                        it -> it.cases().stream().map(Variant.Case::action).distinct().count() > 1),
            "telescoped", !structure.costs().sum().isZero(),
            "counter", structure.task().facts().size() > task.facts().size());
    return fired.keySet().stream().filter(fired::get).toList();
  }
}
