package milplan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValuesTest {
  @ParameterizedTest
  @CsvSource({"90, 90000", "90s, 90000", ".5, 500", "250ms, 250", "1.5m, 90000", "2H, 7200000"})
  void readsTimes(String text, long millis) {
    assertThat(new Values.Time().convert(text)).hasMillis(millis);
  }

  @ParameterizedTest
  @CsvSource({"512, 512", "512M, 512", "8g, 8192", "8GB, 8192", "1.5GiB, 1536", "2048k, 2"})
  void readsSizes(String text, long mebibytes) {
    assertThat(new Values.Memory().convert(text)).isEqualTo(mebibytes << 20);
  }

  @ParameterizedTest
  @CsvSource({"5%, 0.05", "0.05, 0.05", "0, 0", "150%, 1.5"})
  void readsGaps(String text, double fraction) {
    assertThat(new Values.Fraction().convert(text)).isEqualTo(fraction);
  }
}
