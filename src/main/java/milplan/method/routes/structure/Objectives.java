package milplan.method.routes.structure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import milplan.limit.WorkMeter;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Condition.Comparison;
import milplan.task.Condition.Literal;
import milplan.task.Effect;
import milplan.task.Task;
import milplan.task.Update;

/** What a plan must or may achieve: the goal's parts, soft goals, rewards and avoidable costs. */
final class Objectives {
  /** A numeric goal is split into at most this many equal steps. */
  private static final int MOST_COPIES = 30;

  /**
   * A condition that is false at the start.
   *
   * @param copies how many applications of the achievers it takes
   * @param penalty what leaving it out costs; infinite for a part of the goal
   */
  record Objective(Condition condition, List<Operation> achievers, int copies, double penalty) {
    boolean isMandatory() {
      return penalty == Double.POSITIVE_INFINITY;
    }
  }

  private final Task task;
  private final Operations operations;
  private final NeedGraph graph;
  private final WorkMeter meter;
  private final Map<Condition, Objective> found = new LinkedHashMap<>();
  private final List<Condition> ending = new ArrayList<>();
  private final Map<Condition, Supply> supplies = new LinkedHashMap<>();

  Objectives(SoftGoals goals, Operations operations, NeedGraph graph, WorkMeter meter) {
    task = goals.hard();
    this.operations = operations;
    this.graph = graph;
    this.meter = meter;
    for (Condition part : task.goal().conjuncts()) {
      if (!addSupply(part) && !add(part, Double.POSITIVE_INFINITY)) {
        ending.add(part);
      }
    }
    // The other half of an equality holds of itself where the steps fit.
    ending.removeIf(
        part ->
            part instanceof Comparison it
                && isCovered(new Comparison(it.expression().negate(), false)));
    goals.penalties().forEach(this::add);
    operations.all().forEach(this::addGains);
    supplies.values().forEach(this::addJobs);
  }

  List<Objective> all() {
    return List.copyOf(found.values());
  }

  /** The parts of the goal that are no objectives, and are tested at the end. */
  List<Condition> ending() {
    return ending;
  }

  /** The numeric goals that leave a choice of jobs. */
  List<Supply> choices() {
    return supplies.values().stream().filter(it -> it.surplus().signum() > 0).toList();
  }

  private boolean isCovered(Condition part) {
    return found.containsKey(part) || supplies.containsKey(part);
  }

  /** A few equal steps are better served by requests that may each take any job. */
  private boolean addSupply(Condition part) {
    if (part instanceof Comparison goal && !goal.holds(task.initial())) {
      Supply.of(goal, task, operations, graph, meter)
          .filter(it -> !it.isUniform() || it.jobs().size() > MOST_COPIES)
          .ifPresent(it -> supplies.put(part, it));
    }
    return supplies.containsKey(part);
  }

  private void addJobs(Supply supply) {
    Rational surplus = supply.surplus();
    for (Map.Entry<Condition, Supply.Job> entry : supply.jobs().entrySet()) {
      Supply.Job job = entry.getValue();
      Objective known = found.get(entry.getKey());
      double otherwise = known == null ? 0 : known.penalty;
      double penalty = job.amount().compareTo(surplus) > 0 ? Double.POSITIVE_INFINITY : otherwise;
      found.put(entry.getKey(), new Objective(entry.getKey(), job.operations(), 1, penalty));
    }
    supply.emptied().stream().filter(it -> !ending.contains(it)).forEach(ending::add);
  }

  private void addGains(Operation operation) {
    for (Effect effect : operation.first().effects()) {
      boolean isReward = effect.cost().constant().signum() < 0;
      if (isReward) {
        operation.achieved().stream()
            .filter(it -> !it.holds(task.initial()) && graph.achievers(negated(it)).isEmpty())
            .max(Comparator.comparing(it -> operation.required().contains(negated(it))))
            .ifPresent(lasting -> add(lasting, 0));
      }
      for (Condition part : effect.condition().conjuncts()) {
        if (part instanceof Literal && !effect.cost().isZero()) {
          add(isReward ? part : part.negate(), 0);
        }
      }
    }
  }

  private static Literal negated(Literal literal) {
    return new Literal(literal.fact(), !literal.positive());
  }

  private boolean add(Condition condition, double penalty) {
    if (condition.holds(task.initial()) || found.containsKey(condition)) {
      return false;
    }
    Optional<Objective> objective =
        condition instanceof Comparison comparison
            ? numeric(comparison, penalty)
            : Optional.of(new Objective(condition, achievers(condition), 1, penalty));
    objective.filter(it -> !it.achievers.isEmpty()).ifPresent(it -> found.put(condition, it));
    return found.containsKey(condition);
  }

  private List<Operation> achievers(Condition condition) {
    if (condition instanceof Condition.Any any) {
      return any.parts().stream().flatMap(it -> achievers(it).stream()).distinct().toList();
    }
    return condition instanceof Literal literal ? graph.achievers(literal) : List.of();
  }

  /** Nothing if some action leads away from it. Of the others it takes the largest steps. */
  private Optional<Objective> numeric(Comparison goal, double penalty) {
    Linear margin = goal.expression();
    meter.spend(100L * task.actions().size());
    if (task.actions().stream().anyMatch(action -> gain(action, margin).signum() < 0)) {
      return Optional.empty();
    }
    Rational lack = margin.evaluate(task.initial()::value).negate();
    int least = MOST_COPIES;
    List<Operation> achievers = new ArrayList<>();
    for (Operation operation : operations.all()) {
      Rational gain = gain(operation.first(), margin);
      if (gain.signum() > 0) {
        Rational steps = lack.dividedBy(gain);
        int copies =
            (int) (goal.strict() ? steps.floor().plus(Rational.ONE) : steps.ceil()).doubleValue();
        if (copies < least) {
          least = copies;
          achievers.clear();
        }
        if (copies == least) {
          achievers.add(operation);
        }
      }
    }
    return Optional.of(new Objective(goal, achievers, least, penalty / least));
  }

  /** In the initial state. */
  private Rational gain(Action action, Linear margin) {
    Rational gain = Rational.ZERO;
    for (Update update : action.effect().updates()) {
      Rational weight = margin.weightOf(update.fluent());
      if (!weight.isZero()) {
        gain = gain.plus(weight.times(update.change().evaluate(task.initial()::value)));
      }
    }
    return gain;
  }
}
