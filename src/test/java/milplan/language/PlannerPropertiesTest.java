package milplan.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import milplan.Input;
import milplan.Options;
import milplan.Planner;
import milplan.Result;
import milplan.Result.Status;
import milplan.math.Rational;
import milplan.task.DerivedTask;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** From text to answer, against exhaustive search on the lifted task. */
class PlannerPropertiesTest {
  private static final int MAX_HORIZON = 4;

  /** The ways to run a task. All must be honest; only the first must settle every finite task. */
  private enum Way {
    AUTO,
    PAPER,
    MODELS_ALONE
  }

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Property(tries = 25, seed = "2", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void everyBackEndAndStrategyAgreesWithSearch(@ForAll("seeds") long seed) {
    for (Options.Solver solver : Options.Solver.values()) {
      for (Way way : Way.values()) {
        check(seed, Dialect.PLAIN, false, solver, way);
      }
    }
  }

  @Property(tries = 40, seed = "3", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void renamingReorderingAndRescalingChangeNothing(@ForAll("seeds") long seed) {
    check(seed, Dialect.random(seed), false, Options.Solver.AUTO, Way.AUTO);
  }

  @Property(tries = 40, seed = "4", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void tinyAndHugeCoefficientsGetAnHonestAnswer(@ForAll("seeds") long seed) {
    check(seed, Dialect.PLAIN, true, pick(Options.Solver.values(), seed), pick(Way.values(), seed));
  }

  @Property(tries = 300, seed = "6", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void everyCombinationOfFeaturesAgreesWithSearch(@ForAll("seeds") long seed) {
    check(
        seed,
        Dialect.PLAIN,
        false,
        Feature.combination(seed),
        Options.Solver.AUTO,
        pick(Way.values(), seed / 15));
  }

  @Property(tries = 20, seed = "7", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void minMaxAndAbsAgreeWithSearch(@ForAll("seeds") long seed) {
    check(seed, Dialect.PLAIN, false, Feature.withExtrema(seed), Options.Solver.AUTO, Way.AUTO);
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
    Options options =
        options(way)
            .withSolver(solver)
            .withTimeLimit(Duration.ofMillis(mustSettle ? 120_000 : 250));
    Result result =
        new Planner(
                Input.text("domain", text.domain()), Input.text("problem", text.problem()), options)
            .solve();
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
