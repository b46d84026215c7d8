package milplan.cli.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import milplan.bench.BenchException;
import milplan.bench.report.Comparison;
import milplan.bench.report.Table;
import milplan.bench.report.Text;
import milplan.bench.store.Folder;
import milplan.cli.Exit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code planner bench compare OLD NEW}. */
@Command(
    name = "compare",
    sortOptions = false,
    description = "Exit 1 on a lost proof, a changed optimum or a slowdown.")
@SuppressWarnings("NullAway.Init") // picocli sets the parameters
final class CompareCommand extends FolderCommand {
  @Parameters(index = "0", paramLabel = "OLD", description = "The folder of the earlier run.")
  private Path oldRoot;

  @Parameters(index = "1", paramLabel = "NEW", description = "The folder of the later run.")
  private Path newRoot;

  @Option(names = "--old", paramLabel = "NAME", description = "Compare this configuration of OLD.")
  private @Nullable String oldName;

  @Option(names = "--new", paramLabel = "NAME", description = "Compare this configuration of NEW.")
  private @Nullable String newName;

  @Option(
      names = "--factor",
      paramLabel = "X",
      description = "A task is slower if it takes X times as long; default ${DEFAULT-VALUE}.")
  private double factor = 1.5;

  @Option(
      names = "--slack",
      paramLabel = "SECONDS",
      description = "And this much longer; default ${DEFAULT-VALUE}.")
  private double slack = 1;

  private record Pair(String old, String now) {}

  @Override
  Exit run() throws IOException {
    if (!(factor >= 1 && slack >= 0)) {
      throw BenchException.usage("--factor must be at least 1, and --slack at least 0");
    }
    Table old = read(oldRoot);
    Table now = read(newRoot);
    boolean worse = false;
    for (Pair pair : pairs(old.names(), now.names())) {
      Comparison found =
          Comparison.of(old, pair.old(), now, pair.now(), new Comparison.Noise(factor, slack));
      if (found.compared() == 0) {
        throw BenchException.usage("the two runs have no task in common, by name and content");
      }
      out()
          .println(
              Text.plain(
                  "%s against %s: %d tasks, %d regressions"
                      .formatted(
                          pair.now(), pair.old(), found.compared(), found.regressions().size())));
      found.regressions().forEach(line -> out().println("  " + Text.plain(line)));
      found.remarks().forEach(line -> out().println("  note: " + Text.plain(line)));
      worse |= !found.regressions().isEmpty();
    }
    return worse ? Exit.REJECTED : Exit.SUCCESS;
  }

  private static Table read(Path root) throws IOException {
    try (Folder folder = Folder.open(root)) {
      return Table.read(folder);
    }
  }

  private List<Pair> pairs(List<String> allOld, List<String> allNew) {
    List<String> olds = chosen(oldName, allOld, oldRoot);
    List<String> news = chosen(newName, allNew, newRoot);
    List<Pair> pairs =
        olds.size() == 1 && news.size() == 1
            ? List.of(new Pair(olds.get(0), news.get(0)))
            : olds.stream().filter(news::contains).map(name -> new Pair(name, name)).toList();
    if (pairs.isEmpty()) {
      throw BenchException.usage(
          "choose from " + olds + " with --old and from " + news + " with --new");
    }
    return pairs;
  }

  private static List<String> chosen(@Nullable String name, List<String> names, Path root) {
    if (name != null && !names.contains(name)) {
      throw BenchException.usage(root + " has no configuration '" + name + "', only " + names);
    }
    return name == null ? names : List.of(name);
  }
}
