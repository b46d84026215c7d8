package milplan.cli.output;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import milplan.Plan;
import milplan.Result;
import milplan.pddl.PddlException;
import milplan.pddl.Source;
import milplan.validate.PlanReader;
import org.jspecify.annotations.Nullable;

/**
 * The files of one run. Naming one throws {@link IllegalArgumentException} if writing it would
 * destroy something. One that cannot be written is reported once, and the run goes on.
 */
public final class Outputs {
  private static final String INITIAL_PLAN = "--initial-plan";
  private static final String BEST = "--best";

  private final Map<String, Path> taken = new LinkedHashMap<>();
  private final Map<OutputFile, Function<Result, String>> reports = new LinkedHashMap<>();
  private final Set<OutputFile> failed = new HashSet<>();
  private final PrintWriter err;
  private Optional<OutputFile> claim = Optional.empty();
  private Optional<OutputFile> best = Optional.empty();
  private Optional<Plan> kept = Optional.empty();

  public Outputs(Path domain, Path problem, @Nullable Path initialPlan, PrintWriter err) {
    this.err = err;
    taken.put("DOMAIN", domain);
    taken.put("PROBLEM", problem);
    if (initialPlan != null) {
      taken.put(INITIAL_PLAN, initialPlan);
    }
  }

  /** A further input, which no output may replace. */
  public void protect(String option, @Nullable Path path) {
    if (path != null) {
      taken.put(option, path);
    }
  }

  /** The file whose presence says that the run found what was asked for. */
  public void claim(@Nullable Path path) {
    claim = Optional.ofNullable(path).map(name -> planFile("PLAN", name));
  }

  /** The file that always holds the best plan. It may be the initial plan, to resume a run. */
  public void best(@Nullable Path path) {
    best = Optional.ofNullable(path).map(name -> planFile(BEST, name));
  }

  /** A file that describes the result, whatever that is. */
  public void report(String option, @Nullable Path path, Function<Result, String> content) {
    if (path != null) {
      reports.put(file(option, path), content);
    }
  }

  /** Removes what could be taken for this run's answer. */
  public void removeStale() {
    claim.ifPresent(file -> attempt(file, file::remove));
    reports.keySet().forEach(file -> attempt(file, file::remove));
  }

  public void keepBest(Result result) {
    if (best.isPresent() && !result.plan().equals(kept)) {
      kept = result.plan();
      write(best.get(), PlanText.of(result));
    }
  }

  /**
   * Writes every file. The answer is standard output, and is given only if it is what was asked
   * for.
   */
  public void finish(Result result, Optional<String> answer) {
    answer.ifPresent(text -> claim.ifPresent(file -> write(file, text)));
    if (result.plan().isPresent()) {
      best.ifPresent(file -> write(file, PlanText.of(result)));
    }
    reports.forEach((file, content) -> attempt(file, () -> file.write(fill(content, result))));
  }

  private static String fill(Function<Result, String> content, Result result) throws IOException {
    try {
      return content.apply(result);
    } catch (OutOfMemoryError full) {
      throw new IOException("out of memory", full);
    }
  }

  public boolean hasFailed() {
    return !failed.isEmpty();
  }

  private OutputFile planFile(String role, Path path) {
    OutputFile file = file(role, path);
    try {
      if (file.holdsContent()) {
        PlanReader.read(Source.read(path));
      }
      return file;
    } catch (PddlException notAPlan) {
      throw new IllegalArgumentException(
          role + " would replace " + path + ", which is not a plan file", notAPlan);
    }
  }

  private OutputFile file(String role, Path path) {
    if (Files.isDirectory(path)) {
      throw new IllegalArgumentException(
          role + " must name a file, and " + path + " is a directory");
    }
    OutputFile file = new OutputFile(path);
    taken.forEach(
        (otherRole, other) -> {
          if (file.replaces(other) && !(role.equals(BEST) && otherRole.equals(INITIAL_PLAN))) {
            throw new IllegalArgumentException(
                role + " would replace " + path + ", which is also " + otherRole);
          }
        });
    taken.put(role, path);
    return file;
  }

  private void write(OutputFile file, String content) {
    attempt(file, () -> file.write(content));
  }

  private interface Change {
    void make() throws IOException;
  }

  private void attempt(OutputFile file, Change change) {
    try {
      change.make();
    } catch (IOException failure) {
      if (failed.add(file)) {
        err.println(file.complaint(failure));
      }
    }
  }
}
