package milplan;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;
import milplan.Result.Improvement;
import org.junit.jupiter.api.Test;

class HistoryTest {
  @Test
  void thinsOutBoundsButKeepsEveryPlanAndTheLastBound() {
    History history = new History();
    for (int step = 1; step <= 100_000; step++) {
      history.add(at(step));
    }
    assertThat(history.entries())
        .hasSizeBetween(200, 1000)
        .endsWith(at(100_000))
        .contains(at(30_000), at(60_000), at(90_000));
  }

  private static Improvement at(int step) {
    return new Improvement(
        Duration.ofMillis(step),
        Optional.of(BigDecimal.valueOf(200_000 - step / 30_000)),
        Optional.of(BigDecimal.valueOf(step)),
        "search");
  }
}
