package milplan.model.stage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Model;
import milplan.milp.Outcome.Solution;
import milplan.model.solve.Decision;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.State;
import milplan.task.Task;
import org.jspecify.annotations.Nullable;

/** Stages and steps that end in the goal. Each plan of that form is a solution at its own cost. */
public final class StageModel {
  /**
   * What a solution does in one stage or step.
   *
   * @param counts by case of an action, which has the action's id
   * @param end the values of the timed fluents after it
   */
  public record Part(Map<Action, Long> counts, Condition end) {}

  private static final String COST_LIMIT = "cost-limit";

  private final Task task;
  private final IndicatorModel rows;
  private final List<Stage.Result> parts;
  private final Factoring factoring;
  private final Stage.Result whole;
  private final AlikeObjects alike;
  private final Linear cost;
  private boolean isForBoundsOnly;

  /** By the id of each class of actions that touch a variable which is not timed, its members. */
  private final Map<Integer, List<Action>> shared = new HashMap<>();

  StageModel(
      Task task,
      IndicatorModel rows,
      List<Stage.Result> parts,
      Factoring factoring,
      Stage.Result whole,
      AlikeObjects alike) {
    this.alike = alike;
    this.task = task;
    this.rows = rows;
    this.parts = parts;
    this.factoring = factoring;
    this.whole = whole;
    cost =
        Linear.sum(parts.stream().map(Stage.Result::cost).toList())
            .plus(whole.cost())
            .plus(task.initialCost());
    RunningTotals totals = parts.get(parts.size() - 1).stage().totals;
    factoring
        .classes()
        .forEach(
            (action, members) -> {
              if (!action.equals(members.get(0)) || members.size() > 1) {
                shared.put(action.id(), members);
                Linear sum = Linear.sum(members.stream().map(whole.stage().totals::of).toList());
                rows.equal(sum, totals.of(action), "class");
              }
            });
    alike.order(rows, parts.get(parts.size() - 1).end());
  }

  /**
   * A model that admits the plans with these costs; nothing if propagation shows that there is
   * none. The costs only narrow its columns, since a row for them would tie its components
   * together.
   */
  public Optional<Model> costing(Interval costs) {
    IndicatorModel limited = rows.copy();
    limited.within(cost, costs, COST_LIMIT);
    if (!limited.propagateAll()) {
      return Optional.empty();
    }
    new LotSizingRows(limited, parts).add();
    Model model = limited.linearized(cost);
    model.removeRows(row -> row.name().get().equals(COST_LIMIT));
    return Optional.of(isForBoundsOnly ? withoutUncapped(model) : model);
  }

  /** Leaves out the rows of columns that have no cap, so that an integer solver takes the rest. */
  private static Model withoutUncapped(Model model) {
    BitSet uncapped = new BitSet();
    for (int column = 0; column < model.columns().size(); column++) {
      Interval bounds = model.columns().get(column).bounds();
      uncapped.set(column, !bounds.isBounded() && model.objective().weightOf(column).isZero());
    }
    model.removeRows(row -> row.terms().variables().anyMatch(uncapped::get));
    for (int column : uncapped.stream().toArray()) {
      Interval bounds = model.columns().get(column).bounds();
      Rational end = bounds.lower() != null ? bounds.lower() : bounds.upper();
      model.narrow(column, end == null ? Interval.ZERO : Interval.point(end));
    }
    return model;
  }

  StageModel forBoundsOnly() {
    isForBoundsOnly = true;
    return this;
  }

  /** Whether its solutions mean nothing, and no plan need be one. */
  public boolean isForBoundsOnly() {
    return isForBoundsOnly;
  }

  /** The columns that count actions. */
  public List<Decision> decisions() {
    List<Decision> decisions = new ArrayList<>();
    for (int index = -1; index < parts.size(); index++) {
      Stage stage = (index < 0 ? whole : parts.get(index)).stage();
      for (Operator operator : stage.operators) {
        Linear count = stage.count(operator);
        if (!count.isConstant()) {
          decisions.add(
              new Decision(count.variable(0), operator.action().name(), Math.floorDiv(index, 2)));
        }
      }
    }
    return decisions;
  }

  /** False if it leaves out plans that have a shorter one in the model, which is no dearer. */
  public boolean admitsEveryPlan() {
    return Stream.concat(parts.stream(), Stream.of(whole))
        .noneMatch(it -> it.stage().cutsDetours());
  }

