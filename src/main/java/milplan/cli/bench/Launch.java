package milplan.cli.bench;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import milplan.Planner;
import milplan.bench.run.Build;

/** How to start this program again. */
final class Launch {
  private Launch() {}

  /** By the launcher, which fits the JVM to the memory limit; without one, as plain Java. */
  static Build build() {
    String launcher = System.getProperty("milplan.launcher");
    return new Build(launcher == null ? java() : List.of(launcher), Planner.version());
  }

  private static List<String> java() {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-XX:+UseSerialGC");
    Stream.ofNullable(System.getProperty("milplan.native"))
        .forEach(folder -> command.add("-Dmilplan.native=" + folder));
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(entry -> new File(entry).getAbsolutePath())
            .collect(Collectors.joining(File.pathSeparator));
    command.addAll(List.of("-cp", classPath, "milplan.cli.Main"));
    return command;
  }
}
