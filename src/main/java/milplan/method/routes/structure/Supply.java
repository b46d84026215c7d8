package milplan.method.routes.structure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import milplan.limit.WorkMeter;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Condition.Comparison;
import milplan.task.Condition.Literal;
import milplan.task.Task;
import milplan.task.Update;

/**
 * The jobs that add to a numeric goal, each once. They add to it directly, or to a carrier: a
 * fluent that some action empties into the goal, such as a tank.
 *
 * @param demand what the jobs must add up to
 * @param jobs by the condition that says that a job's source is used up
 * @param emptied says of each carrier that it is empty
 */
record Supply(Rational demand, Map<Condition, Job> jobs, List<Condition> emptied) {
  private static final long TICKS_PER_ACTION = 300;

  /** Any one of the operations does the job, and adds at least the amount. */
  record Job(List<Operation> operations, Rational amount) {}

  /** Nothing if something is lost on the way, if a job can be repeated, or if they are too few. */
  static Optional<Supply> of(
      Comparison goal, Task task, Operations operations, NeedGraph graph, WorkMeter meter) {
    BitSet raised = raisedFluents(task, meter);
    Linear stock = withCarriers(goal.expression(), raised, operations, meter);
    for (Action action : task.actions()) {
      Linear change = action.effect().change(stock);
      if (change.constant().signum() < 0
          || change.variables().anyMatch(it -> change.weightOf(it).signum() < 0)) {
        return Optional.empty();
      }
    }
    Map<Condition, Job> jobs = new LinkedHashMap<>();
    for (Operation operation : operations.all()) {
      Linear change = operation.first().effect().change(stock);
      Rational amount = change.evaluate(task.initial()::value);
      if (amount.signum() > 0) {
        Condition source =
            usedUp(operation, change, raised, graph)
                .or(() -> usedUpEarlier(operation, graph))
                .orElse(null);
        if (source == null) {
          return Optional.empty();
        }
        Job job = jobs.getOrDefault(source, new Job(new ArrayList<>(), amount));
        job.operations.add(operation);
        jobs.put(source, amount.compareTo(job.amount) < 0 ? new Job(job.operations, amount) : job);
      }
    }
    List<Condition> emptied =
        stock.minus(goal.expression()).variables().mapToObj(Supply::isEmpty).toList();
    Rational demand = stock.evaluate(task.initial()::value).negate();
    if (goal.strict()) {
      // The sums are multiples of this step, so the least that is enough is the next multiple.
      Linear.Builder amounts = Linear.builder();
      int term = 0;
      for (Job job : jobs.values()) {
        amounts.add(term++, job.amount);
      }
      Rational step = jobs.isEmpty() ? Rational.ONE : amounts.build().weightGcd();
      demand = demand.dividedBy(step).floor().plus(Rational.ONE).times(step);
    }
    return Optional.of(new Supply(demand, jobs, emptied))
        .filter(it -> !jobs.isEmpty() && it.surplus().signum() >= 0);
  }

  /** What all the jobs add beyond the demand. A job that adds more cannot be left out. */
  Rational surplus() {
    return jobs.values().stream().map(Job::amount).reduce(demand.negate(), Rational::plus);
  }

  /** Whether the jobs add equal amounts, and directly. */
  boolean isUniform() {
    return emptied.isEmpty() && jobs.values().stream().map(Job::amount).distinct().count() == 1;
  }

  private static BitSet raisedFluents(Task task, WorkMeter meter) {
    BitSet raised = new BitSet();
    meter.spend(2 * TICKS_PER_ACTION * task.actions().size());
    for (Action action : task.actions()) {
      for (Update update : action.effect().updates()) {
        if (!update.result().isZero()) {
          raised.set(update.fluent());
        }
      }
    }
    return raised;
  }

  /** The margin, plus what is on its way there. Emptying a carrier does not change this sum. */
  private static Linear withCarriers(
      Linear margin, BitSet raised, Operations operations, WorkMeter meter) {
    Linear stock = margin;
    for (int size = 0; size < stock.size(); ) {
      size = stock.size();
      meter.spend(TICKS_PER_ACTION * operations.all().size());
      for (Operation operation : operations.all()) {
        Linear change = operation.first().effect().change(stock);
        for (int fluent : drained(operation, change).toArray()) {
          if (raised.get(fluent) && stock.weightOf(fluent).isZero()) {
            stock = stock.plus(Linear.of(fluent).times(change.weightOf(fluent)));
          }
        }
      }
    }
    return stock;
  }

  /** The fluents that the operation sets to zero, and whose values go into the change. */
  private static IntStream drained(Operation operation, Linear change) {
    return operation.first().effect().updates().stream()
        .filter(it -> change.weightOf(it.fluent()).signum() > 0 && it.result().isZero())
        .mapToInt(Update::fluent);
  }

  /** A fluent or a fact that the operation uses up for good. */
  private static Optional<Condition> usedUp(
      Operation operation, Linear change, BitSet raised, NeedGraph graph) {
    return drained(operation, change)
        .filter(it -> !raised.get(it))
        .mapToObj(Supply::isEmpty)
        .findFirst()
        .or(() -> usedUpFact(operation, graph));
  }

  private static Optional<Condition> usedUpFact(Operation operation, NeedGraph graph) {
    return consumed(operation).stream()
        .filter(it -> graph.achievers(it).isEmpty())
        .findFirst()
        .map(Literal::negate);
  }

  /** The same for the pickup of what the operation delivers. */
  private static Optional<Condition> usedUpEarlier(Operation operation, NeedGraph graph) {
    return consumed(operation).stream()
        .flatMap(it -> graph.earliestAchievers(it).stream().limit(1))
        .flatMap(pickup -> usedUpFact(pickup, graph).stream())
        .findFirst();
  }

  private static List<Literal> consumed(Operation operation) {
    return operation.required().stream()
        .filter(it -> operation.achieved().contains(it.negate()))
        .toList();
  }

  private static Condition isEmpty(int fluent) {
    return new Comparison(Linear.of(fluent).negate(), false);
  }
}
