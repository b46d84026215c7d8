package milplan.cli.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import milplan.Input;
import milplan.Result;
import milplan.bench.report.Text;
import milplan.limit.Deadline;
import milplan.report.StepValues;
import org.apache.commons.csv.CSVFormat;

/** The {@code --csv} file: a row for each step. Without a plan it has only its header. */
public final class StepsCsv {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  private StepsCsv() {}

  public static String of(Input domain, Input problem, Result result) {
    int arguments =
        result.plan().stream()
            .flatMap(plan -> plan.steps().stream())
            .mapToInt(step -> step.arguments().size())
            .max()
            .orElse(0);
    List<String> header = new ArrayList<>(List.of("step", "time", "period", "action"));
    for (int i = 1; i <= arguments; i++) {
      header.add("argument_" + i);
    }
    header.addAll(List.of("cost_so_far", "changes"));
    StringBuilder text = new StringBuilder();
    print(header, text);
    if (result.plan().isPresent()) {
      FinalPlan plan = FinalPlan.of(domain, problem, result.plan().get(), Deadline.never());
      StepValues.forEach(
          plan.task(), plan.steps(), Deadline.never(), step -> print(row(step, arguments), text));
    }
    return text.toString();
  }

  private static List<String> row(StepValues values, int arguments) {
    List<String> row = new ArrayList<>();
    row.add(Integer.toString(values.time() + 1));
    row.add(Integer.toString(values.time()));
    row.add(Text.spreadsheet(values.period()));
    row.add(name(values.step().action()));
    List<String> given = values.step().arguments();
    for (int i = 0; i < arguments; i++) {
      row.add(i < given.size() ? name(given.get(i)) : "");
    }
    row.add(values.cost() == null ? "" : ValueText.of(values.cost()));
    StringJoiner changes = new StringJoiner("; ");
    values.changes().forEach((fluent, value) -> changes.add(fluent + " = " + ValueText.of(value)));
    row.add(changes.toString());
    return row;
  }

  /** A spreadsheet would also turn 007 into a number, 1-2 into a date and true into a truth. */
  private static String name(String name) {
    return Character.isDigit(name.charAt(0)) || name.equals("true") || name.equals("false")
        ? "'" + name
        : Text.spreadsheet(name);
  }

  private static void print(List<String> cells, StringBuilder text) {
    try {
      FORMAT.printRecord(text, cells.toArray());
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }
}
