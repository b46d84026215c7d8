package milplan.cli.page;

import milplan.cli.output.ValueText;
import milplan.math.Rational;
import org.jspecify.annotations.Nullable;

/**
 * One value along a plan, as words between spaces. They come in pairs: the number of steps since
 * the last change, and the new value. Before the first pair it is undefined, and so is a "?".
 */
final class Series {
  private final StringBuilder words = new StringBuilder();
  private @Nullable Rational last;
  private int lastStep;

  /** Notes the value after this many steps, and returns the number of characters that took. */
  int note(int step, @Nullable Rational value) {
    int before = words.length();
    if (value == null ? last != null : !value.equals(last)) {
      words.append(before == 0 ? "" : " ").append(step - lastStep).append(' ').append(spell(value));
      last = value;
      lastStep = step;
    }
    return words.length() - before;
  }

  private static String spell(@Nullable Rational value) {
    return value == null ? "?" : ValueText.of(value);
  }

  String words() {
    return words.toString();
  }
}
