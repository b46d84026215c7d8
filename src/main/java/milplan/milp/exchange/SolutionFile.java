package milplan.milp.exchange;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the solution files of HiGHS, SCIP, CBC, Gurobi and CPLEX. In the first four a value follows
 * its name on a line; CPLEX writes XML. A column that is left out is zero.
 */
public final class SolutionFile {
  /**
   * A column fixed at 1 in every exported model. It carries the objective's constant, tells a
   * solution from any other file, and names the version of the columns' spelling.
   */
  public static final String MARK = "milplan_format_1";

  /**
   * A column's value as it is written.
   *
   * @param offset where the name starts in the text
   */
  public record Entry(String name, String value, int offset) {}

  private static final Pattern PLAIN =
      Pattern.compile(
          "^[ \\t*]*+(?:\\d++[ \\t]++)?(?<name>[a-z]\\S*+)[ \\t]++(?<value>\\S++)",
          Pattern.MULTILINE);
  private static final Pattern XML =
      Pattern.compile(
          "<variable\\s++name=\"(?<name>[^\"]*+)\"[^<>]*?\\svalue=\"(?<value>[^\"]*+)\"");

  /** What follows the first solution: HiGHS's duals, or the rest of a pool of CPLEX's. */
  private static final Pattern END = Pattern.compile("# Dual solution values|</CPLEXSolution>");

  /** How SCIP, CBC and HiGHS say that they have no solution. */
  private static final Pattern NONE =
      Pattern.compile(
          "^(no solution available|solution status: infeasible|(Integer i|I)nfeasible( - |$)"
              + "|Stopped on .*no integer solution|# Primal solution values\\nNone)",
          Pattern.MULTILINE);

  private final String text;

  public SolutionFile(String text) {
    Matcher end = END.matcher(text);
    this.text = end.find() ? text.substring(0, end.start()) : text;
  }

  /** Whether the solver says that it has no solution, whatever values follow. */
  public boolean deniesSolution() {
    return NONE.matcher(text).find();
  }

  /** Everything that looks like a name with a value, in the file's order. */
  public List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    Matcher entry = (isXml() ? XML : PLAIN).matcher(text);
    while (entry.find()) {
      entries.add(new Entry(entry.group("name"), entry.group("value"), entry.start("name")));
    }
    return entries;
  }

  private boolean isXml() {
    return text.contains("<CPLEXSolution");
  }
}
