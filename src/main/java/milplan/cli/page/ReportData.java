package milplan.cli.page;

import java.util.ArrayList;
import java.util.List;
import milplan.cli.output.ValueText;
import milplan.report.Breakdown;
import milplan.report.PlanReport;
import milplan.report.TightLimit;
import milplan.report.Timeline;

/** A {@link PlanReport} for the page's script, with its exact numbers as text. */
record ReportData(List<Division> breakdown, Timeline timeline, List<Limit> tight) {
  record Division(String name, List<Part> parts) {}

  record Part(String name, String cost, double size) {}

  record Limit(
      String name, String role, int step, String lower, String upper, String slack, int reached) {}

  static ReportData of(PlanReport report) {
    List<Division> divisions = new ArrayList<>();
    divisions.add(division("term of the metric", report.breakdown().terms()));
    divisions.add(division("action", report.breakdown().actions()));
    report.breakdown().objects().forEach((type, parts) -> divisions.add(division(type, parts)));
    return new ReportData(
        divisions, report.timeline(), report.tight().stream().map(ReportData::limit).toList());
  }

  private static Division division(String name, List<Breakdown.Part> parts) {
    return new Division(
        name,
        parts.stream()
            .map(it -> new Part(it.name(), ValueText.exact(it.cost()), it.cost().doubleValue()))
            .toList());
  }

  private static Limit limit(TightLimit limit) {
    return new Limit(
        limit.condition(),
        limit.role(),
        limit.step(),
        ValueText.of(limit.lower()),
        ValueText.of(limit.upper()),
        ValueText.of(limit.slack()),
        limit.reached());
  }
}
