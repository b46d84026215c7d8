package milplan.report;

import java.util.List;
import milplan.limit.Deadline;
import milplan.pddl.LiftedTask;
import milplan.validate.Step;

/** Where a plan's cost comes from, who does what, and what is tight. */
public record PlanReport(Breakdown breakdown, Timeline timeline, List<TightLimit> tight) {
  /** Replays a valid plan. */
  public static PlanReport of(LiftedTask task, List<Step> plan, Deadline deadline) {
    CostAttribution costs = new CostAttribution(task);
    LaneLayout lanes = new LaneLayout(task);
    SlackTracker slacks = new SlackTracker(task);
    StepObserver.replay(task, plan, deadline, costs, lanes, slacks);
    return new PlanReport(costs.breakdown(), lanes.timeline(), slacks.tight());
  }
}