  /** A class's applications go to its members in turn. What is in no class comes first. */
  public List<Part> decode(Solution solution) {
    Map<Action, Long> left = new LinkedHashMap<>();
    countsIn(whole.stage(), solution).forEach((it, count) -> left.put(original(it), count));
    List<Part> decoded = new ArrayList<>();
    for (Stage.Result part : parts) {
      Map<Action, Long> counts = new LinkedHashMap<>();
      countsIn(part.stage(), solution)
          .forEach(
              (action, count) -> {
                if (shared.containsKey(action.id())) {
                  take(count, shared.get(action.id()), left, counts);
                } else {
                  counts.put(action, count);
                }
              });
      decoded.add(new Part(counts, values(part.end(), solution)));
    }
    decoded.get(0).counts.putAll(left);
    return decoded;
  }

  private static void take(
      long count, List<Action> members, Map<Action, Long> left, Map<Action, Long> taken) {
    long wanted = count;
    for (Action member : members) {
      long share = Math.min(wanted, left.getOrDefault(member, 0L));
      if (share > 0) {
        wanted -= share;
        taken.put(member, share);
        left.merge(member, -share, (had, less) -> had + less == 0 ? null : had + less);
      }
    }
  }

  private Action original(Action action) {
    return task.actions().get(action.id());
  }

  private Map<Action, Long> countsIn(Stage stage, Solution solution) {
    Map<Action, Long> counts = new LinkedHashMap<>();
    for (Operator operator : stage.operators) {
      Rational count = solution.valueOf(stage.count(operator));
      if (count.signum() > 0) {
        Action action = operator.isWhole() ? operator.action() : original(operator.action());
        counts.merge(action, count.min(Rational.of(Integer.MAX_VALUE)).longValueExact(), Long::sum);
      }
    }
    return counts;
  }

  /** Only whole values come back from a solver as they are. */
  private Condition values(Valuation state, Solution solution) {
    rows.meter().spend(1000L * task.fluents().size());
    List<Condition> tests = new ArrayList<>();
    for (int fluent : factoring.timed().fluents().toArray()) {
      if (task.fluents().get(fluent).integral()) {
        Rational value = solution.valueOf(state.fluents().get(fluent));
        Linear difference = Linear.of(fluent).plus(value.negate());
        tests.add(Condition.compare(difference, false));
        tests.add(Condition.compare(difference.negate(), false));
      }
    }
    return Condition.all(tests);
  }

  /** By column, the counts of a plan; nothing if it is not of this model's form. */
  public Optional<Map<Integer, Rational>> counts(List<Action> plan) {
    Map<Integer, Rational> counts = new HashMap<>();
    Map<Integer, Integer> classOf = new HashMap<>();
    factoring
        .classes()
        .forEach((it, members) -> members.forEach(a -> classOf.put(a.id(), it.id())));
    Map<Integer, List<Operator>> untimed = cases(whole.stage(), counts);
    List<Action> steps = alike.sorted(plan);
    State state = task.initial();
    int next = 0;
    for (Stage.Result part : parts) {
      Stage stage = part.stage();
      Map<Integer, List<Operator>> cases = cases(stage, counts);
      int applied = 0;
      for (; next < steps.size() && !(stage.order.isStep() && applied == 1); next++) {
        Action action = steps.get(next);
        Integer id = classOf.get(action.id());
        if (id != null && !count(stage, cases.get(id), state, counts)) {
          break;
        }
        rows.meter().spend(3000);
        count(whole.stage(), untimed.get(action.id()), state, counts);
        state = state.after(action);
        applied++;
      }
      if (stage.order.isStep() && applied == 0) {
        return Optional.empty();
      }
    }
    return next == steps.size() ? Optional.of(counts) : Optional.empty();
  }

  /** The stage's operators by their actions' ids. Their counts are set to zero. */
  private Map<Integer, List<Operator>> cases(Stage stage, Map<Integer, Rational> counts) {
    rows.meter().spend(400L * stage.operators.size());
    Map<Integer, List<Operator>> cases = new HashMap<>();
    for (Operator operator : stage.operators) {
      cases.computeIfAbsent(operator.action().id(), unused -> new ArrayList<>()).add(operator);
      stage.count(operator).variables().forEach(column -> counts.put(column, Rational.ZERO));
    }
    return cases;
  }

  /** Counts one application of the case that applies; false if none does. */
  private static boolean count(
      Stage stage, @Nullable List<Operator> cases, State state, Map<Integer, Rational> counts) {
    for (Operator operator : cases == null ? List.<Operator>of() : cases) {
      if (operator.test().holds(state)) {
        stage
            .count(operator)
            .variables()
            .forEach(it -> counts.merge(it, Rational.ONE, Rational::plus));
        return true;
      }
    }
    return false;
  }
}
