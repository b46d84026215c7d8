package milplan.pddl.syntax;

import java.util.List;
import java.util.Optional;
import milplan.pddl.Diagnostic;
import milplan.pddl.Source;

/** Finds a comment in the style of another language, whose words PDDL would read as names. */
public final class ForeignComments {
  /** These start one wherever they start a word. */
  private static final List<String> ANYWHERE = List.of("//", "/*", "# ", "#\n", "##", "#|", "-- ");

  /** These are also an operator or a part of a name, so they count only first on a line. */
  private static final List<String> LEADING = List.of("#", "%");

  private ForeignComments() {}

  /** A warning on the first one, in a text that has a definition. */
  public static Optional<Diagnostic> first(Source source) {
    String text = source.text();
    boolean leading = true;
    boolean comment = false;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      comment = c == ';' || (comment && c != '\n');
      if (!comment && (c == '/' || c == '#' || c == '-' || c == '%')) {
        String mark = mark(text, at, leading);
        if (!mark.isEmpty()) {
          return Optional.of(
                  source
                      .at(at)
                      .warning("'" + mark.strip() + "' does not start a comment in PDDL")
                      .withHint("start each line of a comment with ';'"))
              .filter(unused -> hasDefinition(text));
        }
      }
      leading = c == '\n' || (leading && c <= ' ');
    }
    return Optional.empty();
  }

  private static String mark(String text, int at, boolean leading) {
    if (at > 0 && text.charAt(at - 1) > ' ' && text.charAt(at - 1) != ')') {
      return "";
    }
    for (String mark : ANYWHERE) {
      if (text.startsWith(mark, at)) {
        return mark;
      }
    }
    for (String mark : leading ? LEADING : List.<String>of()) {
      if (text.startsWith(mark, at) && !isName(text, at + 1)) {
        return mark;
      }
    }
    return "";
  }

  /** As in the object {@code #1}, and in {@code #t}, the time of a process. */
  private static boolean isName(String text, int at) {
    return text.substring(at, Math.min(text.length(), at + 2)).matches("(?s)[0-9].?|t[\\s)]");
  }

  private static boolean hasDefinition(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (text.regionMatches(true, at, "define", 0, "define".length())) {
        return true;
      }
    }
    return false;
  }
}
