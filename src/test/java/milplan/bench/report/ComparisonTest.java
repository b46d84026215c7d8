package milplan.bench.report;

import static milplan.bench.report.Tables.feasible;
import static milplan.bench.report.Tables.optimal;
import static milplan.bench.report.Tables.planless;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import milplan.bench.store.Answer;
import milplan.bench.store.Status;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static Comparison compare(Tables old, Tables now) {
    return Comparison.of(old.build(), "a", now.build(), "a", new Comparison.Noise(1.5, 1));
  }

  private static List<String> regressions(Answer old, Answer now) {
    return compare(new Tables().add("a", old), new Tables().add("a", now)).regressions();
  }

  private static Tables timed(int tasks, IntToDoubleFunction seconds) {
    Tables run = new Tables();
    for (int i = 0; i < tasks; i++) {
      run.add("a", "d", "p" + i, optimal("1"), seconds.applyAsDouble(i));
    }
    return run;
  }

  @Test
  void namesALostProofAndAChangedOptimum() {
    assertThat(regressions(optimal("5"), feasible("5", "4")))
        .containsExactly("lost proof: d/p1: optimal 5 in 1.00 s, now feasible 5 in 1.00 s");
    for (Answer changed : List.of(optimal("4"), optimal("6"), planless(Status.UNSOLVABLE))) {
      assertThat(regressions(optimal("5"), changed))
          .singleElement()
          .asString()
          .startsWith("changed optimum");
    }
  }

  @Test
  void aNewOptimumThatAnOldPlanBeatsIsARegression() {
    assertThat(regressions(feasible("5", "1"), optimal("6")))
        .singleElement()
        .asString()
        .startsWith("changed optimum");
  }

  @Test
  void aGainIsOnlyARemark() {
    Comparison gain =
        compare(new Tables().add("a", feasible("6", "1")), new Tables().add("a", optimal("5")));
    assertThat(gain.regressions()).isEmpty();
    assertThat(gain.remarks()).singleElement().asString().startsWith("new proof: d/p1");
  }

  @Test
  void oneTaskIsSlowerOnlyPastBothTolerances() {
    assertThat(compare(timed(1, i -> 0.2), timed(1, i -> 0.9)).regressions()).isEmpty();
    assertThat(compare(timed(1, i -> 6), timed(1, i -> 8)).regressions()).isEmpty();
    assertThat(compare(timed(1, i -> 2), timed(1, i -> 4)).regressions())
        .containsExactly("slower: d/p0: optimal 1 in 2.00 s, now optimal 1 in 4.00 s");
  }

  @Test
  void manySmallSlowdownsCountUnlessTheyScatter() {
    assertThat(compare(timed(20, i -> 2), timed(20, i -> 2.8)).regressions())
        .singleElement()
        .asString()
        .contains("1.40 times as long");
    assertThat(compare(timed(20, i -> 0.3), timed(20, i -> i % 2 == 0 ? 0.9 : 0.2)).regressions())
        .isEmpty();
  }
}
