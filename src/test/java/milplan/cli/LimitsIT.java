package milplan.cli;

import static milplan.cli.CommandsTest.TWO_RIDES;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged program under limits, signals and faults of the machine. */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class LimitsIT {
  private static final String UNTIL_A_PLAN = "until [ -s best ]; do sleep 0.05; done\n";

  @TempDir Path folder;

  private Reply bash(String script) throws Exception {
    return new Shell(folder).run(script);
  }

  @ParameterizedTest
  @ValueSource(strings = {"TERM", "INT", "XCPU"})
  void aSignalPrintsTheBestPlanAndMakesNoClaim(String signal) throws Exception {
    Reply reply =
        bash("endless plan --best best &\n" + UNTIL_A_PLAN + "kill -s " + signal + " $!; wait $!");
    assertThat(reply.code()).isEqualTo(2);
    assertThat(reply.out())
        .contains("(pay)\n", "; status = feasible\n; cost = 10\n", "; reason = interrupted");
    assertThat(reply.err()).isEmpty();
    assertThat(folder.toFile().list()).containsExactly("best");
  }

  @Test
  void aLaterSignalEndsARunThatHangsOnItsOutput() throws Exception {
    Reply reply =
        bash(
            "mkfifo unread; endless --best best --json unread &\n"
                + UNTIL_A_PLAN
                + "while kill $! 2>/dev/null; do sleep 0.5; done; wait $!");
    assertThat(reply.code()).isEqualTo(23);
    assertThat(reply.out()).contains("; cost = 10\n");
  }

  @Test
  void aKilledRunLeavesItsBestPlanAndNothingElse() throws Exception {
    Reply reply =
        bash(
            """
            export HOME=$PWD TMPDIR=$PWD PLANNER_JAVA_OPTS="-Djava.io.tmpdir=$PWD -Duser.home=$PWD"
            endless --best best &
            """
                + UNTIL_A_PLAN
                + """
                cat /proc/$!/comm /proc/$!/task/*/children
                kill -s KILL $!; wait $!
                compgen -G "/tmp/hsperfdata_*/$!"
                """);
    assertThat(reply.out()).isEqualTo("java\n");
    assertThat(folder.toFile().list()).containsExactly("best");
    assertThat(folder.resolve("best")).content().contains("(pay)\n", "; cost = 10\n");
  }

  @Test
  void theTimeLimitEndsAReadThatBlocks() throws Exception {
    assertThat(bash("mkfifo silent; \"$PLANNER\" \"$ERRAND-domain.pddl\" silent --time-limit 1"))
        .isEqualTo(new Reply(23, "; status = unknown\n; reason = out of time\n", ""));
  }

  @Test
  void aFullHeapStillPrintsTheBestPlan() throws Exception {
    Reply reply =
        bash(
            """
            sed "s/:objects/& $(seq -f 'd%g' -s ' ' 1200)/; s/:init/& $(seq -f '(= (setting d%g) 0)' -s ' ' 1200)/" \
              "$ENDLESS-problem.pddl" >wide.pddl
            PLANNER_JAVA_OPTS="-Xms32m -Xmx32m -Xmn8m" \
              "$PLANNER" "$ENDLESS-domain.pddl" wide.pddl --initial-plan <(echo '(pay)')
            """);
    assertThat(reply)
        .isEqualTo(
            new Reply(
                2, "(pay)\n; status = feasible\n; cost = 10\n; reason = out of memory\n", ""));
  }

  @Test
  void aSearchThatFillsTheHeapWithoutAPlanIsOutOfMemory() throws Exception {
    Reply reply =
        bash(
            """
            PLANNER_JAVA_OPTS="-Xms32m -Xmx32m -Xmn8m" "$PLANNER" \
              <(grep -v ':action pay' "$ENDLESS-domain.pddl") "$ENDLESS-problem.pddl" \
              --without counts,cycles,ranges,milestones,flows,legs,stages,rolled,prefix
            """);
    assertThat(reply.code()).isEqualTo(22);
    assertThat(reply.out()).endsWith("; reason = out of memory\n");
  }

  @Test
  void theMemoryLimitCoversMoreThanTheHeap() throws Exception {
    Reply reply = bash("PLANNER_JAVA_OPTS=-Xmx2g endless --memory-limit 40M");
    assertThat(reply.code()).isEqualTo(22);
    assertThat(reply.out()).endsWith("; reason = out of memory\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "scip", "cbc", "highs", "cp-sat"})
  void plansSilentlyInTwoGigabytesOfAddressSpace(String solver) throws Exception {
    assertThat(bash("ulimit -v 2000000; errand --without search --solver " + solver))
        .isEqualTo(new Reply(0, TWO_RIDES, ""));
  }

  @Test
  void everyMethodHasRoomForItsStackInTwoGigabytesOfAddressSpace() throws Exception {
    Reply reply = bash("ulimit -v 2000000; endless --threads 64 --time-limit 3");
    assertThat(reply.out()).endsWith("; reason = out of time\n");
    assertThat(reply.err()).isEmpty();
  }

  @Test
  void aFullDiskIsAClearError() throws Exception {
    assertThat(bash("errand /dev/full"))
        .isEqualTo(
            new Reply(
                33,
                TWO_RIDES,
                "/dev/full: error: cannot write the file: no space left on device\n"));
    assertThat(bash("errand plan >/dev/full"))
        .isEqualTo(new Reply(33, "", "planner: error: cannot write to standard output\n"));
    assertThat(folder.resolve("plan")).hasContent(TWO_RIDES);
  }

  @Test
  void aWriteThatFailsHalfWayLeavesNoFile() throws Exception {
    Reply reply = bash("(ulimit -f 0; errand plan 2>&1) | cat");
    assertThat(reply.out()).startsWith(TWO_RIDES).contains("plan: error: cannot write the file");
    assertThat(folder).isEmptyDirectory();
  }
}
