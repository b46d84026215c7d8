package milplan.milp.exchange;

import java.util.ArrayList;
import java.util.List;
import milplan.math.Rational;
import milplan.milp.Model;
import org.jspecify.annotations.Nullable;

/** Writes a model as free-format MPS. */
public final class MpsFormat {
  private MpsFormat() {}

  /** The file's text, which starts with these comment lines. */
  public static CharSequence of(Model model, List<String> comments) {
    Sheet sheet = Sheet.of(model);
    StringBuilder text = new StringBuilder();
    comments.forEach(comment -> text.append("* ").append(comment).append('\n'));
    // CBC takes the fields by their places unless it reads FREE here.
    text.append("NAME milplan FREE\nROWS\n");
    line(text, "N", "objective");
    for (Sheet.Row row : sheet.rows()) {
      line(
          text,
          switch (row.sense()) {
            case AT_LEAST -> "G";
            case AT_MOST -> "L";
            case EQUAL -> "E";
          },
          row.name());
    }
    addColumns(sheet, text.append("COLUMNS\n"));
    text.append("RHS\n");
    for (Sheet.Row row : sheet.rows()) {
      if (!row.side().isZero()) {
        line(text, "side", row.name(), Sheet.number(row.side()));
      }
    }
    text.append("BOUNDS\n");
    for (Sheet.Column column : sheet.columns()) {
      addBound(text, column, column.bounds().lower(), "LO", "MI");
      addBound(text, column, column.bounds().upper(), "UP", "PL");
    }
    return text.append("ENDATA\n");
  }

  private static void addColumns(Sheet sheet, StringBuilder text) {
    List<List<Sheet.Row>> rowsOf = new ArrayList<>();
    sheet.columns().forEach(column -> rowsOf.add(new ArrayList<>()));
    sheet
        .rows()
        .forEach(row -> row.terms().variables().forEach(column -> rowsOf.get(column).add(row)));
    boolean integers = false;
    for (int index = 0; index < rowsOf.size(); index++) {
      Sheet.Column column = sheet.columns().get(index);
      if (column.integer() != integers) {
        integers = column.integer();
        addMarker(text, integers);
      }
      Rational cost = sheet.objective().weightOf(index);
      if (!cost.isZero() || rowsOf.get(index).isEmpty()) {
        line(text, column.name(), "objective", Sheet.number(cost));
      }
      for (Sheet.Row row : rowsOf.get(index)) {
        line(text, column.name(), row.name(), Sheet.number(row.terms().weightOf(index)));
      }
    }
    if (integers) {
      addMarker(text, false);
    }
  }

  private static void addMarker(StringBuilder text, boolean integers) {
    line(text, "MARKER", "'MARKER'", integers ? "'INTORG'" : "'INTEND'");
  }

  /** Both ends are always written, because solvers differ on the defaults of an integer column. */
  private static void addBound(
      StringBuilder text,
      Sheet.Column column,
      @Nullable Rational end,
      String finite,
      String infinite) {
    if (end == null) {
      line(text, infinite, "bound", column.name());
    } else {
      line(text, finite, "bound", column.name(), Sheet.number(end));
    }
  }

  private static void line(StringBuilder text, String... fields) {
    text.append(' ').append(String.join(" ", fields)).append('\n');
  }
}
