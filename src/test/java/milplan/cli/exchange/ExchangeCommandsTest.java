package milplan.cli.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExchangeCommandsTest {
  private static final String FILL = "u(fill.up,big.tank)_t";
  private static final String SELL = "u(sell,big.tank)_t";
  private static final String PLAIN = "%s 1\n";

  @TempDir Path folder;

  /** A solution with this header that sets these columns, and the mark, by this line. */
  private Desk.Run decode(String header, String line, String... columns) throws IOException {
    Desk desk = new Desk(folder);
    String body =
        Stream.concat(Stream.of(columns), Stream.of("milplan_format_1"))
            .map(line::formatted)
            .collect(Collectors.joining());
    return desk.run("decode", desk.write("model.sol", header + body));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      ignoreLeadingAndTrailingWhitespace = false,
      value = {
        "# Objective value = -18.5|%s 9.9999999e-01",
        "Optimal - objective value -18.50000000|      7 %s               1                    0.25",
        "Stopped on time - objective value -18.5|**    7 %s               1                    0.25",
        "objective value:  -18.5|%s           1 \t(obj:0.25)",
        "<CPLEXSolution version=\"1.2\">|  <variable name=\"%s\" index=\"7\" value=\"1\"/>"
      })
  void readsEachSolversFileWithWindowsLineEndsAndStepsInAnyOrder(String header, String line)
      throws IOException {
    assertThat(decode(header + "\r\n", line + "\r\n", SELL + 10, FILL + 2, FILL + 0))
        .isEqualTo(new Desk.Run(0, Desk.ANSWER, ""));
  }

  @Test
  void aSolutionThatFailsTheReplayIsNotPrinted() throws IOException {
    Desk.Run run = decode("", PLAIN, FILL + 0, SELL + 1);
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out()).startsWith("; status = invalid\n");
    assertThat(run.err()).contains("model.sol", "not a plan", "sell big-tank");
  }

  @Test
  void aFractionOrAForeignActionIsAnErrorAtItsPlace() throws IOException {
    Desk.Run fraction = decode("# Objective value = 0\n" + FILL + "0 0.5\n", PLAIN);
    assertThat(fraction.code()).isEqualTo(33);
    assertThat(fraction.err())
        .contains("model.sol:2:1: error: " + FILL + "0 must be 0 or 1, not 0.5");
    Desk.Run foreign = decode("", PLAIN, "u(fly,a,b)_t0");
    assertThat(foreign.code()).isEqualTo(33);
    assertThat(foreign.err())
        .contains("model.sol:1:1: error: u(fly,a,b)_t0 is no action of this task");
  }

  @Test
  void valuesAfterADenialAreNotASolution() throws IOException {
    assertThat(decode("Infeasible - objective value 2.5\n", "   0 %s 1 0\n", FILL + 0).code())
        .isEqualTo(12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"domain.pddl", "model.lp", "model.mps", "missing.sol"})
  void anotherFileIsNotTakenForTheEmptyPlan(String name) throws IOException {
    Desk desk = new Desk(folder);
    if (name.startsWith("model")) {
      desk.run("export", "--horizon", "3", "-o", desk.path(name));
    }
    Desk.Run run = desk.run("decode", desk.path(name));
    assertThat(run.code()).isEqualTo(33);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(name);
  }

  @Test
  void rowsNameTheirEquationActionAndStep() throws IOException {
    Desk desk = new Desk(folder);
    desk.run("export", "--horizon", "3", "-o", desk.path("model.LP"));
    assertThat(folder.resolve("model.LP"))
        .content()
        .contains(" c14(fill.up,big.tank)_t2:", " c15(level,big.tank)_t0:", "the metric negated");
  }

  @Test
  void exportRefusesWrongUsageAndKeepsTheInputs() throws IOException {
    Desk desk = new Desk(folder);
    assertThat(desk.run("export", "--horizon", "3", "-o", desk.path("model.txt")).code())
        .isEqualTo(36);
    assertThat(desk.run("export", "--horizon", "-1", "-o", desk.path("model.lp")).code())
        .isEqualTo(36);
    assertThat(desk.run("export", "-o", desk.path("model.lp")).code()).isEqualTo(36);
    Files.createSymbolicLink(folder.resolve("link.lp"), folder.resolve("domain.pddl"));
    assertThat(desk.run("export", "--horizon", "3", "-o", desk.path("link.lp")).code())
        .isEqualTo(36);
    assertThat(folder.resolve("domain.pddl")).content().startsWith("(define");
    Desk.Run nowhere = desk.run("export", "--horizon", "3", "-o", desk.path("no/model.lp"));
    assertThat(nowhere.code()).isEqualTo(33);
    assertThat(nowhere.err()).contains("no such directory");
  }
}
