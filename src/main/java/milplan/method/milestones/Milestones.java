package milplan.method.milestones;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import milplan.analysis.Scope;
import milplan.counting.Division;
import milplan.counting.Segment;
import milplan.math.Linear;
import milplan.milp.Model;
import milplan.task.Action;

/** Cuts a plan just before each milestone. They share no action, so each has a cut of its own. */
public record Milestones(List<Milestone> milestones) implements Division {
  @Override
  public int segments() {
    return milestones.size() + 1;
  }

  @Override
  public List<Map<Action, Linear>> constrain(Model model, Scope scope, List<Segment> segments) {
    List<Map<Action, Linear>> openings = new ArrayList<>();
    milestones.forEach(milestone -> openings.add(new LinkedHashMap<>()));
    for (Milestone milestone : milestones) {
      Linear passed = Linear.ZERO;
      for (int cut = 0; cut < milestones.size(); cut++) {
        segments.get(cut).onlyIf(milestone.actions(), passed);
        if (cut >= milestone.earliest() && cut <= milestone.latest()) {
          for (Action action : milestone.actions()) {
            Linear chosen = model.binary(() -> "at_cut" + action);
            model.decideFirst(chosen);
            model.atLeast(segments.get(cut + 1).count(action), chosen, () -> "opens_segment");
            openings.get(cut).put(action, chosen);
            passed = passed.plus(chosen);
          }
        }
      }
      model.equal(passed, Linear.ONE, () -> "milestone_once");
    }
    openings.forEach(
        cut -> model.equal(Linear.sum(cut.values()), Linear.ONE, () -> "one_at_each_cut"));
    return openings;
  }
}
