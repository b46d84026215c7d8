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
import org.junit.jupiter.api.Test;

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
