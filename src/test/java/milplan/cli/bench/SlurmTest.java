package milplan.cli.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static milplan.cli.bench.Workbench.SOLVE;
import static milplan.cli.bench.Workbench.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import milplan.testing.Programs;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against the real Slurm that {@code scripts/with-slurm} starts, with arrays of at most two. */
class SlurmTest {
  private static Process cluster;
  private static Map<String, String> environment;

  @TempDir Path temporary;

  @BeforeAll
  static void start() throws IOException {
    Programs.require("slurmctld");
    ProcessBuilder builder =
        new ProcessBuilder("scripts/with-slurm", "sh", "-c", "echo $SLURM_CONF; cat");
    builder.environment().put("MAX_ARRAY_SIZE", "2");
    cluster = builder.redirectErrorStream(true).start();
    String line = cluster.inputReader(UTF_8).readLine();
    assertThat(line).endsWith("slurm.conf");
    environment = Map.of("SLURM_CONF", line);
  }

  @AfterAll
  static void stop() throws IOException, InterruptedException {
    if (cluster != null) {
      cluster.getOutputStream().close();
      cluster.waitFor();
    }
  }

  @Test
  void splitsArraysAndResubmitsOnlyACancelledJob() throws Exception {
    Path root = temporary.resolve("it's 100%a");
    Workbench bench = new Workbench(root).withTasks(3);
    String halt =
        """
        if [ $n = 2 ] && [ ! -e "$root/job" ]; then
          echo $$ >"$root/pid"
          echo ${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID >"$root/draft" && mv "$root/draft" "$root/job"
          sleep 600
        fi
        echo $SLURM_JOB_PARTITION $SLURM_CPUS_PER_TASK
        """;
    String[] options = {
      "--planner",
      bench.planner("a", halt + SOLVE),
      "--slurm",
      "--partition",
      "main",
      "--sbatch=--cpus-per-task=1"
    };
    String[] noWait =
        Stream.concat(Stream.of(options), Stream.of("--no-wait")).toArray(String[]::new);
    bench.expectExit(bench.spawn(environment, noWait), 0);
    assertThat(Files.readAllLines(root.resolve("log")))
        .hasSize(2)
        .allMatch(line -> line.startsWith("submitted"));

    await(() -> Files.exists(root.resolve("job")));
    Process waiting = bench.spawn(environment, options);
    await(
        () ->
            Files.readString(root.resolve("log")).contains("2/3")
                || Files.readString(root.resolve("log")).contains("2 of 3"));
    ProcessBuilder cancel =
        new ProcessBuilder("scancel", Files.readString(root.resolve("job")).strip());
    cancel.environment().putAll(environment);
    assertThat(cancel.start().waitFor()).isZero();
    bench.expectExit(waiting, 23);
    assertThat(root.resolve("log"))
        .content()
        .doesNotContain("submitted")
        .contains("1 of 3 have no result");
    assertThat(bench.table("problem")).containsExactly("p1", "p3");
    bench.awaitDeathOf("pid");

    bench.expectExit(bench.spawn(environment, options), 0);
    assertThat(bench.starts()).containsExactlyInAnyOrder("1", "2", "2", "3");
    assertThat(bench.table("status", "cost"))
        .containsExactly("optimal 1", "optimal 2", "optimal 3");
    assertThat(bench.output().resolve("runs/a/count/p2/stdout.log")).hasContent("main 1");
  }

  @Test
  void passesOnSlurmsRefusal() throws Exception {
    Workbench bench = new Workbench(temporary).withTasks(1);
    bench.expectExit(bench.spawn(environment, "--slurm", "--partition", "none"), 36);
    assertThat(temporary.resolve("log")).content().contains("sbatch failed", "invalid partition");
  }
}
