package milplan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import milplan.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Makes the checks and tests of the Python code a part of {@code mvn verify}. */
@EnabledOnOs(OS.LINUX)
class PythonIT {
  @Test
  void thePythonSuitePasses() throws Exception {
    Shell shell = new Shell(Path.of("").toAbsolutePath());
    Reply python =
        shell.run("python3 -c 'import ensurepip, sys; sys.exit(sys.version_info < (3, 10))'");
    Programs.require("Python 3.10 with venv", python.code() == 0);

    Reply suite = shell.run("scripts/test-python");
    assertThat(suite.code()).as("%s%s", suite.out(), suite.err()).isZero();
    assertThat(suite.out()).containsPattern("\\d+ passed");
  }
}
