package milplan.cli;

import static milplan.testing.Sample.ENDLESS;
import static milplan.testing.Sample.ERRAND;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * Runs bash in a folder, with the packaged planner in {@code $PLANNER} and the samples' files in
 * {@code $ERRAND-domain.pddl} and so on. {@code errand} and {@code endless} plan for them.
 */
record Shell(Path folder) {
  private static final String PRELUDE =
      """
      errand() { "$PLANNER" "$ERRAND"-{domain,problem}.pddl "$@"; }
      endless() { exec env --default-signal=INT "$PLANNER" "$ENDLESS"-{domain,problem}.pddl "$@"; }
      """;

  Reply run(String script) throws IOException, InterruptedException {
    Path out = Files.createTempFile("planner", ".out");
    Path err = Files.createTempFile("planner", ".err");
    ProcessBuilder builder = new ProcessBuilder("bash", "-c", PRELUDE + script);
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA_(TOOL_)?OPT.*"));
    builder
        .environment()
        .putAll(
            Map.of(
                "CHECKOUT", Path.of("").toAbsolutePath().toString(),
                "PLANNER", Path.of("target/planner/bin/planner").toAbsolutePath().toString(),
                "JAVA_HOME", System.getProperty("java.home"),
                "ERRAND", ERRAND.domain().resolveSibling("errand").toString(),
                "ENDLESS", ENDLESS.domain().resolveSibling("endless").toString()));
    Process bash =
        builder
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      bash.getOutputStream().close();
      return new Reply(bash.waitFor(), Files.readString(out), Files.readString(err));
    } finally {
      bash.descendants().forEach(ProcessHandle::destroyForcibly);
      bash.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }
}
