package milplan.cli.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import milplan.bench.run.Runner;
import milplan.bench.slurm.Batch;
import milplan.bench.store.Folder;
import milplan.bench.store.Job;
import milplan.cli.Exit;
import milplan.cli.process.Signals;
import milplan.limit.Deadline;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** What one element of a Slurm job array runs. It is not for users. */
@Command(name = ElementCommand.NAME, hidden = true)
@SuppressWarnings("NullAway.Init") // picocli sets the parameters
final class ElementCommand extends FolderCommand {
  static final String NAME = "array-element";

  @Parameters(index = "0")
  private Path root;

  @Parameters(index = "1")
  private String array;

  @Parameters(index = "2")
  private int index;

  @Override
  Exit run() throws IOException, InterruptedException {
    Deadline cancel = Deadline.never();
    try (Signals unused = Signals.onStop(cancel::cancel);
        Folder folder = Folder.open(root)) {
      Job job = Batch.job(folder, array, index);
      new Runner(folder, folder.manifest().limits(), Launch.build(), cancel)
          .run(List.of(job), 1, (done, result) -> {});
      return folder.has(job) ? Exit.SUCCESS : Exit.OUT_OF_TIME;
    }
  }
}
