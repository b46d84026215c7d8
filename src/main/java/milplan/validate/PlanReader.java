package milplan.validate;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import milplan.pddl.PddlException;
import milplan.pddl.Source;
import org.jspecify.annotations.Nullable;

/**
 * Reads plans as planners write them: {@code (drive a b)}, or {@code 0.0: (drive a b) [1.0]} with a
 * time and a duration, among comments. Steps with times are put in the order of their times. The
 * whole console output of ENHSP, Metric-FF or PlanSys2 is read too, from the line that announces
 * the plan. PlanSys2 may write {@code 0.0 (drive a b) 1.0}.
 */
public final class PlanReader {
  private static final String NUMBER = "[0-9]{1,30}+(?:\\.[0-9]{0,30}+)?+(?:[eE][-+]?[0-9]{1,3})?+";
  private static final Pattern TIME =
      Pattern.compile("(?:step[ \t]++)?+(" + NUMBER + ")[ \t]*+(?::|(?=\\())");
  private static final Pattern BARE_DURATION =
      Pattern.compile("[ \t]++" + NUMBER + "[ \t]*+(?=[\n;]|\\z)");
  private static final Pattern DURATION = Pattern.compile("\\[[^\\]\n()]*+\\]");
  private static final Pattern ANNOUNCEMENT =
      Pattern.compile(
          "^(?:Found Plan:|Problem Solved|ff: found legal plan as follows|plan:)[ \t]*$",
          Pattern.MULTILINE);

  private record Timed(Step step, @Nullable BigDecimal time) {}

  private final Source source;
  private final String text;
  private final Matcher matcher;
  private final Map<String, String> lowerCase = new HashMap<>();
  private final List<Timed> steps = new ArrayList<>();
  private int next;

  private PlanReader(Source source) {
    this.source = source;
    this.text = source.text();
    this.matcher = TIME.matcher(text);
  }

  /**
   * The steps in order.
   *
   * @throws PddlException at the first thing that is not part of a plan
   */
  public static List<Step> read(Source source) {
    return new PlanReader(source).steps();
  }

  private List<Step> steps() {
    boolean log = false;
    for (Matcher announcement = ANNOUNCEMENT.matcher(text); announcement.find(); log = true) {
      next = announcement.end();
    }
    while (skipBlanks()) {
      BigDecimal time =
          text.charAt(next) != '(' && take(TIME) ? new BigDecimal(matcher.group(1)) : null;
      if (time == null && text.charAt(next) != '(') {
        if (log) {
          break;
        }
        throw wrong(next, "expected a step such as (drive a b)", "a comment starts with ';'");
      }
      steps.add(new Timed(step(), time));
      if (!(time != null && take(BARE_DURATION))
          && skipBlanks()
          && text.charAt(next) == '['
          && !take(DURATION)) {
        throw wrong(next, "this '[' is never closed", "write a duration as [1.0]");
      }
    }
    if (steps.stream().allMatch(step -> step.time != null)) {
      steps.sort(Comparator.comparing(step -> Objects.requireNonNull(step.time)));
    }
    return steps.stream().map(Timed::step).toList();
  }

  /** A step in brackets or, as Metric-FF writes it after a time, the rest of the line. */
  private Step step() {
    int lineEnd = next;
    boolean bracketed = skipBlanks() && text.charAt(next) == '(';
    int start = bracketed ? next++ : next;
    lineEnd = bracketed ? -1 : text.indexOf('\n', lineEnd);
    int end = lineEnd < 0 ? text.length() : lineEnd;
    List<String> words = new ArrayList<>();
    while (skipBlanks() && next < end && !isDelimiter(text.charAt(next))) {
      words.add(word());
    }
    if (bracketed && (next == end || text.charAt(next++) != ')')) {
      throw wrong(
          start, "this '(' is not closed before the next step", "write (action object ...)");
    }
    if (words.isEmpty()) {
      throw wrong(start, "this step names no action", "write (action object ...)");
    }
    return new Step(words.get(0), List.copyOf(words.subList(1, words.size())), source.at(start));
  }

  private String word() {
    int start = next;
    while (next < text.length() && !isDelimiter(text.charAt(next))) {
      next++;
    }
    return lowerCase.computeIfAbsent(
        text.substring(start, next), typed -> typed.toLowerCase(Locale.ROOT));
  }

  private static boolean isDelimiter(char c) {
    return c <= ' ' || c == '(' || c == ')' || c == ';';
  }

  /** Moves past spaces and comments; false at the end of the text. */
  private boolean skipBlanks() {
    boolean comment = false;
    for (; next < text.length(); next++) {
      char c = text.charAt(next);
      comment = c == ';' || (comment && c != '\n');
      if (!comment && c > ' ') {
        return true;
      }
    }
    return false;
  }

  private boolean take(Pattern pattern) {
    boolean found = matcher.usePattern(pattern).region(next, text.length()).lookingAt();
    next = found ? matcher.end() : next;
    return found;
  }

  private PddlException wrong(int offset, String message, String hint) {
    return new PddlException(source.at(offset).error(message).withHint(hint));
  }
}
