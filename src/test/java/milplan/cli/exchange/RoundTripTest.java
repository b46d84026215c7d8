package milplan.cli.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Model;
import milplan.milp.exchange.LpFormat;
import milplan.milp.exchange.MpsFormat;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exported models go through HiGHS and SCIP as their Python packages ship them. */
class RoundTripTest {
  private static final String PYTHON =
      Objects.requireNonNullElse(System.getenv("MILPLAN_SOLVER_PYTHON"), "python3");

  @TempDir Path folder;

  private static boolean isInstalled(String solver) throws InterruptedException {
    try {
      return new ProcessBuilder(PYTHON, "-c", "import " + solver).start().waitFor() == 0;
    } catch (IOException noPython) {
      return false;
    }
  }

  /** The objective that the solver reports; its solution goes to {@code model.sol}. */
  private double solve(String solver, String model) throws Exception {
    assumeTrue(System.getenv("CI") != null || isInstalled(solver), "needs: pip install " + solver);
    Path script = Path.of(RoundTripTest.class.getResource("solve.py").toURI());
    Process process =
        new ProcessBuilder(
                PYTHON, script.toString(), solver, model, folder.resolve("model.sol").toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return Double.parseDouble(output.strip().replace("inf", "Infinity"));
  }

  @ParameterizedTest
  @CsvSource({"highspy, mps", "highspy, lp", "pyscipopt, mps", "pyscipopt, lp"})
  void theSolversOptimumDecodesToThePlan(String solver, String format) throws Exception {
    Desk desk = new Desk(folder);
    String model = desk.path("model." + format);
    assertThat(desk.run("export", "--horizon", "4", "-o", model))
        .isEqualTo(new Desk.Run(0, "", ""));
    assertThat(solve(solver, model)).isBetween(-18.50001, -18.49999);
    assertThat(desk.run("decode", desk.path("model.sol")))
        .isEqualTo(new Desk.Run(0, Desk.ANSWER, ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mps", "lp"})
  void aShortHorizonHasNoSolutionAndProvesNothing(String format) throws Exception {
    Desk desk = new Desk(folder);
    String model = desk.path("model." + format);
    desk.run("export", "--horizon", "0", "-o", model);
    assertThat(solve("highspy", model)).isInfinite();
    Desk.Run run = desk.run("decode", desk.path("model.sol"));
    assertThat(run.code()).isEqualTo(12);
    assertThat(run.out()).startsWith("; status = unknown\n");
  }

  @ParameterizedTest
  @CsvSource({"highspy, mps", "highspy, lp", "pyscipopt, mps", "pyscipopt, lp"})
  void everyKindOfColumnAndRowIsReadAsItWasMeant(String solver, String format) throws Exception {
    Model model = new Model();
    Linear free = model.variable(Interval.ALL, false, () -> "x (same name)");
    Linear negative = model.variable(Interval.atMost(Rational.of(-2)), true, () -> "x (same name)");
    Linear open =
        model.variable(Interval.NON_NEGATIVE, true, () -> "x (é " + "long-".repeat(80) + ")");
    model.binary(() -> "unused t0");
    model.within(free.times(Rational.of(1, 3)), Interval.of(-4, 5), () -> "range t0");
    model.atLeast(open.times(Rational.of(2)), Linear.constant(7), () -> "need t0");
    model.minimize(free.minus(negative).plus(open.times(Rational.of(1, 4))).plus(Rational.of(100)));
    CharSequence text =
        format.equals("lp") ? LpFormat.of(model, List.of()) : MpsFormat.of(model, List.of());
    assertThat(solve(solver, new Desk(folder).write("model." + format, text.toString())))
        .isEqualTo(-12 + 2 + 1 + 100);
  }
}
