package milplan.milp.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.CpSolverStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import milplan.limit.Deadline;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Backend;
import milplan.milp.ConfirmingSolver;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.milp.Outcome.Status;
import milplan.milp.ProvedBound;
import milplan.milp.ProvedBound.Source;
import milplan.milp.Solver;
import milplan.milp.Solver.Effort;
import milplan.milp.exact.CheckedSimplex;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The wrong verdicts of a presolve, and what keeps them out of a proof. */
class PresolveFaultsTest {
  private static final Effort EFFORT = Effort.unlimited(Deadline.never());

  /** CP-SAT with its safeguards, also on the models that it is not given for their size. */
  private static final Solver CP_SAT =
      (model, effort) -> CpSat.solve(ScaledModel.of(model), effort);

  private static final Solver SCIP = new OrToolsSolver(Backend.SCIP);

  /** CP-SAT without the safeguard for large numbers. */
  private static final Solver CARELESS =
      (model, effort) -> CpSat.solve(ScaledModel.of(model), effort, false);

  private final List<String> disagreements = new ArrayList<>();

  @BeforeAll
  static void load() {
    NativeLibraries.load();
  }

  /** When this fails after an upgrade of OR-Tools, the safeguards can be reconsidered. */
  @Test
  void theFaultsAreInThisVersion() {
    CpSolverResponse wrong = unguarded(Models.heavyItems());
    assertThat(wrong.getStatus()).isEqualTo(CpSolverStatus.OPTIMAL);
    assertThat(wrong.getObjectiveValue()).isGreaterThan(optimum(Models.heavyItems()).doubleValue());
    assertThat(unguarded(Models.heavyItemsThatNeedTheSwitch()).getStatus())
        .isEqualTo(CpSolverStatus.INFEASIBLE);
  }

  @ParameterizedTest
  @EnumSource(names = "NEIGHBOURHOODS", mode = EnumSource.Mode.EXCLUDE)
  void largeWeightsGetTheTrueOptimum(Solver.Style style) {
    for (Model model : List.of(Models.heavyItems(), Models.heavyItemsThatNeedTheSwitch())) {
      assertThat(new OrToolsSolver(Backend.AUTO).solve(model, EFFORT.in(style)).bound())
          .contains(optimum(model));
      assertThat(CP_SAT.solve(model, EFFORT.in(style)).bound()).contains(optimum(model));
    }
  }

  @Test
  void numbersBeyond32BitsGoToTheCheckedSearch() {
    Outcome outcome = new OrToolsSolver(Backend.CP_SAT).solve(Models.heavyItems(), EFFORT);
    assertThat(outcome.proved().source()).isEqualTo(Source.MULTIPLIERS);
    assertThat(outcome.bound()).contains(optimum(Models.heavyItems()));
  }

  @Test
  void aSecondLookOverturnsAWrongInfeasibleWhateverItsCause() {
    Model model = Models.heavyItemsThatNeedTheSwitch();
    assertThat(CARELESS.solve(model, EFFORT).bound()).contains(optimum(model));
  }

  @Test
  void confirmingCatchesAWrongOptimum() {
    Outcome outcome =
        new ConfirmingSolver(CARELESS, OrToolsSolver::others, disagreements::add)
            .solve(Models.heavyItems(), EFFORT);
    assertThat(outcome.status()).isEqualTo(Status.UNRELIABLE);
    assertThat(outcome.bound()).isEmpty();
    assertThat(disagreements).singleElement().asString().contains("a solution of -11");
  }

  @Test
  void confirmingCatchesAWrongInfeasible() {
    Solver unguarded =
        (model, effort) -> {
          assertThat(unguarded(model).getStatus()).isEqualTo(CpSolverStatus.INFEASIBLE);
          return new Outcome(
              Status.INFEASIBLE, Optional.empty(), ProvedBound.refutedBy(Source.CP_SAT), 0);
        };
    Outcome outcome =
        new ConfirmingSolver(unguarded, OrToolsSolver::others, disagreements::add)
            .solve(Models.heavyItemsThatNeedTheSwitch(), EFFORT);
    assertThat(outcome.status()).isEqualTo(Status.UNRELIABLE);
    assertThat(disagreements).singleElement().asString().contains("no solution against");
  }

  @ParameterizedTest
  @EnumSource
  void confirmingKeepsTrueVerdicts(Backend backend) {
    Solver solver = new OrToolsSolver(backend).confirmed(disagreements::add);
    for (Interval bounds : List.of(Interval.of(0, 9), Interval.NON_NEGATIVE)) {
      Model model = Models.cover(bounds);
      assertThat(solver.solve(model, EFFORT).bound()).contains(Rational.parse("8.3"));
      assertThat(solver.solve(model.linearRelaxation(), EFFORT).bound())
          .contains(Rational.parse("8.125"));
      model.atMost(Linear.of(0).plus(Linear.of(1)), Linear.constant(2), () -> "few");
      assertThat(solver.solve(model, EFFORT).status()).isEqualTo(Status.INFEASIBLE);
      assertThat(solver.solve(model.linearRelaxation(), EFFORT).status())
          .isEqualTo(Status.INFEASIBLE);
    }
    assertThat(disagreements).isEmpty();
  }

