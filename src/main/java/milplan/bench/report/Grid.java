package milplan.bench.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A table of names in the first column and counts in the others, with totals below. */
record Grid(List<String> head, List<List<String>> body, List<List<String>> foot) {
  String toText() {
    List<List<String>> lines =
        Stream.of(List.of(head), body, foot)
            .flatMap(List::stream)
            .map(line -> line.stream().map(Text::plain).toList())
            .toList();
    int[] widths = new int[head.size()];
    Arrays.setAll(
        widths, i -> lines.stream().mapToInt(line -> line.get(i).length()).max().orElse(0));
    StringBuilder out = new StringBuilder();
    for (List<String> line : lines) {
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - line.get(i).length());
        out.append(i == 0 ? line.get(i) + padding : "  " + padding + line.get(i));
      }
      out.append('\n');
    }
    return out.toString();
  }

  String toMarkdown() {
    Function<List<String>, String> line =
        cells ->
            cells.stream().map(Text::markdown).collect(Collectors.joining(" | ", "| ", " |\n"));
    return line.apply(head)
        + "| --- |"
        + " ---: |".repeat(head.size() - 1)
        + "\n"
        + Stream.concat(body.stream(), foot.stream()).map(line).collect(Collectors.joining());
  }

  /** A {@code tabular} that needs no package. */
  String toLatex() {
    StringBuilder out =
        new StringBuilder("\\begin{tabular}{l" + "r".repeat(head.size() - 1) + "}\n");
    for (List<List<String>> part : List.of(List.of(head), body, foot)) {
      out.append("\\hline\n");
      for (List<String> cells : part) {
        out.append(
            cells.stream().map(Text::latex).collect(Collectors.joining(" & ", "", " \\\\\n")));
      }
    }
    return out + "\\hline\n\\end{tabular}\n";
  }
}
