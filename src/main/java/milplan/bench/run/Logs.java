package milplan.bench.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;

/** Reads what a process wrote, which may be huge, missing or not text at all. */
final class Logs {
  private Logs() {}

  static List<String> lines(Path log, Predicate<String> wanted, int most) throws IOException {
    if (!Files.isRegularFile(log)) {
      return List.of();
    }
    try (BufferedReader in =
        new BufferedReader(new InputStreamReader(Files.newInputStream(log), UTF_8))) {
      return in.lines().filter(wanted).limit(most).toList();
    }
  }
}
