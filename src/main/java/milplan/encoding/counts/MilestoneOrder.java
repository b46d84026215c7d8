package milplan.encoding.counts;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.task.Action;

/** Which milestone, by which action, lies at each cut between two segments. */
final class MilestoneOrder {
  private final List<Map<Action, Linear>> choices = new ArrayList<>();

  /** The milestones share no action, so each has a cut of its own. */
  MilestoneOrder(Model model, List<Milestone> milestones, List<Segment> segments) {
    milestones.forEach(milestone -> choices.add(new LinkedHashMap<>()));
    for (Milestone milestone : milestones) {
      Linear passed = Linear.ZERO;
      for (int cut = 0; cut < milestones.size(); cut++) {
        for (Action action : milestone.actions()) {
          Rational cap = model.range(segments.get(cut).count(action)).upper();
          if (cap != null) {
            model.atMost(
                segments.get(cut).count(action), passed.times(cap), () -> "not_before_first");
          }
        }
        if (cut >= milestone.earliest() && cut <= milestone.latest()) {
          passed = passed.plus(place(model, milestone, cut, segments));
        }
      }
      model.equal(passed, Linear.ONE, () -> "milestone_once");
    }
    choices.forEach(
        cut -> model.equal(Linear.sum(cut.values()), Linear.ONE, () -> "one_at_each_cut"));
  }

  private Linear place(Model model, Milestone milestone, int cut, List<Segment> segments) {
    Linear.Builder here = Linear.builder();
    for (Action action : milestone.actions()) {
      Linear chosen = model.binary(() -> "at_cut" + action);
      segments.get(cut).end().require(action.precondition(), chosen, model);
      model.atLeast(segments.get(cut + 1).count(action), chosen, () -> "opens_segment");
      choices.get(cut).put(action, chosen);
      here.add(chosen);
    }
    return here.build();
  }

  /** The action that a segment begins with. */
  Optional<Action> first(int segment, Outcome.Solution solution) {
    return segment == 0
        ? Optional.empty()
        : choices.get(segment - 1).entrySet().stream()
            .filter(choice -> !solution.valueOf(choice.getValue()).isZero())
            .map(Map.Entry::getKey)
            .findFirst();
  }
}
