package milplan.explain;

import java.time.Duration;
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
import org.jspecify.annotations.Nullable;

/** Puts small questions to the planning methods. They share a budget of counted work. */
final class BoundedProver {
  /** What each method may spend on one question, in units of work. */
  private static final double SEARCH_WORK = 0.04;

  private static final double COUNTING_WORK = 0.2;

  /** What the greedy search may spend where only a plan is asked for. */
  private static final double PLAN_WORK = 0.12;

  /** No question starts in this last part of the time, which is left for the sentences. */
  private static final int RESERVE_DIVISOR = 5;

  /** What making a variant of the task takes, in units of work for each action. */
  private static final double WORK_PER_ACTION = 1e-5;

  private static final String SEARCH = "search";
  private static final String COUNTS = "counts";

  private enum Question {
    PLAN,
    PLAN_OR_PROOF,
    BOUND
  }

  private final Settings settings;
  private final GroundTask original;
  private final Duration reserve;
  private final @Nullable BoundedProver whole;
  private double left;

  /**
   * @param original the task of which the questions are variants
   */
  BoundedProver(Settings settings, GroundTask original, double budget) {
    this.settings = settings;
    this.original = original;
    this.reserve = settings.deadline().remaining().dividedBy(RESERVE_DIVISOR);
    this.whole = null;
    this.left = budget;
  }

  private BoundedProver(BoundedProver like, @Nullable BoundedProver whole, double budget) {
    this.settings = like.settings;
    this.original = like.original;
    this.reserve = like.reserve;
    this.whole = whole;
    this.left = budget;
  }

  /** One with a budget of its own. */
  BoundedProver another(double budget) {
    return new BoundedProver(this, null, budget);
  }

  /** One that may spend so much of this one's budget. */
  BoundedProver part(double budget) {
    return new BoundedProver(this, this, budget);
  }

  boolean isSpent() {
    return left <= 0
        || (whole != null && whole.isSpent())
        || settings.deadline().isReached()
        || settings.deadline().remaining().compareTo(reserve) < 0;
  }

  private void spend(double work) {
    left -= work;
    if (whole != null) {
      whole.spend(work);
    }
  }

  /** Charges for grounding a variant, and says whether that was within the budget. */
  boolean affordsGrounding() {
    return affords(original);
  }

  private boolean affords(GroundTask task) {
    spend(
        WORK_PER_ACTION
            * (task.actions().size() + task.facts().size() + task.fluents().size() + 100));
    return !isSpent();
  }

  /** Looks for any plan that makes the requirements hold, or a proof that there is none. */
  Standing reach(FullGrounding grounding, Task task, List<Requirement> goals) {
    return solve(
        task,
        () -> grounding.simplify(task.withGoal(conjunction(grounding, goals))),
        Question.PLAN_OR_PROOF);
  }

  /** Whether a plan is found that makes the requirements hold in a variant of the task. */
  boolean hasPlan(FullGrounding variant, List<Requirement> goals) {
    Condition goal = conjunction(variant, goals);
    return variant.isLinear()
        && solve(
                variant.task(),
                () -> variant.simplify(variant.task().withGoal(goal)),
                Question.PLAN_OR_PROOF)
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
    return solve(task, () -> task, Question.PLAN_OR_PROOF);
  }

  /** Looks for any plan for a task's own goal, by the searches alone. */
  Optional<Standing.Plan> findPlan(GroundTask task) {
    return solve(task, () -> task, Question.PLAN).plan();
  }

  /** Bounds from below the value of an expression in the states where the requirements hold. */
  Standing minimize(
      FullGrounding grounding, Task task, List<Requirement> goals, Linear expression) {
    return solve(
        task,
        () -> grounding.simplify(priced(task.withGoal(conjunction(grounding, goals)), expression)),
        Question.BOUND);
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

  private Standing solve(GroundTask size, Supplier<GroundTask> variant, Question question) {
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
                return question != Question.BOUND && standing.plan().isPresent();
              }
            });
    known.by(BestKnown.ANALYSIS).offer(task.withHelpers(List.of()));
    run(known, SEARCH, question == Question.PLAN ? SEARCH_WORK / 4 : SEARCH_WORK, task);
    if (known.standing().plan().isEmpty()) {
      run(known, "greedy", question == Question.PLAN ? PLAN_WORK : SEARCH_WORK, task);
    }
    if (question != Question.PLAN) {
      run(known, COUNTS, COUNTING_WORK, task);
    }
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
      spend(meter.work());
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
