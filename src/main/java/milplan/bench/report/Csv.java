package milplan.bench.report;

import java.io.IOException;
import milplan.bench.store.Answer;
import milplan.bench.store.Usage;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** {@code results.csv}: a row for each finished job. New columns go at the end. */
final class Csv {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180
          .builder()
          .setRecordSeparator('\n')
          .setHeader(
              "configuration",
              "domain",
              "problem",
              "status",
              "cost",
              "bound",
              "seconds",
              "memory_mb",
              "proof",
              "found_by",
              "plan_length",
              "cpu_seconds",
              "exit_code",
              "contradicted",
              "note")
          .get();

  private Csv() {}

  static String of(Table table) throws IOException {
    StringBuilder out = new StringBuilder();
    try (CSVPrinter printer = new CSVPrinter(out, FORMAT)) {
      for (Row row : table.rows()) {
        Answer answer = row.answer();
        Usage usage = row.result().usage();
        printer.printRecord(
            Text.spreadsheet(row.job().configuration().name()),
            Text.spreadsheet(row.job().task().domain()),
            Text.spreadsheet(row.job().task().problem()),
            answer.status().label(),
            Text.number(answer.cost()),
            Text.number(answer.bound()),
            Text.number(usage.seconds()),
            Text.number(usage.memoryMb()),
            Text.spreadsheet(answer.proof()),
            Text.spreadsheet(answer.foundBy()),
            Text.number(answer.planLength()),
            Text.number(usage.cpuSeconds()),
            usage.exitCode(),
            row.contradicted(),
            Text.spreadsheet(answer.note()));
      }
    }
    return out.toString();
  }
}
