package milplan.pddl.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import milplan.limit.Deadline;
import milplan.pddl.Diagnostic;
import milplan.pddl.LiftedTask;
import milplan.pddl.Nesting;
import milplan.pddl.PddlException;
import milplan.pddl.Source;
import milplan.pddl.syntax.Brackets;
import milplan.pddl.syntax.ForeignComments;
import milplan.pddl.syntax.Forms;
import org.jspecify.annotations.Nullable;

/** Finds the domain and the problem in the given files, whichever holds which. */
public final class Definitions {
  private final List<Source> files;
  private final Deadline deadline;
  private final Report report;
  private final List<Source> balanced = new ArrayList<>();
  private final List<Definition> found = new ArrayList<>();
  private int depth;

  private Definitions(List<Source> files, Deadline deadline) {
    this.files = files;
    this.deadline = deadline;
    this.report = new Report(files, deadline);
  }

  /** Reads two files, or a domain alone, which then gets a problem with nothing in it. */
  public static LiftedTask read(List<Source> files, Deadline deadline) {
    Definitions definitions = new Definitions(files, deadline);
    List<Diagnostic> comments =
        files.stream().distinct().map(ForeignComments::first).flatMap(Optional::stream).toList();
    comments.forEach(definitions.report::add);
    try {
      files.forEach(definitions::measure);
      return Nesting.call(definitions.depth, definitions::task);
    } catch (Report.Full e) {
      throw blaming(comments, new PddlException(definitions.report.inFileOrder()));
    } catch (PddlException e) {
      throw blaming(comments, e);
    }
  }

  /** The words of a foreign comment cause errors of every kind, so it is reported alone. */
  private static PddlException blaming(List<Diagnostic> comments, PddlException refusal) {
    return comments.isEmpty() || refusal.isUnsupported()
        ? refusal
        : new PddlException(
            comments.stream()
                .map(it -> it.place().error(it.message()).withHint(it.hint()))
                .toList());
  }

  private void measure(Source file) {
    report.attempt(
        () -> {
          depth = Math.max(depth, Brackets.depth(file, deadline));
          balanced.add(file);
        });
  }

  private LiftedTask task() {
    for (Source file : balanced) {
      report.attempt(
          () -> found.addAll(Definition.allIn(file, Forms.parse(file, deadline), report)));
    }
    Source first = files.get(0);
    Source last = files.get(files.size() - 1);
    Definition domain = pick(true, first, last);
    Definition problem = files.size() == 1 ? null : pick(false, last, first);
    if (!report.hasErrors() && (domain == null || (problem == null && files.size() > 1))) {
      Definition surplus = found.get(domain == null ? 0 : found.size() - 1);
      report.add(
          surplus
              .place()
              .error(
                  domain == null
                      ? "expected a domain, found a problem"
                      : "expected a problem, found a domain")
              .withHint("give the domain file, then the problem file"));
    }
    if (domain == null) {
      throw new PddlException(report.inFileOrder());
    }
    return TaskReader.read(domain, problem, depth, report);
  }

  /** The definition of this kind in the file where it belongs, or else in the other one. */
  private @Nullable Definition pick(boolean isDomain, Source usual, Source other) {
    for (Source file : List.of(usual, other)) {
      List<Definition> candidates = new ArrayList<>(found);
      candidates.removeIf(
          each -> each.isDomain() != isDomain || !each.place().source().equals(file));
      if (candidates.size() > 1) {
        report.add(
            candidates
                .get(1)
                .place()
                .error("the file has a second " + (isDomain ? "domain" : "problem"))
                .withHint("give each its own file"));
      }
      if (!candidates.isEmpty()) {
        return candidates.get(0);
      }
    }
    return null;
  }
}
