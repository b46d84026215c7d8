package milplan.language;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import milplan.ground.Grounder;
import milplan.limit.Deadline;
import milplan.pddl.Diagnostic;
import milplan.pddl.Pddl;
import milplan.pddl.PddlException;
import milplan.pddl.Source;
import milplan.pddl.syntax.Decoding;
import milplan.validate.PlanReader;
import milplan.validate.Step;
import milplan.validate.Validator;
import milplan.validate.Verdict;

/**
 * Jazzer's entry point, run by {@code mvn -Pfuzz test-compile exec:exec}. An input is a domain, a
 * problem and a plan with a {@code ~} between them. Nothing but a located error may come of it.
 */
public final class ReaderFuzzTarget {
  private ReaderFuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String[] texts = (Decoding.decode(input) + "~~").split("~", -1);
    Deadline deadline = Deadline.after(Duration.ofSeconds(2));
    List<Step> plan = attempt(() -> PlanReader.read(Source.of("plan", texts[2]))).orElse(List.of());
    attempt(
            () ->
                Pddl.read(Source.of("domain", texts[0]), Source.of("problem", texts[1]), deadline))
        .ifPresent(
            task -> {
              task.warnings().forEach(ReaderFuzzTarget::requireLocated);
              attempt(() -> Grounder.groundWithWarnings(task, deadline))
                  .ifPresent(result -> result.warnings().forEach(ReaderFuzzTarget::requireLocated));
              if (attempt(() -> new Validator(task).validate(plan, deadline, world -> {}))
                      .orElse(null)
                  instanceof Verdict.Invalid invalid) {
                requireLocated(invalid.diagnostic());
              }
            });
  }

  private static <T> Optional<T> attempt(Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (PddlException refusal) {
      if (refusal.errors().isEmpty()) {
        throw new AssertionError("a refusal without an error", refusal);
      }
      refusal.diagnostics().forEach(ReaderFuzzTarget::requireLocated);
      return Optional.empty();
    } catch (Deadline.Reached slow) {
      return Optional.empty();
    }
  }

  private static void requireLocated(Diagnostic diagnostic) {
    if (diagnostic.place().line() < 1
        || !diagnostic.toString().startsWith(diagnostic.place() + ": ")) {
      throw new AssertionError("no line in " + diagnostic);
    }
  }
}
