package milplan.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import milplan.Input;
import milplan.Plan;
import milplan.Planner;
import milplan.Result;
import milplan.limit.Deadline;

/**
 * The {@code --json} file, as {@code docs/usage.md} describes it. Within a format, fields may be
 * added but never removed or changed. It is streamed, since data binding would double the time of a
 * small run.
 */
public final class ResultJson {
  private static final int FORMAT = 1;

  private final JsonGenerator json;

  private ResultJson(JsonGenerator json) {
    this.json = json;
  }

  /** The deadline is for the fields that take a replay, which are null once it has passed. */
  public static String of(
      Input domain, Input problem, boolean confirm, Result result, Deadline deadline) {
    Optional<ReportJson> report =
        result.plan().flatMap(plan -> ReportJson.of(domain, problem, plan, deadline));
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      new ResultJson(json.useDefaultPrettyPrinter())
          .write(domain, problem, confirm, result, report);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text + "\n";
  }

  private void write(
      Input domain, Input problem, boolean confirm, Result result, Optional<ReportJson> report)
      throws IOException {
    json.writeStartObject();
    json.writeNumberField("format", FORMAT);
    json.writeStringField("version", Planner.version());
    json.writeStringField("domain", domain.name());
    json.writeStringField("problem", problem.name());
    json.writeStringField("status", ValueText.of(result.status()));
    json.writeStringField("ending", ValueText.of(result.ending()));
    json.writeStringField("sense", result.maximizes() ? "maximize" : "minimize");
    number("cost", result.cost());
    number("bound", result.bound());
    json.writeStringField("proof", result.proof().orElse(null));
    json.writeStringField("arithmetic", ValueText.of(result.arithmetic()));
    json.writeBooleanField("confirm", confirm);
    json.writeStringField("found_by", result.plan().map(Plan::method).orElse(null));
    json.writeStringField("reason", result.reason().orElse(null));
    json.writeFieldName("explanation");
    strings(result.explanation());
    json.writeFieldName("plan");
    if (result.plan().isPresent()) {
      strings(result.plan().get().steps());
    } else {
      json.writeNull();
    }
    size(result.size());
    times(result);
    history(result.history());
    json.writeFieldName("warnings");
    strings(result.warnings());
    repair(result.repair());
    if (report.isPresent()) {
      report.get().write(json);
    } else {
      ReportJson.writeAbsent(json);
    }
    json.writeEndObject();
  }

  private void repair(Optional<Result.Repair> repair) throws IOException {
    if (repair.isEmpty()) {
      json.writeNullField("repair");
      return;
    }
    json.writeObjectFieldStart("repair");
    json.writeStringField("failure", repair.get().failure().orElse(null));
    json.writeNumberField("old_steps", repair.get().oldSteps());
    json.writeNumberField("kept_steps", repair.get().keptSteps());
    json.writeEndObject();
  }

  private void size(Optional<Result.Size> size) throws IOException {
    if (size.isEmpty()) {
      json.writeNullField("size");
      return;
    }
    json.writeObjectFieldStart("size");
    json.writeNumberField("facts", size.get().facts());
    json.writeNumberField("fluents", size.get().fluents());
    json.writeNumberField("actions", size.get().actions());
    json.writeEndObject();
  }

  private void times(Result result) throws IOException {
    json.writeObjectFieldStart("seconds");
    for (Map.Entry<String, Duration> phase : result.times().entrySet()) {
      seconds(phase.getKey(), phase.getValue());
    }
    seconds("total", result.elapsed());
    json.writeEndObject();
  }

  private void history(List<Result.Improvement> history) throws IOException {
    json.writeArrayFieldStart("history");
    for (Result.Improvement improvement : history) {
      json.writeStartObject();
      seconds("seconds", improvement.time());
      number("cost", improvement.cost());
      number("bound", improvement.bound());
      json.writeStringField("method", improvement.method());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void strings(List<?> values) throws IOException {
    json.writeStartArray();
    for (Object value : values) {
      json.writeString(value.toString());
    }
    json.writeEndArray();
  }

  private void seconds(String name, Duration time) throws IOException {
    json.writeFieldName(name);
    json.writeNumber(ValueText.seconds(time, 3));
  }

  private void number(String name, Optional<BigDecimal> value) throws IOException {
    json.writeFieldName(name);
    if (value.isPresent()) {
      json.writeNumber(ValueText.of(value.get()));
    } else {
      json.writeNull();
    }
  }
}
