package milplan.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import milplan.Input;
import milplan.Plan;
import milplan.limit.Deadline;
import milplan.math.Rational;
import milplan.report.Breakdown;
import milplan.report.PlanReport;
import milplan.report.StepValues;
import milplan.report.TightLimit;
import org.jspecify.annotations.Nullable;

/** The fields of the {@code --json} file that take a replay of the plan. */
final class ReportJson {
  /** The most changes of fluents that the steps may list in all. */
  private static final int MOST_CHANGES = 200_000;

  /** Compound interest soon has thousands of digits, which many readers of JSON refuse. */
  private static final int LONGEST_NUMBER = 100;

  private final List<StepValues> steps = new ArrayList<>();
  private final PlanReport report;
  private int changes;

  private ReportJson(FinalPlan plan, Deadline deadline) {
    StepValues.forEach(plan.task(), plan.steps(), deadline, this::keep);
    report = PlanReport.of(plan.task(), plan.steps(), deadline);
  }

  private void keep(StepValues step) {
    changes += step.changes().size();
    if (changes > MOST_CHANGES) {
      throw new Deadline.Reached();
    }
    steps.add(step);
  }

  /** Empty where the plan is too long, or the time or the memory runs out. */
  static Optional<ReportJson> of(Input domain, Input problem, Plan plan, Deadline deadline) {
    if (plan.steps().size() > FinalPlan.MOST_REPORTED_STEPS) {
      return Optional.empty();
    }
    try {
      return Optional.of(new ReportJson(FinalPlan.of(domain, problem, plan, deadline), deadline));
    } catch (Deadline.Reached | OutOfMemoryError tooMuch) {
      return Optional.empty();
    }
  }

  static void writeAbsent(JsonGenerator json) throws IOException {
    for (String field : List.of("steps", "breakdown", "tight")) {
      json.writeNullField(field);
    }
  }

  void write(JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("steps");
    for (StepValues step : steps) {
      step(json, step);
    }
    json.writeEndArray();
    json.writeObjectFieldStart("breakdown");
    parts(json, "terms", report.breakdown().terms());
    parts(json, "actions", report.breakdown().actions());
    json.writeObjectFieldStart("objects");
    for (Map.Entry<String, List<Breakdown.Part>> type : report.breakdown().objects().entrySet()) {
      parts(json, type.getKey(), type.getValue());
    }
    json.writeEndObject();
    json.writeEndObject();
    json.writeArrayFieldStart("tight");
    for (TightLimit limit : report.tight()) {
      limit(json, limit);
    }
    json.writeEndArray();
  }

  private static void step(JsonGenerator json, StepValues values) throws IOException {
    json.writeStartObject();
    json.writeStringField("action", values.step().action());
    json.writeFieldName("arguments");
    String[] arguments = values.step().arguments().toArray(String[]::new);
    json.writeArray(arguments, 0, arguments.length);
    json.writeNumberField("time", values.time());
    json.writeStringField("period", values.period());
    number(json, "cost", values.cost());
    json.writeObjectFieldStart("changes");
    for (Map.Entry<String, Rational> change : values.changes().entrySet()) {
      number(json, change.getKey(), change.getValue());
    }
    json.writeEndObject();
    json.writeEndObject();
  }

  private static void parts(JsonGenerator json, String field, List<Breakdown.Part> parts)
      throws IOException {
    json.writeArrayFieldStart(field);
    for (Breakdown.Part part : parts) {
      json.writeStartObject();
      json.writeStringField("name", part.name());
      number(json, "cost", part.cost());
      json.writeStringField("exact", ValueText.exact(part.cost()));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void limit(JsonGenerator json, TightLimit limit) throws IOException {
    json.writeStartObject();
    json.writeStringField("condition", limit.condition());
    json.writeStringField("of", limit.role());
    json.writeNumberField("step", limit.step());
    number(json, "lower", limit.lower());
    number(json, "upper", limit.upper());
    number(json, "slack", limit.slack());
    json.writeNumberField("reached", limit.reached());
    json.writeEndObject();
  }

  private static void number(JsonGenerator json, String field, @Nullable Rational value)
      throws IOException {
    json.writeFieldName(field);
    if (value == null) {
      json.writeNull();
    } else {
      String plain = ValueText.of(value);
      json.writeNumber(
          plain.length() <= LONGEST_NUMBER
              ? plain
              : new BigDecimal(plain, MathContext.DECIMAL128).toString());
    }
  }
}
