package milplan.milp.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import milplan.milp.Backend;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the native code must leave alone: the streams, the signals, the disk and the memory. */
@EnabledOnOs(OS.LINUX)
class NativeMannersTest {
  @TempDir static Path cache;

  @ParameterizedTest
  @EnumSource(names = {"SCIP", "CBC", "HIGHS", "CP_SAT"})
  void printsNothingLeavesNoFilesAndLetsAnInterruptThrough(Backend backend, @TempDir Path temporary)
      throws Exception {
    // A shell's background jobs ignore SIGINT, and so would their children.
    ProcessBuilder command =
        new ProcessBuilder(
            "env",
            "--default-signal=INT",
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Djava.io.tmpdir=" + temporary,
            "-cp",
            System.getProperty("java.class.path"),
            NativeManners.class.getName(),
            backend.name());
    command.environment().put("XDG_CACHE_HOME", cache.toString());
    command.environment().remove("JAVA_TOOL_OPTIONS");
    Process process = command.redirectErrorStream(true).start();
    assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .isEqualTo("interrupted");
    assertThat(process.waitFor()).isEqualTo(130);
    assertThat(temporary).isEmptyDirectory();
    assertThat(cache.resolve("milplan").toFile().list())
        .hasSize(2)
        .noneMatch(name -> name.endsWith(".partial"));
  }

  @Test
  void takesOverAHalfWrittenCacheAndThenReusesIt(@TempDir Path own) throws Exception {
    Path libraries = NativeLibraries.unpackInto(own);
    Path jni = libraries.resolve("libjniortools.so");
    long size = Files.size(jni);
    Files.writeString(jni, "cut short");
    assertThat(NativeLibraries.unpackInto(own).resolve("libjniortools.so")).hasContent("cut short");

    Path partial = Files.move(libraries, own.resolve(libraries.getFileName() + ".partial"));
    assertThat(NativeLibraries.unpackInto(own).resolve("libjniortools.so")).hasSize(size);
    assertThat(partial).doesNotExist();
  }
}
