package milplan.cli.bench;

import static milplan.cli.bench.Workbench.SOLVE;
import static milplan.cli.bench.Workbench.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResumeTest {
  /** Task 3 waits until the file {@code go} exists. */
  private static final String HALT_AT_THREE =
      """
      [ $n = 3 ] && echo $$ >"$root/draft" && mv "$root/draft" "$root/pid"
      while [ $n = 3 ] && [ ! -e "$root/go" ]; do sleep 0.1; done
      """;

  @TempDir Path root;

  @ParameterizedTest
  @CsvSource({"KILL, 137", "TERM, 23"})
  void aStoppedRunLeavesNoProcessAndResumesWhereItWas(String signal, int exit) throws Exception {
    Workbench bench = new Workbench(root).withTasks(4);
    String planner = bench.planner("a", HALT_AT_THREE + SOLVE);
    Process first = bench.spawn(Map.of(), "--planner", planner);
    await(() -> Files.exists(root.resolve("pid")));
    new ProcessBuilder("sh", "-c", "kill -" + signal + " " + first.pid()).start().waitFor();
    bench.expectExit(first, exit);
    bench.awaitDeathOf("pid");

    Files.createFile(root.resolve("go"));
    assertThat(bench.bench("--planner", planner).exit()).isZero();
    assertThat(bench.starts()).containsExactly("1", "2", "3", "3", "4");
    assertThat(bench.table("problem", "status", "cost"))
        .containsExactly("p1 optimal 1", "p2 optimal 2", "p3 optimal 3", "p4 optimal 4");
  }

  @Test
  void twoRunsOnOneFolderShareTheWork() throws Exception {
    Workbench bench = new Workbench(root).withTasks(5);
    String planner =
        bench.planner("a", HALT_AT_THREE + "[ $n = 5 ] && touch \"$root/go\"\n" + SOLVE);
    Process first = bench.spawn(Map.of(), "--planner", planner);
    assertThat(bench.bench("--planner", planner).exit()).isZero();
    bench.expectExit(first, 0);
    assertThat(bench.starts()).containsExactlyInAnyOrder("1", "2", "3", "4", "5");
    assertThat(bench.table("cost")).containsExactly("1", "2", "3", "4", "5");
  }
}
