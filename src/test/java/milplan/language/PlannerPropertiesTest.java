package milplan.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.LongFunction;
import milplan.Input;
import milplan.MeteredPlanner;
import milplan.Options;
import milplan.Result;
import milplan.Result.Status;
import milplan.math.Rational;
import milplan.task.DerivedTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** From text to answer, against exhaustive search on the lifted task. */
class PlannerPropertiesTest {
  private static final int MAX_HORIZON = 4;

  /** The units of work for a run, and for one that must settle its task. */
  private static final double WORK = 0.15;

  private static final double AMPLE_WORK = 100;

  /** The ways to run a task. All must be honest; only the first must settle every finite task. */
  private enum Way {
    AUTO,
    PAPER,
    MODELS_ALONE
  }

  @Test
  void everyBackEndAndStrategyAgreesWithSearch() {
    for (Options.Solver solver : Options.Solver.values()) {
      for (Way way : Way.values()) {
        assertSettles(20, 2, 25, seed -> check(seed, Dialect.PLAIN, false, solver, way));
      }
    }
  }

  @Test
  void renamingReorderingAndRescalingChangeNothing() {
    assertSettles(
        37, 3, 40, seed -> check(seed, Dialect.random(seed), false, Options.Solver.AUTO, Way.AUTO));
  }

  @Test
  void tinyAndHugeCoefficientsGetAnHonestAnswer() {
    assertSettles(
        30,
        4,
        40,
        seed ->
            check(
                seed,
                Dialect.PLAIN,
                true,
                pick(Options.Solver.values(), seed),
                pick(Way.values(), seed)));
  }

  @Test
  void everyCombinationOfFeaturesAgreesWithSearch() {
    assertSettles(
        240,
        6,
        300,
        seed ->
            check(
                seed,
                Dialect.PLAIN,
                false,
                Feature.combination(seed),
                Options.Solver.AUTO,
                pick(Way.values(), seed / 15)));
  }

  /** Checks the tasks of so many seeds, of which at least {@code least} must be settled. */
  private static void assertSettles(int least, long first, int tasks, LongFunction<Status> check) {
    assertThat(new Random(first).longs(tasks).mapToObj(check))
        .filteredOn(status -> status != Status.FEASIBLE && status != Status.UNKNOWN)
        .hasSizeGreaterThanOrEqualTo(least);
  }

  @Test
  void minMaxAndAbsAgreeWithSearch() {
    assertSettles(
        19,
        7,
        20,
        seed ->
            check(
                seed,
                Dialect.PLAIN,
                false,
                Feature.withExtrema(seed),
                Options.Solver.AUTO,
                Way.AUTO));
  }

  /** {@code mvn test -Dtest=PlannerPropertiesTest -Dtasks=20000}, from {@code -Dfirst=0} on. */
  @Test
  @EnabledIfSystemProperty(named = "tasks", matches = "[0-9]+")
  void longMode() {
    long first = Long.getLong("first", 0);
    List<Long> failures = new ArrayList<>();
    for (long seed = first; seed < first + Long.getLong("tasks"); seed++) {
      try {
        checkOneWay(seed);
      } catch (AssertionError | RuntimeException failure) {
        failures.add(seed);
        System.err.println("seed " + seed + ": " + failure);
      }
    }
    assertThat(failures).isEmpty();
  }

  /**
   * The seed also picks the dialect, the kind of numbers, the features, the back end and the way.
   */
  static Status checkOneWay(long seed) {
    Dialect dialect = seed % 2 == 0 ? Dialect.PLAIN : Dialect.random(seed);
    return check(
        seed,
        dialect,
        seed % 7 < 2,
        seed % 11 < 5
            ? Feature.combination(seed / 15)
            : seed % 11 < 7 ? Set.of(Feature.EXTREMA) : Set.of(),
        pick(Options.Solver.values(), seed),
        pick(Way.values(), seed));
  }

  private static <T> T pick(T[] choices, long seed) {
    return choices[Math.floorMod(seed, choices.length)];
  }

  private static Status check(
      long seed, Dialect dialect, boolean wild, Options.Solver solver, Way way) {
    return check(seed, dialect, wild, Set.of(), solver, way);
  }

  private static Status check(
      long seed,
      Dialect dialect,
      boolean wild,
      Set<Feature> features,
      Options.Solver solver,
      Way asked) {
    LiftedSearch search = new LiftedSearch(RandomTask.of(seed, Dialect.PLAIN, wild, features), 150);
    TaskText text = RandomTask.of(seed, dialect, wild, features).text();
    Way way =
        asked == Way.PAPER && text.grounding().task() instanceof DerivedTask ? Way.AUTO : asked;
    boolean mustSettle = way == Way.AUTO && search.isComplete() && !wild && !search.isUnbounded();
    Result result =
        MeteredPlanner.solve(
            Input.text("domain", text.domain()),
            Input.text("problem", text.problem()),
            options(way).withSolver(solver),
            mustSettle ? AMPLE_WORK : WORK);
    String label =
        String.join(
            " ",
            "seed " + seed,
            way.name(),
            solver.name(),
            result.status().name(),
            result.proof().orElse(""),
            "\n" + text);
    assertHonest(result, search, label);
    assertThat(result.plan() + " " + result.reason()).as(label).doesNotContain("(:");
    if (mustSettle) {
      assertThat(result.status()).as(label).isIn(Status.OPTIMAL, Status.UNSOLVABLE);
    }
    return result.status();
  }

  private static Options options(Way way) {
    return switch (way) {
      case AUTO -> Options.defaults();
      case PAPER ->
          Options.defaults().withStrategy(Options.Strategy.PAPER).withMaxHorizon(MAX_HORIZON);
      case MODELS_ALONE ->
          Options.defaults().withMaxHorizon(MAX_HORIZON).without("search").without("greedy");
    };
  }

  private static void assertHonest(Result result, LiftedSearch search, String label) {
    Optional<Rational> best = search.best();
    Optional<Rational> cost = result.cost().map(Rational::of).map(search::minimized);
    if (search.isUnbounded()) {
      assertThat(result.bound()).as(label).isEmpty();
      assertThat(result.status()).as(label).isNotIn(Status.OPTIMAL, Status.UNSOLVABLE);
      return;
    }
    if (search.isComplete()) {
      assertThat(result.status()).as(label).isNotEqualTo(Status.UNBOUNDED);
      assertThat(cost.isPresent() && best.isEmpty()).as(label).isFalse();
    }
    if (best.isPresent()) {
      assertThat(result.status()).as(label).isNotEqualTo(Status.UNSOLVABLE);
      result
          .bound()
          .ifPresent(
              bound ->
                  assertThat(search.minimized(Rational.of(bound)))
                      .as(label)
                      .isLessThanOrEqualTo(best.get()));
      if (result.status() == Status.OPTIMAL) {
        Rational shown = Rational.of(best.get().toDecimal(RoundingMode.HALF_EVEN));
        assertThat(cost.orElseThrow())
            .as(label)
            .isBetween(search.isComplete() ? shown : cost.get().min(shown), shown);
      }
    }
  }
}
