package milplan.cli.output;

import java.util.AbstractList;
import java.util.List;
import milplan.Input;
import milplan.Plan;
import milplan.limit.Deadline;
import milplan.pddl.LiftedTask;
import milplan.pddl.Pddl;
import milplan.pddl.Source;
import milplan.validate.Step;

/** A run's plan and the task to replay it on, for the files that describe it. */
public record FinalPlan(LiftedTask task, List<Step> steps) {
  /** Longer plans get no report, so that writing one never takes noticeable time or memory. */
  public static final int MOST_REPORTED_STEPS = 10_000;

  /** Reads the task from the text that the run has read. The steps are a view, not a copy. */
  public static FinalPlan of(Input domain, Input problem, Plan plan, Deadline deadline) {
    LiftedTask task =
        Pddl.read(
            Source.of(domain.name(), domain.content()),
            Source.of(problem.name(), problem.content()),
            deadline);
    return new FinalPlan(
        task,
        new AbstractList<>() {
          @Override
          public Step get(int index) {
            Plan.Step step = plan.steps().get(index);
            return new Step(step.action(), step.arguments());
          }

          @Override
          public int size() {
            return plan.steps().size();
          }
        });
  }
}