  @Test
  void aBackEndThatLeavesOutGuardsIsNoDisagreement() {
    Model model = new Model();
    Linear well = model.binary(() -> "well");
    Linear water = Models.integer(model, Interval.NON_NEGATIVE);
    model.atLeast(water, Linear.constant(5), () -> "thirst");
    model.guard(well, water);
    model.minimize(Models.times(7, well));
    assertThat(SCIP.solve(model, EFFORT).bound()).contains(Rational.of(7));
    assertThat(
            new OrToolsSolver(Backend.HIGHS)
                .confirmed(disagreements::add)
                .solve(model, EFFORT)
                .bound())
        .contains(Rational.ZERO);
    assertThat(disagreements).isEmpty();
  }

  @Test
  void aVerdictThatCannotBeConfirmedIsNotUsed() {
    Solver silent = (model, effort) -> Outcome.bare(Status.UNRELIABLE, 0);
    Solver solver = new ConfirmingSolver(CP_SAT, source -> List.of(silent), disagreements::add);
    Model model = Models.heavyItems();
    assertThat(solver.solve(model, EFFORT).bound()).isEmpty();
    model.within(model.objective(), Interval.atMost(Rational.of(-12)), () -> "too_cheap");
    Effort once = EFFORT.in(Solver.Style.WITHOUT_PRESOLVE);
    assertThat(CP_SAT.solve(model, once).status()).isEqualTo(Status.INFEASIBLE);
    assertThat(solver.solve(model, once).status()).isEqualTo(Status.UNRELIABLE);
    assertThat(disagreements).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"MULTIPLIERS", "CP_SAT_TWICE"})
  void confirmingNeverRepeatsASolveNorAsksFloatingPoint(Source first) {
    Effort bare = EFFORT.in(Solver.Style.WITHOUT_PRESOLVE);
    assertThat(OrToolsSolver.others(first))
        .isNotEmpty()
        .map(other -> other.solve(Models.cover(Interval.of(0, 9)), bare).proved())
        .allMatch(bound -> bound.isAtLeast(Rational.parse("8.3")))
        .map(ProvedBound::source)
        .doesNotContain(first, Source.FLOATING_POINT);
  }

  @Test
  void aCheckedVerdictIsNotSolvedAgain() {
    Solver solver =
        new ConfirmingSolver(SCIP, source -> fail("it was solved again"), disagreements::add);
    assertThat(solver.solve(Models.cover(Interval.NON_NEGATIVE).linearRelaxation(), EFFORT).bound())
        .contains(Rational.parse("8.125"));
  }

  private static CpSolverResponse unguarded(Model model) {
    return CpSat.call(
        CpSat.proto(ScaledModel.of(model), Map.of()),
        CpSat.parameters(EFFORT, false),
        Deadline.never());
  }

  /** By trying every assignment of the binary columns. */
  private static Rational optimum(Model model) {
    int columns = model.columns().size();
    return IntStream.range(0, 1 << columns)
        .mapToObj(
            bits ->
                new Outcome.Solution(
                    IntStream.range(0, columns)
                        .mapToObj(at -> Rational.of(bits >> at & 1))
                        .toList()))
        .filter(solution -> solution.satisfiesIntegerRows(model))
        .map(solution -> solution.valueOf(model.objective()))
        .min(Rational::compareTo)
        .orElseThrow();
  }

  @Test
  void aLinearProgramThatGlopsPresolveRefutesIsSolved() throws IOException {
    Model model = new Model();
    for (String line :
        Files.readAllLines(Path.of("src/test/resources/milplan/milp/refuted-by-presolve.txt"))) {
      String[] words = line.split(" ", -1);
      if (!line.startsWith("#")) {
        Interval range = new Interval(end(words[0]), end(words[1]));
        Linear.Builder terms = Linear.builder();
        for (int word = 2; word < words.length; word += 2) {
          terms.add(Linear.of(Integer.parseInt(words[word + 1])), Rational.parse(words[word]));
        }
        if (words.length == 2) {
          model.variable(range, false, () -> "column");
        } else {
          model.within(terms.build(), range, () -> "row");
        }
      }
    }

    try (CheckedSimplex simplex = new CheckedSimplex(Glop::new)) {
      assertThat(simplex.estimate(ScaledModel.of(model).relaxation(), EFFORT).solution()).isEmpty();
    }
    assertThat(new OrToolsSolver(Backend.AUTO).solve(model, EFFORT).status())
        .isEqualTo(Outcome.Status.SOLVED);
  }

  private static Rational end(String word) {
    return word.endsWith("inf") ? null : Rational.parse(word);
  }
}
