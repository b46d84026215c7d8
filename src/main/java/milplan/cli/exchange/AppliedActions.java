package milplan.cli.exchange;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import milplan.milp.exchange.Names;
import milplan.milp.exchange.SolutionFile;
import milplan.pddl.PddlException;
import milplan.pddl.Place;
import milplan.pddl.Source;
import milplan.task.Action;
import milplan.task.Name;
import milplan.task.Task;

/** Reads a plan off the columns u(a, t) of a solution. Their names are all that it needs. */
final class AppliedActions {
  private static final Pattern APPLIED = Pattern.compile("(u\\(.*\\))_t(\\d{1,9})");

  /** Far wider than any solver's tolerance. The replay decides whether the plan is valid. */
  private static final double ROUNDING = 0.01;

  private AppliedActions() {}

  /** The actions by step. Those of one step may come in any order, and follow the task's. */
  static List<Name> of(Source source, SolutionFile file, Task task) {
    List<SolutionFile.Entry> entries = file.entries();
    if (entries.stream()
        .noneMatch(entry -> entry.name().equals(SolutionFile.MARK) && isNear(entry, 1))) {
      throw new PddlException(
          source
              .whole()
              .error(
                  "this is not a whole solution of an exported model: it does not set "
                      + SolutionFile.MARK
                      + " to 1")
              .withHint("have the solver write its solution file with the columns' names"));
    }
    Map<String, Action> bySpelling = new HashMap<>();
    task.actions().forEach(action -> bySpelling.put(Names.spell("u " + action), action));
    Map<Integer, Set<Action>> steps = new TreeMap<>();
    for (SolutionFile.Entry entry : entries) {
      Matcher applied = APPLIED.matcher(entry.name());
      if (applied.matches() && !isNear(entry, 0)) {
        Place place = source.at(entry.offset());
        if (!isNear(entry, 1)) {
          throw new PddlException(
              place
                  .error(entry.name() + " must be 0 or 1, not " + entry.value())
                  .withHint("solve the integer program, not its linear relaxation"));
        }
        Action action = bySpelling.get(applied.group(1));
        if (action == null) {
          throw new PddlException(
              place
                  .error(entry.name() + " is no action of this task")
                  .withHint("give the files that the model was exported from"));
        }
        steps
            .computeIfAbsent(
                Integer.valueOf(applied.group(2)),
                step -> new TreeSet<>(Comparator.comparingInt(Action::id)))
            .add(action);
      }
    }
    return steps.values().stream().flatMap(Set::stream).map(Action::name).toList();
  }

  private static boolean isNear(SolutionFile.Entry entry, int wanted) {
    try {
      return Math.abs(Double.parseDouble(entry.value()) - wanted) <= ROUNDING;
    } catch (NumberFormatException notANumber) {
      return false;
    }
  }
}
