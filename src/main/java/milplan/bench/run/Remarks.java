package milplan.bench.run;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import milplan.bench.store.Status;
import org.jspecify.annotations.Nullable;

/** The comments that close this planner's output, such as {@code ; status = optimal}. */
record Remarks(Map<String, String> values) {
  private static final Pattern LINE = Pattern.compile("; ([a-z ]+) = (.+)");

  static Remarks read(Path stdout) throws IOException {
    Map<String, String> values = new HashMap<>();
    for (String line : Logs.lines(stdout, LINE.asMatchPredicate(), 100)) {
      Matcher remark = LINE.matcher(line);
      if (remark.matches()) {
        values.put(remark.group(1), remark.group(2));
      }
    }
    return new Remarks(values);
  }

  Optional<Status> status() {
    return Stream.of(Status.values())
        .filter(status -> status.label().equals(values.get("status")))
        .findFirst();
  }

  @Nullable BigDecimal cost() {
    return number("cost");
  }

  @Nullable BigDecimal bound() {
    return number(values.containsKey("upper bound") ? "upper bound" : "lower bound");
  }

  @Nullable String reason() {
    return values.get("reason");
  }

  private @Nullable BigDecimal number(String name) {
    String text = values.getOrDefault(name, "");
    return text.matches("-?[0-9]+(\\.[0-9]+)?") ? new BigDecimal(text) : null;
  }
}
