package milplan.cli.bench;

import java.util.Iterator;
import java.util.stream.Stream;
import milplan.bench.BenchException;
import milplan.bench.generate.Generator;
import milplan.cli.Exit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code planner bench generate DOMAIN --size N}. */
@Command(name = "generate", description = "Print a problem for one of the domains in benchmarks/.")
final class GenerateCommand extends FolderCommand {
  @Parameters(
      paramLabel = "DOMAIN",
      completionCandidates = Names.class,
      description = "${COMPLETION-CANDIDATES}.")
  private String domain = "";

  @Option(
      names = "--size",
      paramLabel = "N",
      required = true,
      description = "From 1 to " + Generator.MAX_SIZE + ".")
  private int size;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "One seed gives one problem; default 1.")
  private long seed = 1;

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.of(Generator.values()).map(Generator::label).iterator();
    }
  }

  @Override
  Exit run() {
    Generator generator =
        Stream.of(Generator.values())
            .filter(each -> each.label().equalsIgnoreCase(domain))
            .findFirst()
            .orElseThrow(
                () ->
                    BenchException.usage(
                        "the domain must be one of "
                            + String.join(", ", new Names())
                            + ", not '"
                            + domain
                            + "'"));
    try {
      out().append(generator.problem(size, seed)).flush();
    } catch (IllegalArgumentException wrong) {
      throw BenchException.usage(String.valueOf(wrong.getMessage()));
    }
    return Exit.SUCCESS;
  }
}
