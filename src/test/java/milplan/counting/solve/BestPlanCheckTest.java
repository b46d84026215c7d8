package milplan.counting.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import milplan.analysis.Scope;
import milplan.counting.CountsModel;
import milplan.counting.Cuts;
import milplan.counting.Division;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.method.Method;
import milplan.method.Settings;
import milplan.method.astar.OptimalSearch;
import milplan.method.counts.CountsMethod;
import milplan.method.flows.FlowsMethod;
import milplan.method.milestones.MilestonesMethod;
import milplan.milp.Backend;
import milplan.milp.Outcome;
import milplan.milp.ProvedBound;
import milplan.milp.Solver;
import milplan.milp.ortools.OrToolsSolver;
import milplan.proof.Proofs;
import milplan.proof.Standing;
import milplan.search.space.Compilation;
import milplan.task.Action;
import milplan.task.Task;
import milplan.testing.RandomTasks;
import milplan.testing.Runs;
import milplan.testing.Shape;
import milplan.testing.ShapedTasks;
import milplan.testing.TaskBuilder;
import org.junit.jupiter.api.Test;

/** A relaxation proves a plan optimal only if it does not rule that plan out. */
class BestPlanCheckTest {
  /** The optimum is two strides, at 2. Six inches cost 6. */
  private static final Task WALK =
      TaskBuilder.init("x = 0")
          .action("stride", "", "x += 3")
          .action("inch", "", "x += 1")
          .goal("x >= 6");

  private static final Action STRIDE = WALK.actions().get(0);
  private static final Action INCH = WALK.actions().get(1);
  private static final Solver SOLVER = new OrToolsSolver(Backend.AUTO);

  @Test
  void aSoundRelaxationProvesTheBestPlan() {
    assertThat(refine(List.of(STRIDE, STRIDE), SOLVER, counts -> {}).isOptimal()).isTrue();
  }

  @Test
  void aRowThatRulesOutTheBestPlanIsAFault() {
    // Without the check, these six actions would be called optimal.
    List<Action> plan = List.of(STRIDE, STRIDE, INCH, INCH, INCH, INCH);
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                refine(
                    plan,
                    SOLVER,
                    counts ->
                        counts.model().equal(counts.count(STRIDE), Linear.ZERO, () -> "wrong")))
        .withMessageContaining("rules out a valid plan of cost 6");
  }

  @Test
  void aSolverThatRefutesEverythingIsAFault() {
    Solver denying =
        (model, effort) ->
            new Outcome(
                Outcome.Status.INFEASIBLE,
                Optional.empty(),
                ProvedBound.refutedBy(ProvedBound.Source.CP_SAT),
                0.01);
    assertThatIllegalStateException()
        .isThrownBy(() -> refine(Collections.nCopies(6, INCH), denying, counts -> {}))
        .withMessageContaining("rules out a valid plan");
  }

  @Test
  void aBoundAboveTheBestPlanIsAFault() {
    Proofs proofs = Runs.proofs(WALK);
    proofs.offer(List.of(STRIDE, STRIDE));
    CountingSolver solver = new CountingSolver(Scope.of(WALK), Runs.settings(Backend.AUTO));
    BestPlanCheck check =
        new BestPlanCheck(solver, new CostLimit(solver), scope -> Optional.empty());
    assertThat(check.allows(Rational.of(2), proofs)).isTrue();
    assertThatIllegalStateException().isThrownBy(() -> check.allows(Rational.of(3), proofs));
  }

  @Test
  void aSolutionThatExactArithmeticRejectsWithholdsTheProof() {
    Solver sloppy =
        (model, effort) -> {
          Outcome outcome = SOLVER.solve(model, effort);
          Outcome.Solution zeros =
              new Outcome.Solution(Collections.nCopies(model.columns().size(), Rational.ZERO));
          return new Outcome(
              outcome.status(),
              outcome.solution().map(unused -> zeros),
              outcome.proved(),
              outcome.work());
        };
    assertThat(refine(List.of(STRIDE, STRIDE), sloppy, counts -> {}).isOptimal()).isFalse();
  }

  @Test
  void optimalPlansPassInEveryCountingMethod() {
    assertPasses(ShapedTasks::porters, FlowsMethod::agents);
    assertPasses(ShapedTasks::pump, FlowsMethod::ranges);
    assertPasses(ShapedTasks::lifts, MilestonesMethod::new);
    assertPasses(seed -> RandomTasks.of(seed, Shape.nonNegativeCosts()), CountsMethod::new);
  }

  /** The method starts with the plan of the optimal search, so each of its proofs is checked. */
  private static void assertPasses(
      LongFunction<Task> tasks, BiFunction<Scope, Settings, Method> method) {
    int proved = 0;
    for (int seed = 0; seed < Integer.getInteger("seeds", 8); seed++) {
      Task task = tasks.apply(seed);
      Standing.Plan best =
          Runs.alone(task, meter -> new OptimalSearch(task, Compilation.of(task, meter), meter), 1)
              .plan()
              .orElse(null);
      if (best != null && best.cost().isAbove(task.initialCost())) {
        Proofs known = Runs.proofs(task);
        known.offer(best.actions());
        proved +=
            Runs.run(known, task, Runs.settings(Backend.AUTO), method, 0.7).isOptimal() ? 1 : 0;
      }
    }
    assertThat(proved).isPositive();
  }

  private static Standing refine(List<Action> plan, Solver solver, Consumer<CountsModel> change) {
    Proofs proofs = Runs.proofs(WALK);
    proofs.offer(plan);
    proofs.proveBound(Rational.ZERO);

    Cuts cuts = new Cuts();
    new Refinement(
            new CountingSolver(Scope.of(WALK), Runs.settings(solver)),
            cuts,
            () -> true,
            scope -> {
              CountsModel counts = new CountsModel(scope, List.of(), Division.NONE, cuts);
              change.accept(counts);
              return Optional.of(counts);
            })
        .run(proofs);
    return proofs.standing();
  }
}
