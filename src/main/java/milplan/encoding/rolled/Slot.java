package milplan.encoding.rolled;

import java.util.ArrayList;
import java.util.List;
import milplan.task.Action;

/** A place in a fixed order, where one action is applied some number of times in a row. */
public record Slot(Action action, long least, long most) {
  /** The slot whose count the solver chooses. */
  public static Slot upTo(Action action, long most) {
    return new Slot(action, 0, most);
  }

  /** The plan as one slot for each run of an action, fixed at the run's length. */
  public static List<Slot> runsOf(List<Action> plan) {
    List<Slot> runs = new ArrayList<>();
    int start = 0;
    for (int index = 1; index <= plan.size(); index++) {
      if (index == plan.size() || plan.get(index).id() != plan.get(start).id()) {
        runs.add(new Slot(plan.get(start), index - start, index - start));
        start = index;
      }
    }
    return runs;
  }
}
