package milplan.milp.ortools;

import static milplan.milp.ortools.Models.integer;
import static milplan.milp.ortools.Models.times;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import milplan.limit.Deadline;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Backend;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.milp.Outcome.Status;
import milplan.milp.ProvedBound.Source;
import milplan.milp.Solver.Effort;
import milplan.milp.Solver.Style;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OrToolsSolverTest {
  private static Outcome solve(Backend backend, Model model) {
    return new OrToolsSolver(backend).solve(model, Effort.unlimited(Deadline.never()));
  }

  @ParameterizedTest
  @EnumSource
  void provesTheExactOptimumWhateverTheLooseBounds(Backend backend) {
    for (Interval bounds :
        List.of(
            Interval.of(0, 9),
            Interval.NON_NEGATIVE,
            Interval.of(0, 1L << 40),
            Interval.of(0, 1L << 61))) {
      Model model = Models.cover(bounds);
      Outcome outcome = solve(backend, model);
      assertThat(outcome.status()).isEqualTo(Status.SOLVED);
      assertThat(outcome.bound()).contains(Rational.parse("8.3"));
      assertThat(outcome.solution().orElseThrow().valueOf(model.objective()))
          .isEqualTo(Rational.parse("8.3"));
      assertThat(outcome.work()).isPositive();
    }
  }

  @ParameterizedTest
  @EnumSource
  void closesTheGapBelowTheDefaultOfOneInTenThousand(Backend backend) {
    Random random = new Random(3);
    Model model = new Model();
    Linear.Builder load = Linear.builder();
    Linear.Builder cost = Linear.builder();
    int need = 300;
    long[] best = new long[need + 1];
    Arrays.fill(best, 1, need + 1, Integer.MAX_VALUE);
    for (int item = 0; item < 20; item++) {
      int weight = 20 + random.nextInt(30);
      long price = 3000L * weight + random.nextInt(20);
      Linear taken = model.binary(() -> "taken");
      load.add(times(weight, taken));
      cost.add(times(price, taken));
      for (int rest = need; rest > 0; rest--) {
        best[rest] = Math.min(best[rest], best[Math.max(0, rest - weight)] + price);
      }
    }
    model.atLeast(load.build(), Linear.constant(need), () -> "need");
    model.minimize(cost.build());
    assertThat(solve(backend, model).bound()).contains(Rational.of(best[need]));
  }

  @Test
  void boundsALinearProgramExactly() {
    Outcome outcome = solve(Backend.AUTO, Models.cover(Interval.NON_NEGATIVE).linearRelaxation());
    assertThat(outcome.bound()).contains(Rational.parse("8.125"));
    assertThat(outcome.solution().orElseThrow().values())
        .containsExactly(Rational.ZERO, Rational.of(9, 4));
  }

  @ParameterizedTest
  @EnumSource
  void provesInfeasibility(Backend backend) {
    for (Interval bounds : List.of(Interval.of(0, 9), Interval.NON_NEGATIVE)) {
      Model model = Models.cover(bounds);
      model.atMost(Linear.of(0).plus(Linear.of(1)), Linear.constant(2), () -> "few");
      assertThat(solve(backend, model).status()).isEqualTo(Status.INFEASIBLE);
      assertThat(solve(backend, model.linearRelaxation()).status()).isEqualTo(Status.INFEASIBLE);
    }
  }

  @ParameterizedTest
  @EnumSource
  void neverTakesUnboundedForInfeasible(Backend backend) {
    Model model = Models.cover(Interval.NON_NEGATIVE);
    model.minimize(Linear.of(0).negate());
    for (Model variant : List.of(model, model.linearRelaxation())) {
      Outcome outcome = solve(backend, variant);
      assertThat(outcome.status()).isEqualTo(Status.UNBOUNDED);
      assertThat(outcome.bound()).isEmpty();
    }
  }

  @Test
  void settlesModelsWithNothingToSearch() {
    Model model = new Model();
    model.minimize(Linear.constant(4));
    assertThat(solve(Backend.SCIP, model).bound()).contains(Rational.of(4));
    model.equal(times(2, integer(model, Interval.ALL)), Linear.ONE, () -> "odd");
    assertThat(solve(Backend.SCIP, model).status()).isEqualTo(Status.INFEASIBLE);
  }

  /** x ≥ 1 needs the switch, which a tolerance of 1/M would leave off. */
  private static Model bigM(long m) {
    Model model = new Model();
    Linear x = integer(model, Interval.of(0, m));
    Linear y = integer(model, Interval.of(0, m));
    Linear on = model.binary(() -> "on");
    model.atMost(x.plus(y), times(m, on), () -> "switch");
    model.atLeast(times(2, x).plus(times(3, y)), Linear.constant(5), () -> "need");
    model.minimize(times(100, on).plus(x).plus(y));
    return model;
  }

  @ParameterizedTest
  @EnumSource
  void aLargeMGetsAnExactVerdictWhateverTheBackEnd(Backend backend) {
    for (long m : new long[] {100_000, 100_000_000, 1_000_000_000_000L}) {
      Model model = bigM(m);
      assertThat(solve(backend, model).bound()).contains(Rational.of(102));
      assertThat(solve(backend, model).proved().source()).isNotEqualTo(Source.FLOATING_POINT);
      model.narrow(2, Interval.ZERO);
      assertThat(solve(backend, model).status()).isEqualTo(Status.INFEASIBLE);
    }
  }

  @ParameterizedTest
  @EnumSource
  void onlyABackEndThatWasAskedForIsBelieved(Backend backend) {
    boolean believed = backend != Backend.AUTO && backend != Backend.CP_SAT;
    for (Interval bounds : List.of(Interval.of(0, 9), Interval.NON_NEGATIVE)) {
      Outcome outcome =
          new OrToolsSolver(backend)
              .solve(Models.cover(bounds), Effort.unlimited(Deadline.never()).in(Style.BRANCHING));
      assertThat(outcome.bound()).contains(Rational.parse("8.3"));
      assertThat(outcome.proved().source() == Source.FLOATING_POINT).isEqualTo(believed);
    }
  }

  @ParameterizedTest
  @EnumSource
  void solvesSmallDataThatForceHugeValues(Backend backend) {
    Model model = new Model();
    Linear last = integer(model, Interval.atLeast(Rational.ONE));
    for (int link = 0; link < 8; link++) {
      Linear next = integer(model, Interval.NON_NEGATIVE);
      model.atLeast(next, times(1000, last), () -> "chain");
      last = next;
    }
    model.minimize(last);
    assertThat(solve(backend, model).bound()).contains(Rational.parse("1e24"));
  }

  @Test
  void cpSatIsNotCappedAndLeavesContinuousColumnsToOthers() {
    Model model = new Model();
    Linear x = integer(model, Interval.of(0, 1L << 40));
    model.atLeast(times(3, x), Linear.constant(30_000_000_001L), () -> "large");
    model.minimize(x);
    assertThat(solve(Backend.CP_SAT, model).bound()).contains(Rational.of(10_000_000_001L));

    Model mixed = Models.cover(Interval.of(0, 9));
    Linear third = mixed.variable(Interval.UNIT, false, () -> "third");
    mixed.equal(times(3, third), Linear.ONE, () -> "third");
    assertThat(solve(Backend.CP_SAT, mixed).bound()).contains(Rational.parse("8.3"));
  }

  @ParameterizedTest
  @EnumSource
  void givesATrueBoundWhenWorkRunsOut(Backend backend) {
    Outcome outcome =
        new OrToolsSolver(backend)
            .solve(Models.marketSplit(6, -7), Effort.of(Deadline.never(), 0.05));
    assertThat(outcome.status()).isEqualTo(Status.LIMIT);
    assertThat(outcome.bound()).contains(Rational.of(-7));
    assertThat(outcome.work()).isBetween(0.04, 1.0);
  }

  @ParameterizedTest
  @EnumSource(names = {"SCIP", "HIGHS", "CP_SAT"})
  void equalWorkGivesEqualOutcomes(Backend backend) {
    Supplier<Outcome> run =
        () ->
            new OrToolsSolver(backend)
                .solve(Models.marketSplit(6, 0), Effort.of(Deadline.never(), 0.02));
    assertThat(run.get()).isEqualTo(run.get());
  }

  @ParameterizedTest
  @EnumSource
  void theClockIsALimitEvenAtZero(Backend backend) {
    for (int millis : new int[] {0, 1, 100}) {
      Model model = Models.marketSplit(6, -7);
      Outcome outcome =
          new OrToolsSolver(backend)
              .solve(model, Effort.unlimited(Deadline.after(Duration.ofMillis(millis))));
      assertThat(outcome.status()).isEqualTo(Status.LIMIT);
      assertThat(outcome.bound().orElseThrow()).isLessThanOrEqualTo(Rational.of(-7));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SCIP", "CP_SAT"})
  void cancellingInterruptsTheSearch(Backend backend) {
    Deadline deadline = Deadline.never();
    CompletableFuture.delayedExecutor(200, TimeUnit.MILLISECONDS).execute(deadline::cancel);
    assertThat(
            new OrToolsSolver(backend)
                .solve(Models.marketSplit(6, 0), Effort.unlimited(deadline))
                .status())
        .isEqualTo(Status.LIMIT);
  }

  @ParameterizedTest
  @EnumSource(names = {"SCIP", "CP_SAT"})
  void aHintLeadsToASolutionThatSearchWouldMiss(Backend backend) {
    Model model = Models.marketSplit(6, 0);
    Map<Integer, Rational> hint = new HashMap<>();
    for (int column = 0; column < model.columns().size(); column++) {
      hint.put(column, Rational.of(column < 60 && column % 2 == 0 ? 1 : 0));
    }
    Outcome outcome =
        new OrToolsSolver(backend).solve(model, new Effort(Deadline.never(), 0.5, hint, false));
    assertThat(outcome.solution().orElseThrow().valueOf(model.objective()))
        .isEqualTo(Rational.ZERO);
  }

  @ParameterizedTest
  @EnumSource(names = {"SCIP", "CP_SAT"})
  void stopsAtTheFirstSolution(Backend backend) {
    Effort effort = new Effort(Deadline.never(), Double.POSITIVE_INFINITY, Map.of(), true);
    assertThat(new OrToolsSolver(backend).solve(Models.marketSplit(6, 0), effort).solution())
        .isPresent();
  }
}
