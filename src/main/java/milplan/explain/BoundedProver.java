package milplan.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import milplan.analysis.Grids;
import milplan.explain.trace.Requirement;
import milplan.ground.FullGrounding;
import milplan.limit.Deadline;
import milplan.limit.WorkMeter;
import milplan.math.Linear;
import milplan.method.Settings;
import milplan.portfolio.Portfolio;
import milplan.proof.BestKnown;
import milplan.proof.Standing;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Effect;
import milplan.task.GroundTask;
import milplan.task.Task;

/** Puts small questions to the planning methods. All of them share one budget of counted work. */
final class BoundedProver {
  /** What each method may spend on one question, in units of work. */
  private static final double SEARCH_WORK = 0.04;

  private static final double COUNTING_WORK = 0.2;

  /** What making a variant of the task takes, in units of work for each action. */
  private static final double WORK_PER_ACTION = 1e-5;

  private static final String SEARCH = "search";
  private static final String COUNTS = "counts";

  private final Settings settings;
  private double left;

  BoundedProver(Settings settings, double budget) {
    this.settings = settings;
    this.left = budget;
  }

  boolean isSpent() {
    return left <= 0 || settings.deadline().isReached();
  }

  /** Charges for a variant of the task, and says whether that was within the budget. */
  boolean affords(GroundTask task) {
    left -=
        WORK_PER_ACTION
            * (task.actions().size() + task.facts().size() + task.fluents().size() + 100);
    return !isSpent();
  }

  /** Looks for any plan that makes the requirements hold, or a proof that there is none. */
  Standing reach(FullGrounding grounding, Task task, List<Requirement> goals) {
    return solve(
        task, () -> grounding.simplify(task.withGoal(conjunction(grounding, goals))), true);
  }

  /** Whether a plan is found that makes the requirements hold in a variant of the task. */
  boolean hasPlan(FullGrounding variant, List<Requirement> goals) {
    Condition goal = conjunction(variant, goals);
    return variant.isLinear()
        && solve(variant.task(), () -> variant.simplify(variant.task().withGoal(goal)), true)
            .plan()
            .isPresent();
  }

  /**
   * Drops ever smaller groups of parts, wherever the rest still passes the test. If the budget
   * lasts, none of those left is spare. They are those that passed last, or else all.
   */
  <T> List<T> fewest(List<T> parts, Predicate<List<T>> test) {
    List<T> few = parts;
    for (int size = Math.max(1, Integer.highestOneBit(parts.size() / 2)); size > 0; size /= 2) {
      for (int end = few.size(); end > 0 && !isSpent(); end -= size) {
        List<T> rest = new ArrayList<>(few);
        rest.subList(Math.max(0, end - size), end).clear();
        few = test.test(rest) ? rest : few;
      }
    }
    return few;
  }

  /** Looks for any plan for a task's own goal, or a proof that there is none. */
  Standing reach(GroundTask task) {
    return solve(task, () -> task, true);
  }

  /** Bounds from below the value of an expression in the states where the requirements hold. */
  Standing minimize(
      FullGrounding grounding, Task task, List<Requirement> goals, Linear expression) {
    return solve(
        task,
        () -> grounding.simplify(priced(task.withGoal(conjunction(grounding, goals)), expression)),
        false);
  }

  static Condition conjunction(FullGrounding grounding, List<Requirement> goals) {
    return Condition.all(goals.stream().map(goal -> goal.in(grounding)).toList());
  }

  private static Task priced(Task task, Linear expression) {
    UnaryOperator<Effect> price =
        effect ->
            new Effect(
                effect.condition(),
                effect.adds(),
                effect.deletes(),
                effect.updates(),
                effect.change(expression));
    List<Action> actions =
        task.actions().stream().map(action -> action.map(UnaryOperator.identity(), price)).toList();
    return new Task(
        task.facts(),
        task.fluents(),
        actions,
        task.initial(),
        task.goal(),
        expression.evaluate(task.initial()::value));
  }

  private Standing solve(GroundTask size, Supplier<GroundTask> variant, boolean anyPlan) {
    if (!affords(size)) {
      return new Standing(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
    }
    GroundTask made = variant.get();
    GroundTask task = made instanceof Task linear ? Grids.rescale(linear) : made;
    BestKnown known =
        new BestKnown(
            task,
            new BestKnown.Owner() {
              @Override
              public boolean isSatisfied(Standing standing) {
                return anyPlan && standing.plan().isPresent();
              }
            });
    known.by(BestKnown.ANALYSIS).offer(task.withHelpers(List.of()));
    run(known, SEARCH, SEARCH_WORK, task);
    if (known.standing().plan().isEmpty()) {
      run(known, "greedy", SEARCH_WORK, task);
    }
    run(known, COUNTS, COUNTING_WORK, task);
    return known.standing();
  }

  private void run(BestKnown known, String name, double work, GroundTask task) {
    if (known.isDone() || isSpent()) {
      return;
    }
    WorkMeter meter = WorkMeter.upTo(work, settings.deadline());
    try {
      Portfolio.runAlone(name, task, settings, meter, known);
    } catch (Deadline.Reached spent) {
      // What it has proved so far stands.
    } finally {
      left -= meter.work();
    }
  }

  /** The sentence that says how a method has proved something. */
  static String proof(String method) {
    return switch (method) {
      case SEARCH -> "proved by an exhaustive search";
      case COUNTS -> "proved by counting what the actions add and take away";
      default -> "proved by the method '" + method + "'";
    };
  }
}
