package milplan.cli;

import picocli.CommandLine.Option;

/** The {@code --help} of a command. */
public final class Help {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Print this help.")
  boolean wanted;
}
