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
import milplan.model.occurrence.rows.OccurrenceModel;
import milplan.proof.Proofs;
import milplan.task.Task;
import milplan.testing.Exhaustive;
import milplan.testing.Runs;
import org.junit.jupiter.api.Test;

class OccurrenceModelTest {
  private static final int SEEDS = Integer.getInteger("seeds", 120);
  private static final Solver SOLVER = new OrToolsSolver(Backend.AUTO);

  /** By rule, the tasks that had it and whose optimum the model matched with a plan. */
  private final Map<String, Integer> closed = new TreeMap<>();

  @Test
  void theModelIsARelaxationAndMostlyExact() {
    for (int seed = 0; seed < SEEDS; seed++) {
      check(RandomJobs.of(seed), "seed " + seed);
    }
    assertThat(closed)
        .containsKeys(
            "clock",
            "stock",
            "sequence",
            "refill",
            "cases",
            "union",
            "telescoped",
            "counter",
            "unsolvable");
    assertThat(closed.get("any")).isGreaterThan(SEEDS / 2);
  }

  private void check(Task task, String label) {
    Structure structure;
    OccurrenceModel model;
    try {
      structure = Structure.of(Scope.of(task));
      model = new OccurrenceModel(structure, Gaps.of(structure));
    } catch (Unsuited unsuited) {
      return;
    }
    assertThat(Exhaustive.isUnbounded(task)).as(label).isFalse();
    Optional<Rational> optimum = Exhaustive.optimum(task);
    Solver.Effort effort = Solver.Effort.unlimited(Deadline.never()).in(Solver.Style.PROPAGATING);
    Outcome outcome = SOLVER.solve(model.model(), effort);
    if (outcome.status() == Outcome.Status.INFEASIBLE) {
      assertThat(optimum).as(label).isEmpty();
      closed.merge("unsolvable", 1, Integer::sum);
      return;
    }
    assertThat(outcome.status()).as(label).isEqualTo(Outcome.Status.SOLVED);
    Outcome.Solution solution = outcome.solution().orElseThrow();
    assertThat(solution.satisfiesIntegerRows(model.model())).as(label).isTrue();
    Rational bound = outcome.bound().orElseThrow();
    optimum.ifPresent(cost -> assertThat(bound).as(label).isLessThanOrEqualTo(cost));
    Proofs proofs = Runs.proofs(task);
    model.plans(solution).forEach(proofs::offer);
    if (proofs.bestCost().equals(Optional.of(bound))) {
      rules(task, structure).forEach(rule -> closed.merge(rule, 1, Integer::sum));
    }
  }

  private static List<String> rules(Task task, Structure structure) {
    List<Variant> variants = structure.jobs().occurrences();
    Map<String, Boolean> fired =
        Map.of(
            "any", true,
            "clock", !structure.roles().clocks().isEmpty(),
            "stock", !structure.roles().stocks().isEmpty(),
            "sequence", !structure.roles().sequences().isEmpty(),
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
