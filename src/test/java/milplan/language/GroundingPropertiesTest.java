package milplan.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.Set;
import milplan.pddl.PddlException;
import milplan.task.DerivedTask;
import milplan.task.GroundTask;
import milplan.task.Task;
import milplan.testing.Exhaustive;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

class GroundingPropertiesTest {
  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Property(tries = 600, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
  void theGroundTaskHasTheLiftedOptimumInEveryDialect(@ForAll("seeds") long seed) {
    Statistics.collect(check(seed));
    Statistics.coverage(
        coverage -> {
          coverage.check("a plan of several steps").count(count -> count >= 20);
          coverage.check("no plan").count(count -> count >= 20);
          coverage.check("unbounded").count(count -> count >= 5);
        });
  }

  @Property(tries = 900, seed = "5", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
  void rewritingKeepsTheOptimumWithEveryCombinationOfFeatures(@ForAll("seeds") long seed) {
    Statistics.collect(checkRewritten(seed, Feature.combination(seed)));
    Statistics.coverage(
        coverage -> {
          for (String kind : List.of("linear", "with helpers", "derived", "no plan")) {
            coverage.check(kind).count(count -> count >= 20);
          }
        });
  }

  /** Returns the kind of task that the seed gave. */
  static String checkRewritten(long seed, Set<Feature> features) {
    LiftedSearch search =
        new LiftedSearch(RandomTask.of(seed, Dialect.PLAIN, false, features), 150);
    TaskText text =
        RandomTask.of(seed, seed % 2 == 0 ? Dialect.PLAIN : Dialect.random(seed), false, features)
            .text();
    String label = "seed " + seed + "\n" + text;
    GroundTask task = text.grounding().task();
    if (!search.isComplete()) {
      return "large";
    }
    assertThat(Exhaustive.isUnbounded(task)).as(label).isEqualTo(search.isUnbounded());
    if (search.isUnbounded()) {
      return "unbounded";
    }
    assertThat(Exhaustive.optimum(task)).as(label).isEqualTo(search.best());
    if (task instanceof DerivedTask) {
      assertThat(text.refusal().isUnsupported()).as(label).isTrue();
      return "derived";
    }
    Task forHorizons;
    try {
      forHorizons = text.ground();
    } catch (PddlException refusal) {
      assertThat(features).as(label).contains(Feature.EXTREMA, Feature.PREFERENCES);
      assertThat(refusal).as(label).hasMessageContaining("without --horizon");
      return "not for horizons";
    }
    assertThat(forHorizons.actions()).as(label).noneMatch(action -> action.name().isHelper());
    assertThat(Exhaustive.optimum(forHorizons, 2)).as(label).isEqualTo(search.best(2));
    assertThat(Exhaustive.optimum(forHorizons)).as(label).isEqualTo(search.best());
    return search.best().isEmpty()
        ? "no plan"
        : task.actions().stream().anyMatch(action -> action.name().isHelper())
            ? "with helpers"
            : "linear";
  }

  /** Returns the kind of task that the seed gave. */
  static String check(long seed) {
    boolean wild = seed % 5 == 0;
    RandomTask plain = RandomTask.of(seed, Dialect.PLAIN, wild);
    LiftedSearch search = new LiftedSearch(plain, 150);
    for (RandomTask random : List.of(plain, RandomTask.of(seed, Dialect.random(seed), wild))) {
      Task task = random.text().ground();
      String label = "seed " + seed + "\n" + random.text();
      assertThat(Exhaustive.optimum(task, 1)).as(label).isEqualTo(search.best(1));
      if (search.isComplete()) {
        assertThat(Exhaustive.optimum(task, 3)).as(label).isEqualTo(search.best(3));
        assertThat(Exhaustive.isUnbounded(task)).as(label).isEqualTo(search.isUnbounded());
        if (!search.isUnbounded()) {
          assertThat(Exhaustive.optimum(task)).as(label).isEqualTo(search.best());
        }
      } else if (search.best(3).isPresent()) {
        assertThat(Exhaustive.optimum(task, 3))
            .as(label)
            .hasValueSatisfying(
                cost -> assertThat(cost).isLessThanOrEqualTo(search.best(3).orElseThrow()));
      }
    }
    if (!search.isComplete() || search.isUnbounded()) {
      return search.isComplete() ? "unbounded" : "large";
    }
    return search.best().isEmpty()
        ? "no plan"
        : search.best().equals(search.best(1))
            ? "a plan of at most one step"
            : "a plan of several steps";
  }
}
