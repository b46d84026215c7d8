package milplan.repair;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import milplan.limit.WorkMeter;
import milplan.proof.Plans;
import milplan.repair.SoftPlan.Trial;
import milplan.task.Action;
import milplan.task.Task;
import org.jspecify.annotations.Nullable;

/**
 * Simulated annealing on a sequence of actions. It minimizes the cost, plus a price on violations,
 * plus a little for the distance to the old plan. The price rises while the sequence is no plan,
 * and falls while it is one. All three are measured in the mean cost of a step.
 */
final class EditSearch {
  /** It stops after this many units of work without a better plan or a smaller violation. */
  private static final double PATIENCE = 0.02;

  /** The most units of work in all. The methods wait meanwhile. */
  private static final double MOST_WORK = 0.12;

  /** A short plan has few neighbours, so it gets only this many trials for each pair of steps. */
  private static final long TRIALS_PER_PAIR = 50;

  /** The most numbers that the states along the plan may hold. */
  private static final long MOST_VALUES = 2_000_000;

  private static final double TEMPERATURE = 0.05;
  private static final double DISTANCE_WEIGHT = 0.02;
  private static final double FIRST_PRICE = 4;
  private static final double LEAST_PRICE = 0.1;
  private static final double HIGHEST_PRICE = 1000;

  /** The factor by which each trial changes the price. */
  private static final double PRICE_STEP = 1.002;

  /** Costs that differ by less than this part of a step's are taken as equal. */
  private static final double TOLERANCE = 1e-9;

  private final Task task;
  private final SoftTask soft;
  private final SoftPlan plan;
  private final PlanEdits edits;
  private final IntArrayList old;
  private final Plans plans;
  private final WorkMeter meter;
  private final Random random = new Random(1);

  /** By action, how often the old plan has it. */
  private final int[] oldCounts;

  private double stepCost = 1;
  private @Nullable Trial best;

  private EditSearch(Task task, List<Action> oldSteps, Plans plans, WorkMeter meter) {
    this.task = task;
    this.plans = plans;
    this.meter = meter;
    soft = new SoftTask(task);
    plan = new SoftPlan(soft);
    old = ids(oldSteps);
    edits = new PlanEdits(task, soft, plan, old, random, meter);
    oldCounts = new int[task.actions().size()];
    old.forEach((int action) -> oldCounts[action]++);
  }

  /** Empty if the old plan is too large for it. */
  static Optional<EditSearch> of(Task task, List<Action> old, Plans plans, WorkMeter meter) {
    return fits(task, old.size())
        ? Optional.of(new EditSearch(task, old, plans, meter))
        : Optional.empty();
  }

  private static boolean fits(Task task, long steps) {
    return steps * (task.facts().size() + task.fluents().size() + 10) <= MOST_VALUES;
  }

  /** Starts from the old plan. */
  void mend() {
    run(old.clone(), true);
  }

  /** Starts from a valid plan, and goes on although the run has its answer. */
  void approach(List<Action> start) {
    if (fits(task, start.size())) {
      run(ids(start), false);
    }
  }

  private void run(IntArrayList start, boolean stopsWhenDone) {
    long trials = TRIALS_PER_PAIR * (start.size() + 5L) * (start.size() + 5L);
    Trial current = plan.evaluate(start);
    plan.adopt(current);
    stepCost = current.cost() == 0 ? 1 : Math.abs(current.cost()) / Math.max(1, start.size());
    long last = meter.after(MOST_WORK);
    long until = meter.after(PATIENCE);
    double leastViolation = current.violation();
    double price = FIRST_PRICE;
    int distance = distance(current.steps());
    keep(current);
    for (; trials > 0 && meter.ticks() < until && !(stopsWhenDone && plans.isDone()); trials--) {
      Trial trial = plan.evaluate(edits.next());
      int trialDistance = distance(trial.steps());
      double worsening =
          (trial.cost() - current.cost()) / stepCost
              + price * (trial.violation() - current.violation())
              + DISTANCE_WEIGHT * (trialDistance - distance);
      if (keep(trial) || trial.violation() < leastViolation) {
        leastViolation = Math.min(leastViolation, trial.violation());
        until = Math.min(last, meter.after(PATIENCE));
      }
      if (worsening <= -TEMPERATURE * StrictMath.log(random.nextDouble())
          && fits(task, trial.steps().size())) {
        plan.adopt(trial);
        current = trial;
        distance = trialDistance;
      }
      price = current.violation() > 0 ? price * PRICE_STEP : price / PRICE_STEP;
      price = Math.max(LEAST_PRICE, Math.min(HIGHEST_PRICE, price));
      meter.spend(soft.takeTicks() + 500 + soft.width() + 15L * trial.steps().size());
    }
    offerBest();
  }

  /** Notes a plan that is the best so far. The first is offered at once. */
  private boolean keep(Trial trial) {
    Trial before = best;
    if (trial.violation() != 0) {
      return false;
    }
    if (before != null) {
      double gain = (before.cost() - trial.cost()) / stepCost;
      boolean nearer = gain >= -TOLERANCE && distance(trial.steps()) < distance(before.steps());
      if (!(gain > TOLERANCE || nearer)) {
        return false;
      }
    }
    best = trial;
    if (before == null) {
      offerBest();
    }
    return true;
  }

  private void offerBest() {
    if (best != null) {
      plans.offer(
          task.withHelpers(best.steps().intStream().mapToObj(task.actions()::get).toList()));
    }
  }

  /** As {@link OldPlan#distanceTo}, less the old steps that the task lacks. */
  private int distance(IntList steps) {
    int kept = 0;
    for (int at = 0; at < steps.size(); at++) {
      kept += oldCounts[steps.getInt(at)]-- > 0 ? 1 : 0;
    }
    for (int at = 0; at < steps.size(); at++) {
      oldCounts[steps.getInt(at)]++;
    }
    return old.size() + steps.size() - 2 * kept;
  }

  private static IntArrayList ids(List<Action> steps) {
    return IntArrayList.toList(
        steps.stream().filter(step -> !step.name().isHelper()).mapToInt(Action::id));
  }
}
