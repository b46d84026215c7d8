package milplan.bench.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import milplan.bench.BenchException;

/** Slurm's own commands. */
final class Client {
  private static final Pattern ARRAY_LIMIT =
      Pattern.compile("(?:MaxArraySize|max_array_tasks)\\s*=\\s*([0-9]+)");

  private Client() {}

  /** The most elements that one array may have. */
  static int maxArraySize() throws IOException {
    OptionalInt limit =
        ARRAY_LIMIT
            .matcher(call(List.of("scontrol", "show", "config"), ""))
            .results()
            .mapToInt(found -> Integer.parseInt(found.group(1)))
            .min();
    if (limit.orElse(0) == 0) {
      throw BenchException.usage(
          "this cluster allows no job arrays: see MaxArraySize in slurm.conf");
    }
    return limit.orElseThrow();
  }

  /** {@code NAME INDEX} for each element of these arrays that waits or runs. */
  static List<String> queue(List<String> names) throws IOException {
    String filter = "--name=" + String.join(",", names);
    return names.isEmpty()
        ? List.of()
        : call(List.of("squeue", "--noheader", "--all", "--array", "--format=%j %K", filter), "")
            .lines()
            .map(String::strip)
            .toList();
  }

  static String call(List<String> command, String input) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // A user's defaults for squeue could hide jobs, which would then be submitted twice.
    builder.environment().keySet().removeIf(name -> name.startsWith("SQUEUE_"));
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      throw BenchException.usage("--slurm needs Slurm's " + command.get(0) + " on the PATH");
    }
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
    } catch (IOException refusedEarly) {
      // Its exit code and output say why.
    }
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    try {
      if (process.waitFor() != 0) {
        throw BenchException.usage(command.get(0) + " failed:\n" + output.strip());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
    return output;
  }
}
