package milplan.cli.output;

import java.util.List;
import java.util.Optional;
import milplan.Result;

/** A result as a plan file: one action a line, then comments of the form {@code ; name = value}. */
public final class PlanText {
  private PlanText() {}

  public static String of(Result result) {
    return of(result, List.of());
  }

  /**
   * The warnings stand between the steps and the status. VS Code takes the last line that ends in
   * "cost" or "metric" and a number for the plan's cost.
   */
  public static String of(Result result, List<String> warnings) {
    StringBuilder text = new StringBuilder();
    result.plan().ifPresent(plan -> plan.steps().forEach(step -> text.append(step).append('\n')));
    warnings.forEach(warning -> text.append(comment("warning: " + oneLine(warning))));
    if (result.repair().isPresent()) {
      Result.Repair repair = result.repair().get();
      text.append(field("old plan", repair.failure().map("invalid: "::concat).orElse("valid")));
      if (result.plan().isPresent()) {
        text.append(field("steps kept", repair.keptSteps() + " of " + repair.oldSteps()));
      }
    }
    text.append(field("status", ValueText.of(result.status())));
    result.cost().ifPresent(cost -> text.append(field("cost", ValueText.of(cost))));
    String side = result.maximizes() ? "upper bound" : "lower bound";
    result.bound().ifPresent(bound -> text.append(field(side, ValueText.of(bound))));
    if (result.arithmetic() == Result.Arithmetic.FLOATING) {
      text.append(field("arithmetic", ValueText.of(result.arithmetic())));
    }
    result.reason().or(() -> whyOpen(result)).ifPresent(why -> text.append(field("reason", why)));
    result.explanation().forEach(line -> text.append(comment(line)));
    return text.toString();
  }

  /** One comment line, whatever the value holds. */
  public static String field(String name, Object value) {
    return comment(name + " = " + value);
  }

  /** One comment line, whatever the text holds. */
  public static String comment(String text) {
    return "; " + text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ") + "\n";
  }

  /** The place, the message and the hint, without the excerpt of two lines between them. */
  private static String oneLine(String warning) {
    List<String> lines = warning.lines().toList();
    String first = lines.get(0).replaceFirst("(^|(?<=: ))warning: ", "");
    return lines.size() % 2 == 0 ? first + "; " + lines.get(lines.size() - 1) : first;
  }

  private static Optional<String> whyOpen(Result result) {
    return switch (result.ending()) {
      case RUNNING, ANSWERED -> Optional.empty();
      case GAVE_UP -> Optional.of("no method can go further with these options");
      case OUT_OF_TIME -> Optional.of("out of time");
      case OUT_OF_MEMORY -> Optional.of("out of memory");
      case CANCELLED -> Optional.of("interrupted");
    };
  }
}
