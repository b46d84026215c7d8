package milplan.model.stage;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import milplan.analysis.Ranges;
import milplan.analysis.Scope;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Condition.Literal;
import milplan.task.Task;

/**
 * A part of a plan, as a count for each operator. Every sequence of its actions that applies from
 * the start satisfies its rows. A step is a stage of one application, and its rows are exact.
 */
final class Stage {
  final IndicatorModel model;
  final Scope scope;
  final Task task;
  final Valuation before;

  /** The state before it, but with each running maximum at its last value. */
  final Valuation start;

  final RunningTotals totals;

  /** Holds the fluents' values throughout the stage. */
  final Ranges ranges;

  final List<Operator> operators = new ArrayList<>();
  final StageOrder order;
  private final List<Linear> counts = new ArrayList<>();
  private final Map<Operator, Literal> setUps = new LinkedHashMap<>();
  private boolean cutsDetours;

  private final CostPotentials potentials;
  private final FixedCharges charges;
  private final Linear.Builder cost = Linear.builder();

  /** What the rows make of the stage. */
  record Result(Stage stage, StageEffects effects, StageFacts facts, Valuation end, Linear cost) {}

  /**
   * Adds the rows for one application of one of these actions if it is a step, or for any number.
   */
  static Result add(
      IndicatorModel model,
      Scope scope,
      Valuation start,
      RunningTotals totals,
      List<Action> actions,
      boolean isStep) {
    return new Stage(model, scope, start, totals.copy(), actions, isStep).addRows(actions);
  }

  private Stage(
      IndicatorModel model,
      Scope scope,
      Valuation before,
      RunningTotals totals,
      List<Action> actions,
      boolean isStep) {
    this.model = model;
    this.scope = scope;
    this.before = before;
    this.totals = totals;
    task = scope.task();
    StageReach reach = new StageReach(model, before, scope.ranges());
    List<Action> applicable =
        (isStep
                ? actions.stream().filter(it -> reach.admits(it.precondition())).toList()
                : reach.grow(actions))
            .stream().map(it -> CaseSplit.settled(reach.specialized(it))).toList();
    RunningMaxima maxima = new RunningMaxima(task, reach.ranges(), applicable);
    start = maxima.raised(before, model, scope.ranges(), cost);
    reach.include(model, start);
    ranges = reach.ranges();
    potentials = new CostPotentials(task, ranges, isStep ? List.of() : applicable);
    charges = new FixedCharges(isStep ? List.of() : applicable);
    CaseSplit split = new CaseSplit(task, ranges);
    for (Action action : applicable) {
      Action plain = maxima.rewritten(charges.rewritten(potentials.rewritten(action)));
      for (Action each : isStep ? List.of(split.differenced(plain)) : split.cases(plain)) {
        List<Condition> tests = new ArrayList<>(each.precondition().conjuncts());
        tests.removeAll(plain.precondition().conjuncts());
        operators.add(
            new Operator(operators.size(), each, Condition.all(tests), plain.equals(action)));
      }
    }
    order = new StageOrder(operators, isStep, scope.mutexes(), ranges);
    for (Operator operator : operators) {
      counts.add(
          isStep && operators.size() == 1
              ? Linear.ONE
              : model.variable(
                  isOnce(operator) ? Interval.UNIT : Interval.NON_NEGATIVE, true, "n"));
    }
    for (Operator operator : isStep ? List.<Operator>of() : operators) {
      if (task.actions().get(operator.action().id()).isConstant()) {
        totals.add(this, operator);
      }
    }
    if (isStep) {
      model.equal(Linear.sum(counts), Linear.ONE, "step");
    }
  }

  private Result addRows(List<Action> actions) {
    cutsDetours = !order.isStep() && new Detours(this, actions).cut();
    StageEffects effects = new StageEffects(this);
    StageFacts facts = new StageFacts(this, effects);
    StageComparisons comparisons = new StageComparisons(this, effects, facts);
    for (Operator operator : operators) {
      for (Condition conjunct : operator.action().precondition().conjuncts()) {
        if (conjunct instanceof Condition.Any) {
          require(operator, conjunct, model.isPositive(count(operator)), facts, comparisons);
        }
      }
    }
    for (StageEffects.Test test : effects.tests()) {
      Linear fails = count(test.operator()).minus(test.holds());
      require(test.operator(), test.leaf(), test.holds(), facts, comparisons);
      require(test.operator(), test.leaf().negate(), fails, facts, comparisons);
    }
    for (Operator operator : operators) {
      operator.needs().stream()
          .filter(need -> !isOnce(operator) && !facts.reached(need).isConstant())
          .findFirst()
          .ifPresent(need -> setUps.put(operator, need));
    }
    PairTests.add(this, effects, facts);
    comparisons.addPreconditions();
    facts.addPreconditions();
    Valuation end = new Valuation(facts.ends(), effects.ends());
    cost.add(effects.cost()).add(potentials.in(end, model).minus(potentials.in(start, model)));
    cost.add(charges.in(end).minus(charges.in(start)));
    return new Result(this, effects, facts, end, cost.build());
  }

  /** Where the switch is on, the condition holds before the operator's first application. */
  private void require(
      Operator operator,
      Condition condition,
      Linear on,
      StageFacts facts,
      StageComparisons comparisons) {
    if (condition instanceof Literal literal) {
      model.atMost(on, facts.mayHoldBefore(operator, literal), "literal");
    } else if (condition instanceof Condition.Comparison comparison) {
      comparisons.requireAtFirst(operator, comparison, on);
    } else if (condition instanceof Condition.Any any) {
      Linear.Builder witnesses = Linear.builder();
      for (Condition part : any.parts()) {
        if (part instanceof Literal literal) {
          witnesses.add(facts.mayHoldBefore(operator, literal));
        } else {
          Linear witness = model.binary("disjunct");
          require(operator, part, witness, facts, comparisons);
          witnesses.add(witness);
        }
      }
      model.atMost(on, witnesses.build(), "disjunction");
    } else {
      condition.conjuncts().forEach(part -> require(operator, part, on, facts, comparisons));
    }
  }

  Linear count(Operator operator) {
    return counts.get(operator.index());
  }

  /** For the operators that can be repeated, a need that may be lacking throughout the stage. */
  Map<Operator, Literal> setUps() {
    return setUps;
  }

  /**
   * An equal expression. What all operators of a step add alike is a constant, as a clock's tick.
   */
  Linear reduced(Linear expression) {
    if (!order.isStep() || counts.size() < 2 || expression.size() < counts.size()) {
      return expression;
    }
    Rational each = expression.weightOf(counts.get(0).variable(0));
    return counts.stream().allMatch(it -> expression.weightOf(it.variable(0)).equals(each))
        ? expression.minus(Linear.sum(counts).times(each)).plus(each)
        : expression;
  }

  boolean cutsDetours() {
    return cutsDetours;
  }

  boolean isOnce(Operator operator) {
    return !order.mayPrecede(operator, operator);
  }
}
