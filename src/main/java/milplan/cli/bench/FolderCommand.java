package milplan.cli.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.Callable;
import milplan.bench.BenchException;
import milplan.cli.Exit;
import milplan.cli.Help;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command whose faults with files and folders are the user's to mend. */
@SuppressWarnings("NullAway.Init") // picocli sets the spec
abstract class FolderCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin Help help = new Help();

  abstract Exit run() throws IOException, InterruptedException;

  @Override
  public final Integer call() throws InterruptedException {
    try {
      return run().code();
    } catch (BenchException wrong) {
      err().println((wrong.isUsage() ? "planner: " : "") + wrong.getMessage());
      return (wrong.isUsage() ? Exit.USAGE : Exit.BAD_FILE).code();
    } catch (IOException failure) {
      String why =
          failure instanceof AccessDeniedException
              ? ": permission denied"
              : failure instanceof NoSuchFileException ? ": no such file" : "";
      err().println("planner: error: " + failure.getMessage() + why);
      return Exit.BAD_FILE.code();
    }
  }

  final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  final PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
