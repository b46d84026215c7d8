package milplan.bench.store;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where something ran. */
public record Machine(
    String host, String processor, int cores, long memoryMb, String system, String java) {
  public static Machine current() {
    return new Machine(
        field("/proc/sys/kernel/hostname", "")
            .orElse(System.getenv().getOrDefault("HOSTNAME", "unknown")),
        field("/proc/cpuinfo", "model name\\s*:").orElse(System.getProperty("os.arch")),
        Runtime.getRuntime().availableProcessors(),
        ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getTotalMemorySize()
            >> 20,
        System.getProperty("os.name") + " " + System.getProperty("os.version"),
        System.getProperty("java.version"));
  }

  private static Optional<String> field(String file, String label) {
    try {
      Matcher line =
          Pattern.compile("(?m)^" + label + "(.+)").matcher(Files.readString(Path.of(file)));
      return line.find() ? Optional.of(line.group(1).strip()) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** The hardware and software, without the host's name. */
  public String description() {
    return processor
        + ", "
        + cores
        + " cores, "
        + Math.round(memoryMb / 1024.0)
        + " GB, "
        + system
        + ", Java "
        + java;
  }
}
