package milplan.bench.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import milplan.bench.BenchException;
import milplan.bench.Disk;
import milplan.bench.store.Configuration;

/**
 * This planner as a program.
 *
 * @param command starts it from any folder
 */
public record Build(List<String> command, String version) {
  /** The version and a digest of the code on disk, which tells two builds of one version apart. */
  public String id() throws IOException {
    StringBuilder digests = new StringBuilder();
    Path code = code();
    if (Files.isDirectory(code)) {
      try (Stream<Path> paths = Files.walk(code)) {
        for (Path file : paths.filter(Files::isRegularFile).sorted().toList()) {
          digests.append(Disk.sha256(Files.readAllBytes(file)));
        }
      }
    } else {
      try (ZipFile jar = new ZipFile(code.toFile())) {
        jar.stream()
            .filter(entry -> entry.getName().endsWith(".class"))
            .mapToLong(ZipEntry::getCrc)
            .sorted()
            .forEach(digests::append);
      }
    }
    return version + "+" + Disk.sha256(digests.toString().getBytes(UTF_8)).substring(0, 10);
  }

  /** Fails if the code has been rebuilt since the configuration was recorded. */
  void requireToBe(Configuration configuration) throws IOException {
    if (!id().equals(configuration.build())) {
      throw BenchException.usage(
          "the planner was rebuilt during the run, and results of two builds are not mixed");
    }
  }

  private static Path code() {
    try {
      return Path.of(Build.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
