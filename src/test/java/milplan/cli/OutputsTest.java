package milplan.cli;

import static milplan.cli.CommandsTest.TWO_RIDES;
import static milplan.testing.Sample.ERRAND;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import milplan.testing.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputsTest {
  @TempDir Path folder;

  @Test
  void replacesAnOldPlanAndLeavesNothingElse() throws IOException {
    Path plan = Files.writeString(folder.resolve("plan"), "(walk)\n");
    assertThat(Reply.of(ERRAND.domain(), ERRAND.problem(), plan).code()).isZero();
    assertThat(plan).hasContent(TWO_RIDES);
    assertThat(folder.toFile().list()).containsExactly("plan");
  }

  @Test
  void aFailedRunLeavesNoStaleAnswer() throws IOException {
    Path plan = Files.writeString(folder.resolve("plan"), TWO_RIDES);
    Path json = Files.writeString(folder.resolve("json"), "{}");
    assertThat(Reply.of(ERRAND.domain(), "missing", plan, "--json", json).code()).isEqualTo(33);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void neverReplacesAnInputOrWhatIsNotAPlan() throws IOException {
    Path problem = Files.copy(ERRAND.problem(), folder.resolve("p1.pddl"));
    Path next = Files.copy(ERRAND.problem(), folder.resolve("p2.pddl"));
    Path mine = Files.writeString(folder.resolve("mine"), TWO_RIDES);
    Path fresh = folder.resolve("fresh");
    for (Reply reply :
        List.of(
            Reply.of(ERRAND.domain(), problem, problem),
            Reply.of(ERRAND.domain(), problem, next),
            Reply.of(ERRAND.domain(), problem, folder),
            Reply.of(ERRAND.domain(), problem, "--best", next),
            Reply.of(ERRAND.domain(), problem, "--json", folder.resolve(".").resolve("p1.pddl")),
            Reply.of(ERRAND.domain(), problem, mine, "--initial-plan", mine),
            Reply.of(ERRAND.domain(), problem, fresh, "--best", fresh))) {
      assertThat(reply.code()).as(reply.err()).isEqualTo(36);
    }
    assertThat(List.of(problem, next))
        .allSatisfy(file -> assertThat(file).hasSameBinaryContentAs(ERRAND.problem()));
    assertThat(mine).hasContent(TWO_RIDES);
  }

  @Test
  void resumesFromTheBestPlanInPlace() throws IOException {
    Path best = Files.writeString(folder.resolve("best"), "(walk)\n".repeat(6));
    Reply.of(ERRAND.domain(), ERRAND.problem(), "--initial-plan", best, "--best", best);
    assertThat(best).hasContent(TWO_RIDES);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void writesThroughASymbolicLink() throws IOException {
    Path real = Files.writeString(folder.resolve("real"), "(walk)\n");
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("real"));
    Reply.of(ERRAND.domain(), ERRAND.problem(), link);
    assertThat(link).isSymbolicLink();
    assertThat(real).hasContent(TWO_RIDES);
  }

  @Test
  void anUnwritablePlanStillReachesStandardOutput() {
    Path plan = folder.resolve("absent").resolve("plan");
    assertThat(Reply.of(ERRAND.domain(), ERRAND.problem(), plan))
        .isEqualTo(
            new Reply(
                33,
                TWO_RIDES,
                plan
                    + ": error: cannot write the file: no such directory"
                    + System.lineSeparator()));
  }

  /** The sample is what release 0.1.0 wrote, and must never change. */
  @Test
  void noOutputReplacesThePlanToRepair() throws IOException {
    Path old = Files.writeString(folder.resolve("old.plan"), "(gone)\n");
    Reply reply = Reply.of(ERRAND.domain(), ERRAND.problem(), "--repair", old, "--best", old);
    assertThat(reply.code()).isEqualTo(36);
    assertThat(old).hasContent("(gone)\n");
  }

  @Test
  void theJsonFileKeepsEveryFieldOfFormatOne() throws IOException {
    Path file = folder.resolve("run.json");
    Reply.of(ERRAND.domain(), ERRAND.problem(), "--json", file);
    JsonNode now = new ObjectMapper().readTree(file.toFile());
    JsonNode sample = new ObjectMapper().readTree(Sample.file("errand-format-1.json").toFile());

    assertSameShape(sample, now);
    for (String field :
        List.of("format", "status", "ending", "sense", "cost", "bound", "plan", "size")) {
      assertThat(now.get(field)).as(field).isEqualTo(sample.get(field));
    }
  }

  @Test
  void confirmingKeepsTheAnswerAndIsRecorded() throws IOException {
    Path file = folder.resolve("run.json");
    for (String choice : List.of("--without=search", "--strategy=paper")) {
      for (boolean confirm : List.of(false, true)) {
        assertThat(
                Reply.of(
                    ERRAND.domain(),
                    ERRAND.problem(),
                    choice,
                    "--confirm=" + confirm,
                    "--json",
                    file))
            .isEqualTo(new Reply(0, TWO_RIDES, ""));
        JsonNode json = new ObjectMapper().readTree(file.toFile());
        assertThat(json.get("confirm").booleanValue()).isEqualTo(confirm);
        assertThat(json.get("proof").textValue()).isIn("counts", "stages", "horizons");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "auto, false, exact",
    "scip, false, floating",
    "highs, false, floating",
    "cbc, false, floating",
    "scip, true, exact"
  })
  void theArithmeticOfTheProofIsRecorded(String solver, boolean confirm, String arithmetic)
      throws IOException {
    Path file = folder.resolve("run.json");
    Reply reply =
        Reply.of(
            ERRAND.domain(),
            ERRAND.problem(),
            "--strategy=paper",
            "--solver=" + solver,
            "--confirm=" + confirm,
            "--json",
            file);
    String comment = arithmetic.equals("exact") ? "" : "; arithmetic = floating\n";
    assertThat(reply).isEqualTo(new Reply(0, TWO_RIDES + comment, ""));
    assertThat(new ObjectMapper().readTree(file.toFile()).get("arithmetic").textValue())
        .isEqualTo(arithmetic);
  }

  private static void assertSameShape(JsonNode sample, JsonNode now) {
    assertThat(now.getNodeType()).as("the kind of %s", sample).isEqualTo(sample.getNodeType());
    sample
        .properties()
        .forEach(field -> assertSameShape(field.getValue(), now.path(field.getKey())));
    if (sample.isArray() && !sample.isEmpty()) {
      assertSameShape(sample.get(sample.size() - 1), now.path(now.size() - 1));
    }
  }
}
