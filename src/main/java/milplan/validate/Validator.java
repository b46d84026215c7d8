package milplan.validate;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import milplan.limit.Deadline;
import milplan.math.Rational;
import milplan.pddl.Diagnostic;
import milplan.pddl.LiftedTask;
import milplan.pddl.Nesting;
import milplan.pddl.Spelling;
import milplan.pddl.lifted.Metric;
import milplan.pddl.lifted.Printer;
import milplan.pddl.lifted.Schema;
import milplan.pddl.lifted.Term;
import milplan.pddl.lifted.Type;
import org.jspecify.annotations.Nullable;

/** Judges a plan by applying its steps to the lifted task. */
public final class Validator {
  private final LiftedTask task;
  private final Map<String, Schema> actions = new LinkedHashMap<>();
  private final Map<String, Integer> objects = new HashMap<>();

  public Validator(LiftedTask task) {
    this.task = task;
    for (Schema action : task.actions()) {
      actions.put(action.name(), action);
    }
    for (String object : task.objects()) {
      objects.put(object, objects.size());
    }
  }

  public Verdict validate(List<Step> plan) {
    return validate(plan, Deadline.never(), world -> {});
  }

  /**
   * Replays the plan.
   *
   * @param observer sees the state at the start and after each step; it is the same changing object
   *     every time
   */
  public Verdict validate(List<Step> plan, Deadline deadline, Consumer<World> observer) {
    return Nesting.call(task.depth(), () -> replay(plan, new World(task, deadline), observer));
  }

  /** Empty if the task lacks the step's action or an object, or an object has the wrong type. */
  public Optional<Application> resolve(Step step) {
    Schema action = actions.get(step.action());
    if (action == null || action.parameters().size() != step.arguments().size()) {
      return Optional.empty();
    }
    int[] arguments = new int[step.arguments().size()];
    for (int i = 0; i < arguments.length; i++) {
      Integer object = objects.get(step.arguments().get(i));
      if (object == null || !action.parameters().get(i).type().contains(object)) {
        return Optional.empty();
      }
      arguments[i] = object;
    }
    return Optional.of(new Application(action, arguments));
  }

  private Verdict replay(List<Step> plan, World world, Consumer<World> observer) {
    observer.accept(world);
    for (Step step : plan) {
      Obstacle broken = world.brokenConstraint(false);
      if (broken != null) {
        return new Verdict.Invalid(world.steps(), null, broken.describe());
      }
      Diagnostic failure = apply(step, world);
      if (failure != null) {
        return new Verdict.Invalid(world.steps(), step, failure);
      }
      observer.accept(world);
    }
    Obstacle unmet = world.brokenConstraint(false);
    unmet = unmet == null && world.meetsGoal() ? world.brokenConstraint(true) : unmet;
    if (unmet != null) {
      return new Verdict.Invalid(world.steps(), null, unmet.describe());
    }
    FailureText end = new FailureText(task, world, Term.emptyBinding(task.goalSlots()));
    if (!world.meetsGoal()) {
      return new Verdict.Invalid(world.steps(), null, end.ofFalse("goal", task.goal()));
    }
    Rational cost = world.metric();
    Metric metric = task.metric();
    return cost != null
        ? new Verdict.Valid(cost)
        : new Verdict.Invalid(
            world.steps(),
            null,
            end.ofUndefined("the metric", metric.expression(), metric.place()));
  }

  private @Nullable Diagnostic apply(Step step, World world) {
    Schema action = actions.get(step.action());
    if (action == null) {
      return Objects.requireNonNullElse(step.place(), task.metric().place())
          .error("unknown action '" + step.action() + "'")
          .withHint(Spelling.suggest(step.action(), actions.keySet(), ""));
    }
    int[] arguments = new int[action.parameters().size()];
    if (step.arguments().size() != arguments.length) {
      return misuse(
          action,
          "the number of arguments is " + step.arguments().size() + ", not " + arguments.length);
    }
    for (int i = 0; i < arguments.length; i++) {
      String name = step.arguments().get(i);
      Integer object = objects.get(name);
      if (object == null) {
        return action
            .place()
            .error("unknown object '" + name + "'")
            .withHint(Spelling.suggest(name, task.objects(), ""));
      }
      Type type = action.parameters().get(i).type();
      if (!type.contains(object)) {
        return misuse(action, "'" + name + "' is not of type " + type);
      }
      arguments[i] = object;
    }
    Obstacle obstacle = world.apply(action, arguments);
    return obstacle == null ? null : obstacle.describe();
  }

  private static Diagnostic misuse(Schema action, String message) {
    return action
        .place()
        .error(message)
        .withHint("declared as " + Printer.group(action.name(), action.parameters()));
  }
}
