package milplan.model.occurrence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import milplan.analysis.Footprint;
import milplan.analysis.MutexGroups;
import milplan.analysis.Ranges;
import milplan.analysis.Scope;
import milplan.limit.WorkMeter;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.model.occurrence.job.JobFinder;
import milplan.model.occurrence.job.JobOrder;
import milplan.model.occurrence.job.Jobs;
import milplan.model.occurrence.job.Polyhedron;
import milplan.model.occurrence.job.Side;
import milplan.model.occurrence.job.StepCounters;
import milplan.model.occurrence.job.Unions;
import milplan.model.occurrence.job.Unsuited;
import milplan.model.occurrence.job.Variant;
import milplan.model.occurrence.job.Variants;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Effect;
import milplan.task.Fluent;
import milplan.task.Task;

/**
 * All that the occurrence model is built from.
 *
 * @param goalFacts the truth values that the goal requires
 * @param goalRows the expressions that the goal requires to be at least zero
 */
public record Structure(
    Task task,
    Map<Integer, Boolean> goalFacts,
    List<Linear> goalRows,
    Jobs jobs,
    JobOrder order,
    Trends trends,
    Telescoping costs,
    Preferences preferences,
    Roles roles,
    WorkMeter meter) {
  /** Beyond these sizes the model is of no use to the solver. */
  private static final int MOST_JOBS = 1000;

  private static final int MOST_ACTIONS = 20_000;

  /**
   * Analyses the task.
   *
   * @throws Unsuited if the repeatable actions are more than moves, waits and refills
   */
  public static Structure of(Scope given) {
    Task task = given.task();
    WorkMeter meter = given.meter();
    Unsuited.unless(task.actions().size() <= MOST_ACTIONS, "too many actions");
    Unsuited.unless(task.fluents().stream().allMatch(Fluent::integral), "a fluent has no grid");
    Task overFacts = StepCounters.asFacts(task, given.ranges());
    Unsuited.unless(hasLastingChange(overFacts), "every fact can change back");
    return of(overFacts, given.ranges(), meter);
  }

  /** Whether some fact is only added or only deleted. Without one, there is hardly ever a job. */
  private static boolean hasLastingChange(Task task) {
    BitSet added = new BitSet();
    BitSet deleted = new BitSet();
    for (Action action : task.actions()) {
      for (Effect effect : action.effects()) {
        effect.adds().forEach(added::set);
        effect.deletes().forEach(deleted::set);
      }
    }
    return !added.equals(deleted);
  }

  private static Structure of(Task task, Ranges known, WorkMeter meter) {
    Map<Integer, Boolean> facts = new TreeMap<>();
    List<Linear> rows = new ArrayList<>();
    for (Condition part : task.goal().conjuncts()) {
      if (part instanceof Condition.Literal literal) {
        facts.put(literal.fact(), literal.positive());
      } else if (part instanceof Condition.Comparison comparison) {
        rows.add(Variants.row(comparison));
      }
    }
    List<Linear> unmet =
        rows.stream().filter(row -> row.evaluate(task.initial()::value).signum() < 0).toList();
    Unsuited.unless(!isCounted(task, unmet), "repeatable actions reach the goal");
    meter.spend(3000L * task.actions().size());
    MutexGroups mutexes = MutexGroups.withCleared(task);
    Interval[] ranges = new Interval[task.fluents().size()];
    Arrays.setAll(ranges, fluent -> known.of(fluent));
    Polyhedron states = new Polyhedron(List.of(), fluent -> ranges[fluent], meter);
    List<Variant> variants = new ArrayList<>();
    for (Action action : task.actions()) {
      variants.addAll(Variants.of(action, mutexes, states));
      Unsuited.unless(variants.size() <= MOST_ACTIONS, "too many variants");
    }
    Jobs jobs = JobFinder.find(task, mutexes, Unions.of(variants, states), meter);
    Unsuited.unless(jobs.size() > 1 && jobs.size() <= MOST_JOBS, "too few or too many jobs");
    requireSimpleMoves(jobs);
    JobOrder order = new JobOrder(jobs, facts, meter);
    Trends trends = new Trends(jobs, order, task.initial(), ranges);
    Unsuited.unless(
        unmet.stream()
            .flatMap(row -> Side.in(row.negate()).stream())
            .noneMatch(trends::isLoweredFreely),
        "repeatable actions reach the goal");
    Telescoping costs = new Telescoping(jobs, trends);
    for (Variant variant : jobs.repeatable()) {
      Unsuited.unless(
          variant.least(costs::residual).filter(least -> least.signum() >= 0).isPresent(),
          "a repeatable action may pay");
    }
    Preferences preferences = new Preferences(jobs, rows, trends, costs);
    for (Side side : trends.sides()) {
      Unsuited.unless(
          !(preferences.isWantedLow(side)
              && trends.isLoweredInPlace(side)
              && trends.isLoweredInPlace(side.opposite())),
          "repeatable actions steer a fluent both ways");
    }
    Roles roles = new Roles(task, jobs, trends, preferences, meter);
    return new Structure(task, facts, rows, jobs, order, trends, costs, preferences, roles, meter);
  }

  /** Whether an action that changes no fact adds to a row. This spares most of the analysis. */
  private static boolean isCounted(Task task, List<Linear> rows) {
    Set<Side> wanted = new HashSet<>();
    rows.forEach(row -> wanted.addAll(Side.in(row)));
    return task.actions().stream()
        .filter(action -> Footprint.writtenBy(action).facts().findAny().isEmpty())
        .flatMap(action -> action.effect().updates().stream())
        .filter(update -> update.change().isConstant())
        .anyMatch(it -> wanted.contains(new Side(it.fluent(), it.change().constant().signum())));
  }

  /** Each repeatable variant may depend on, and change, one variable that such variants change. */
  private static void requireSimpleMoves(Jobs jobs) {
    Set<Integer> moving = new HashSet<>();
    jobs.repeatable().forEach(variant -> moving.addAll(variant.writes().keySet()));
    for (Variant variant : jobs.repeatable()) {
      List<Integer> own =
          Stream.concat(variant.literals().keySet().stream(), variant.writes().keySet().stream())
              .filter(moving::contains)
              .toList();
      Unsuited.unless(
          own.isEmpty()
              || jobs.variables(variant).stream().anyMatch(it -> own.stream().allMatch(it::has)),
          "a repeatable action is no move");
    }
  }
}
