package milplan.repair;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import milplan.task.Action;
import milplan.task.GroundTask;
import milplan.task.Name;

/** A plan by its names alone, which the task need not have. */
public final class OldPlan {
  private final List<Name> steps;
  private final Map<Name, Integer> counts = new HashMap<>();

  public OldPlan(List<Name> steps) {
    this.steps = steps;
    steps.forEach(step -> counts.merge(step, 1, Integer::sum));
  }

  public int length() {
    return steps.size();
  }

  /** How many of its steps the other plan has too, in any order. */
  public int keptBy(List<Name> other) {
    Map<Name, Integer> left = new HashMap<>(counts);
    int kept = 0;
    for (Name step : other) {
      if (left.containsKey(step) && left.merge(step, -1, Integer::sum) >= 0) {
        kept++;
      }
    }
    return kept;
  }

  /**
   * The number of steps that only one of the two plans has (Fox, Gerevini, Long and Serina, ICAPS
   * 2006).
   */
  public int distanceTo(List<Action> other) {
    List<Name> names = other.stream().map(Action::name).filter(name -> !name.isHelper()).toList();
    return steps.size() + names.size() - 2 * keptBy(names);
  }

  /** Its steps as actions of the task, without those that the task lacks. */
  public List<Action> in(GroundTask task) {
    Map<Name, Action> byName = new HashMap<>();
    task.actions().forEach(action -> byName.put(action.name(), action));
    return steps.stream().map(byName::get).filter(Objects::nonNull).toList();
  }
}
