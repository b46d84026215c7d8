package milplan.cli.page;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import milplan.Input;
import milplan.Plan;
import milplan.Planner;
import milplan.Result;
import milplan.bench.report.Page;
import milplan.cli.output.FinalPlan;
import milplan.cli.output.ValueText;
import milplan.limit.Deadline;
import milplan.report.PlanReport;
import org.jspecify.annotations.Nullable;

/** The data of {@code run.html}. Costs and values are text, since a script would round them. */
public final class RunPage {
  /** The characters that values may take. A browser opens a page of this size in seconds. */
  private static final long ROOM = 16_000_000;

  private record Data(
      String version,
      String domain,
      String problem,
      String status,
      String ending,
      boolean maximizes,
      @Nullable String cost,
      @Nullable String bound,
      @Nullable BigDecimal gap,
      @Nullable String proof,
      @Nullable String finder,
      @Nullable String reason,
      List<String> explanation,
      Result.@Nullable Size size,
      double seconds,
      List<Event> history,
      List<String> warnings,
      @Nullable Steps plan,
      @Nullable Trace trace,
      @Nullable ReportData report) {}

  private record Event(
      double seconds, @Nullable String cost, @Nullable String bound, String method) {}

  private RunPage() {}

  public static String of(Input domain, Input problem, Result result) {
    return of(domain, problem, result, ROOM);
  }

  static String of(Input domain, Input problem, Result result, long room) {
    try {
      Optional<FinalPlan> plan =
          result.plan().map(found -> FinalPlan.of(domain, problem, found, Deadline.never()));
      return page(
          domain,
          problem,
          result,
          plan.map(it -> Trace.of(it.task(), it.steps(), room)),
          plan.filter(it -> it.steps().size() <= FinalPlan.MOST_REPORTED_STEPS)
              .map(it -> ReportData.of(PlanReport.of(it.task(), it.steps(), Deadline.never()))));
    } catch (OutOfMemoryError full) {
      return page(domain, problem, result, Optional.empty(), Optional.empty());
    }
  }

  private static String page(
      Input domain,
      Input problem,
      Result result,
      Optional<Trace> trace,
      Optional<ReportData> report) {
    Data data =
        new Data(
            Planner.version(),
            domain.name(),
            problem.name(),
            ValueText.of(result.status()),
            ValueText.of(result.ending()),
            result.maximizes(),
            text(result.cost()),
            text(result.bound()),
            result.gap().orElse(null),
            result.proof().orElse(null),
            result.plan().map(Plan::method).orElse(null),
            result.reason().orElse(null),
            result.explanation(),
            result.size().orElse(null),
            seconds(result.elapsed()),
            result.history().stream().map(RunPage::event).toList(),
            result.warnings(),
            result.plan().map(Steps::of).orElse(null),
            trace.orElse(null),
            report.orElse(null));
    try {
      return Page.of(RunPage.class, "run", data);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  private static Event event(Result.Improvement at) {
    return new Event(seconds(at.time()), text(at.cost()), text(at.bound()), at.method());
  }

  private static @Nullable String text(Optional<BigDecimal> number) {
    return number.map(ValueText::of).orElse(null);
  }

  private static double seconds(Duration time) {
    return time.toMillis() / 1000.0;
  }
}
