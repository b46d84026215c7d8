package milplan.pddl;

/**
 * A position in a source.
 *
 * @param offset in characters; negative for the file as a whole
 */
public record Place(Source source, int offset) {
  /** Generated files have lines of any length: show this much on each side of the caret. */
  private static final int CONTEXT = 100;

  /** Counted from 1; 0 for the file as a whole. */
  public int line() {
    if (offset < 0) {
      return 0;
    }
    int line = 1;
    String text = source.text();
    for (int end = text.indexOf('\n');
        end >= 0 && end < offset;
        end = text.indexOf('\n', end + 1)) {
      line++;
    }
    return line;
  }

  /** Counted from 1; 0 for the file as a whole. */
  public int column() {
    return offset < 0 ? 0 : source.text().codePointCount(lineStart(), offset) + 1;
  }

  private int lineStart() {
    return source.text().lastIndexOf('\n', offset - 1) + 1;
  }

  /** The line and, under it, a caret; empty where there is no line to show. */
  public String excerpt() {
    String text = source.text();
    if (offset < 0 || text.isEmpty()) {
      return "";
    }
    int start = lineStart();
    int end = text.indexOf('\n', offset);
    end = end < 0 ? text.length() : end;
    String before =
        offset - start > CONTEXT
            ? "..." + text.substring(offset - CONTEXT, offset)
            : text.substring(start, offset);
    String after =
        end - offset > CONTEXT
            ? text.substring(offset, offset + CONTEXT) + "..."
            : text.substring(offset, end);
    return Diagnostic.printable(before + after) + "\n" + before.replaceAll("[^\t]", " ") + "^";
  }

  public Diagnostic error(String message) {
    return new Diagnostic(Diagnostic.Kind.WRONG, this, message, "");
  }

  public Diagnostic unsupported(String message) {
    return new Diagnostic(Diagnostic.Kind.UNSUPPORTED, this, message, "");
  }

  public Diagnostic warning(String message) {
    return new Diagnostic(Diagnostic.Kind.WARNING, this, message, "");
  }

  /** {@code FILE:LINE:COLUMN}, or just the file. */
  @Override
  public String toString() {
    return offset < 0 ? source.name() : source.name() + ":" + line() + ":" + column();
  }
}
