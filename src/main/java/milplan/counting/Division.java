package milplan.counting;

import java.util.List;
import java.util.Map;
import milplan.analysis.Scope;
import milplan.math.Linear;
import milplan.milp.Model;
import milplan.task.Action;

/** A rule that cuts every plan into segments, each after the first opened by a chosen action. */
public interface Division {
  /**
   * The whole plan as one segment. A named subclass here could deadlock two threads' class loading.
   */
  Division NONE =
      new Division() {
        @Override
        public int segments() {
          return 1;
        }

        @Override
        public List<Map<Action, Linear>> constrain(
            Model model, Scope scope, List<Segment> segments) {
          return List.of();
        }
      };

  int segments();

  /** Adds the rule's rows, and gives for each cut a switch for each action that may follow it. */
  List<Map<Action, Linear>> constrain(Model model, Scope scope, List<Segment> segments);
}
