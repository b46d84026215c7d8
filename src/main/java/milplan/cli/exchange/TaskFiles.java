package milplan.cli.exchange;

import java.io.PrintWriter;
import java.nio.file.Path;
import milplan.limit.Deadline;
import milplan.pddl.LiftedTask;
import milplan.pddl.Pddl;
import milplan.pddl.Source;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that both commands start with. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class TaskFiles {
  @Parameters(index = "0", paramLabel = "DOMAIN", description = "The domain file.")
  Path domain;

  @Parameters(index = "1", paramLabel = "PROBLEM", description = "The problem file.")
  Path problem;

  @Option(names = "--verbose", description = "Also print the warnings about the files.")
  private boolean verbose;

  LiftedTask read(PrintWriter err) {
    LiftedTask task = Pddl.read(Source.read(domain), Source.read(problem), Deadline.never());
    if (verbose) {
      task.warnings().forEach(err::println);
    }
    return task;
  }
}
