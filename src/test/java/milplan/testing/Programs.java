package milplan.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.util.stream.Stream;

/** Programs that some tests need and that a developer may not have. */
public final class Programs {
  private Programs() {}

  /** Skips the test with a message where the program is missing; in CI, fails it. */
  public static void require(String program) {
    String folders = System.getenv("PATH") + File.pathSeparator + "/usr/sbin";
    boolean found =
        Stream.of(folders.split(File.pathSeparator, -1))
            .anyMatch(folder -> new File(folder, program).canExecute());
    require(program, found);
  }

  /** The same, for something that the caller has looked for. */
  public static void require(String program, boolean found) {
    if (System.getenv("CI") != null) {
      assertThat(found).as("%s is installed", program).isTrue();
    } else if (!found) {
      System.err.println("Skipping a test: " + program + " is not installed.");
    }
    assumeTrue(found, program + " is not installed");
  }
}
