package milplan.cli.manual;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The help of every command as one page of roff. */
final class ManPage {
  private final StringBuilder page = new StringBuilder();

  private ManPage() {}

  static String of(CommandSpec root) {
    ManPage man = new ManPage();
    man.page.append(".TH PLANNER 1\n.nh\n.ad l\n.SH NAME\nplanner \\- optimal numeric planning\n");
    man.page.append(".SH SYNOPSIS\n");
    for (String line : root.usageMessage().customSynopsis()) {
      man.page.append(escape(line.strip())).append("\n.br\n");
    }
    man.page.append(".SH DESCRIPTION\n");
    man.describe(root);
    man.page.append(".SH COMMANDS\n");
    man.subcommands(root);
    man.page.append(".SH EXIT STATUS\n");
    root.usageMessage().exitCodeList().forEach(man::item);
    man.page.append(".SH ENVIRONMENT\n");
    man.item("JAVA_HOME", "The Java to run on, in place of the one on the PATH.");
    man.item("PLANNER_JAVA_OPTS", "Further options for the JVM.");
    return man.page.toString();
  }

  private void subcommands(CommandSpec parent) {
    for (CommandLine line : parent.subcommands().values()) {
      CommandSpec command = line.getCommandSpec();
      if (!command.usageMessage().hidden()) {
        String operands =
            command.positionalParameters().stream()
                .map(ArgSpec::paramLabel)
                .collect(Collectors.joining(" "));
        page.append(".SS ").append(escape(command.qualifiedName() + " " + operands)).append('\n');
        describe(command);
        subcommands(command);
      }
    }
  }

  private void describe(CommandSpec command) {
    page.append(escape(prose(command.usageMessage().description()))).append('\n');
    for (List<? extends ArgSpec> arguments :
        List.of(command.positionalParameters(), command.options())) {
      arguments.stream()
          .filter(argument -> !argument.hidden())
          .forEach(argument -> item(label(argument), prose(argument.description())));
    }
  }

  private static String label(ArgSpec argument) {
    return argument instanceof OptionSpec option
        ? String.join(", ", option.names())
            + (option.arity().max() > 0 ? " " + option.paramLabel() : "")
        : argument.paramLabel();
  }

  private void item(String label, String text) {
    page.append(".TP\n\\fB")
        .append(escape(label))
        .append("\\fR\n")
        .append(escape(text))
        .append('\n');
  }

  /** Descriptions are format strings. */
  private static String prose(String[] lines) {
    return Arrays.stream(lines)
        .map(line -> line.replace("%n", " ").replace("%%", "%").strip())
        .collect(Collectors.joining(" "));
  }

  private static String escape(String text) {
    return "\\&" + text.replace("\\", "\\e").replace("-", "\\-").strip();
  }
}
