package milplan.bench.report;

import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers in every locale, and users' names in every format. */
public final class Text {
  private Text() {}

  /** Empty for an absent number. */
  public static String number(@Nullable Number value) {
    return value == null
        ? ""
        : new BigDecimal(value.toString()).stripTrailingZeros().toPlainString();
  }

  public static String seconds(double seconds) {
    return String.format(Locale.ROOT, "%.2f", seconds);
  }

  /** One line that cannot steer a terminal. */
  public static String plain(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  /** A spreadsheet would run a cell that starts like a formula; an apostrophe keeps it text. */
  public static String spreadsheet(@Nullable String text) {
    return text == null ? "" : text.replaceFirst("^(?=\\s*[=+@-]|[\t\r])", "'");
  }

  static String markdown(String text) {
    return plain(text).replaceAll("[\\\\`*_\\[\\]<>|&~$!#]", "\\\\$0");
  }

  static String latex(String text) {
    StringBuilder out = new StringBuilder();
    for (char c : plain(text).toCharArray()) {
      out.append(
          switch (c) {
            case '\\' -> "\\textbackslash{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            case '&', '%', '$', '#', '_', '{', '}' -> "\\" + c;
            // At the start of a row these would be read as arguments of the line break.
            case '[', '*' -> "{" + c + "}";
            default -> String.valueOf(c);
          });
    }
    return out.toString();
  }
}
