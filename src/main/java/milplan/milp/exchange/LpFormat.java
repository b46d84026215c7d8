package milplan.milp.exchange;

import java.util.BitSet;
import java.util.List;
import milplan.math.Interval;
import milplan.math.Rational;
import milplan.milp.Model;

/** Writes a model in CPLEX's LP format. */
public final class LpFormat {
  /** A line is broken after this; with one more term it is still within every reader's limit. */
  private static final int WIDTH = 100;

  private final Sheet sheet;
  private final StringBuilder text = new StringBuilder();
  private int lineStart;

  private LpFormat(Sheet sheet) {
    this.sheet = sheet;
  }

  /** The file's text, which starts with these comment lines. */
  public static CharSequence of(Model model, List<String> comments) {
    LpFormat file = new LpFormat(Sheet.of(model));
    comments.forEach(comment -> file.line("\\ " + comment));
    file.addObjective();
    file.addRows();
    file.addColumns();
    return file.text.append("\nEnd\n");
  }

  /** A column exists only if some expression has it, so those in no row are named here. */
  private void addObjective() {
    BitSet inRows = new BitSet();
    sheet.rows().forEach(row -> row.terms().variables().forEach(inRows::set));
    line("Minimize");
    line(" objective:");
    for (int column = 0; column < sheet.columns().size(); column++) {
      Rational cost = sheet.objective().weightOf(column);
      if (!cost.isZero() || !inRows.get(column)) {
        term(cost, column);
      }
    }
  }

  private void addRows() {
    line("Subject To");
    for (Sheet.Row row : sheet.rows()) {
      line(" " + row.name() + ":");
      for (int term = 0; term < row.terms().size(); term++) {
        term(row.terms().weight(term), row.terms().variable(term));
      }
      text.append(
              switch (row.sense()) {
                case AT_LEAST -> " >= ";
                case AT_MOST -> " <= ";
                case EQUAL -> " = ";
              })
          .append(Sheet.number(row.side()));
    }
  }

  private void addColumns() {
    line("Bounds");
    for (Sheet.Column column : sheet.columns()) {
      Interval bounds = column.bounds();
      String lower = bounds.lower() == null ? "-inf" : Sheet.number(bounds.min());
      String upper = bounds.upper() == null ? "+inf" : Sheet.number(bounds.max());
      line(" " + lower + " <= " + column.name() + " <= " + upper);
    }
    line("Generals");
    sheet.columns().stream()
        .filter(Sheet.Column::integer)
        .forEach(column -> line(" " + column.name()));
  }

  private void term(Rational weight, int column) {
    if (text.length() - lineStart > WIDTH) {
      line("  ");
    }
    text.append(weight.signum() < 0 ? " - " : " + ");
    if (!weight.abs().equals(Rational.ONE)) {
      text.append(Sheet.number(weight.abs())).append(' ');
    }
    text.append(sheet.columns().get(column).name());
  }

  private void line(String start) {
    lineStart = text.append(text.isEmpty() ? "" : "\n").length();
    text.append(start);
  }
}
