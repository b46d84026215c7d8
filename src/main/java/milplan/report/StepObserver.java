package milplan.report;

import java.util.List;
import milplan.limit.Deadline;
import milplan.pddl.LiftedTask;
import milplan.validate.Application;
import milplan.validate.Step;
import milplan.validate.Validator;
import milplan.validate.Verdict;
import milplan.validate.World;

/** Follows the replay of a valid plan. The state is the same changing object in every call. */
interface StepObserver {
  default void start(World world) {}

  default void before(Application step, World world) {}

  default void after(Application step, World world) {}

  default void end(World world) {}

  /** Replays the plan once for all observers, which are called in the order given. */
  static void replay(LiftedTask task, List<Step> plan, Deadline deadline, StepObserver... all) {
    Validator validator = new Validator(task);
    List<StepObserver> observers = List.of(all);
    Verdict verdict =
        validator.validate(
            plan,
            deadline,
            world -> {
              int done = world.steps();
              if (done == 0) {
                observers.forEach(observer -> observer.start(world));
              } else {
                Application last = validator.resolve(plan.get(done - 1)).orElseThrow();
                observers.forEach(observer -> observer.after(last, world));
              }
              if (done == plan.size()) {
                observers.forEach(observer -> observer.end(world));
              } else {
                Application next = validator.resolve(plan.get(done)).orElseThrow();
                observers.forEach(observer -> observer.before(next, world));
              }
            });
    if (verdict instanceof Verdict.Invalid invalid) {
      throw new IllegalArgumentException("the plan is not valid: " + invalid.summary());
    }
  }
}
