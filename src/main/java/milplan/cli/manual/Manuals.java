package milplan.cli.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import milplan.cli.Main;
import picocli.AutoComplete;
import picocli.CommandLine;

/** Fills the {@code share} folder of the distribution, which is the one argument. */
public final class Manuals {
  private Manuals() {}

  public static void main(String[] arguments) throws IOException {
    Path share = Path.of(arguments[0]);
    CommandLine planner = Main.everyCommand();
    write(share.resolve("man/man1/planner.1"), ManPage.of(planner.getCommandSpec()));
    write(
        share.resolve("bash-completion/completions/planner"),
        AutoComplete.bash("planner", planner));
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
