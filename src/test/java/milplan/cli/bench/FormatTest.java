package milplan.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import milplan.cli.bench.Workbench.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A folder as the first release wrote it. It is never regenerated: every release must open it. */
class FormatTest {
  private static final Path SAMPLE = Path.of("src/test/resources/milplan/cli/bench/format-1");

  @TempDir Path root;
  private Workbench bench;

  @BeforeEach
  void copy() throws IOException {
    bench = new Workbench(root);
    try (Stream<Path> paths = Files.walk(SAMPLE)) {
      for (Path path : paths.skip(1).toList()) {
        Files.copy(path, root.resolve(SAMPLE.relativize(path)));
      }
    }
  }

  private Outcome report() {
    return Workbench.run("bench", "report", bench.output().toString());
  }

  @Test
  void reportsTheSameRows() throws IOException {
    Path csv = bench.output().resolve("results.csv");
    String[] columns = Files.readAllLines(csv).get(0).split(",", -1);
    List<String> rows = bench.table(columns);
    Files.delete(csv);
    assertThat(report().out()).contains("The replay refutes other.");
    assertThat(bench.table(columns)).hasSize(4).isEqualTo(rows);
  }

  @Test
  void resumesAfterTheTasksHaveMoved() throws IOException {
    bench.task("p3", 3);
    String other = "other=sh -c 'for i in 1 2 3; do echo \"(up)\"; done' {problem}";
    Outcome outcome = bench.bench("--planner", other, "--time-limit", "1m", "--memory-limit", "1G");
    assertThat(outcome.err()).contains("resuming: 2 of 3 are done");
    assertThat(bench.table("configuration", "problem", "status")).contains("other p3 optimal");
  }

  @Test
  void takesNoResultOfAnotherBuild() {
    Outcome outcome =
        bench.bench(
            "--config", "paper=--strategy paper", "--time-limit", "1m", "--memory-limit", "1G");
    assertThat(outcome.err()).contains("'paper' ran on the build 0.1.0+");
    assertThat(outcome.exit()).isEqualTo(36);
  }

  @Test
  void namesADamagedFileAndALaterFormat() throws IOException {
    Files.writeString(bench.output().resolve("runs/other/count/p2/result.json"), "{}");
    assertThat(report().err()).contains("result.json: error: the file is damaged");
    Files.writeString(bench.output().resolve("bench.json"), "{\"format\": 99}");
    assertThat(report().err()).contains("bench.json: error: its format is 99");
    assertThat(report().exit()).isEqualTo(33);
  }
}
