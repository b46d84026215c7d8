package milplan.method.routes.model;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import milplan.math.Linear;
import milplan.method.routes.structure.Vehicles;
import milplan.search.space.Priced;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Effect;
import milplan.task.Update;

/** Compiles actions for one tour, and gives each variable a slot when it is first met. */
final class TransitionCompiler {
  /** Comparisons allow for this much rounding. Whole numbers have none. */
  private static final double TOLERANCE = 1e-9;

  private final Dependencies variables;
  private final Vehicles vehicles;
  private final Services remedies;
  private final Int2IntOpenHashMap slots = new Int2IntOpenHashMap();
  private final DoubleArrayList start = DoubleArrayList.of(0);

  /** By slot: the greatest weight that it has in any cost, if that is positive. */
  private final DoubleArrayList costWeights = DoubleArrayList.of(0);

  TransitionCompiler(Dependencies variables, Vehicles vehicles, Services remedies) {
    this.variables = variables;
    this.vehicles = vehicles;
    this.remedies = remedies;
  }

  double[] start() {
    return start.toDoubleArray();
  }

  double[] costWeights() {
    return costWeights.toDoubleArray();
  }

  int slot(int variable) {
    if (!slots.containsKey(variable)) {
      slots.put(variable, start.size());
      start.add(variables.initialValue(variable));
      costWeights.add(0);
    }
    return slots.get(variable);
  }

  /** The places that the action requires are left to the caller, unless it is told to test them. */
  Transition compile(Action action, int untestedVehicle, boolean testsOthers) {
    List<Condition> tests = variables.tests(action);
    tests.removeIf(
        test ->
            vehicles.isPlace(test)
                && (!testsOthers
                    || vehicles.of(((Condition.Literal) test).fact()) == untestedVehicle));
    List<Transition.Part> parts = new ArrayList<>();
    parts.add(part(action.effect(), vehicles.destinations(action)));
    action.conditionalEffects().forEach(effect -> parts.add(part(effect, Map.of())));
    Effect effect = action.effect();
    boolean isAdditive =
        parts.size() == 1
            && Priced.hasFixedCost(action)
            && effect.adds().isEmpty()
            && effect.deletes().isEmpty()
            && effect.updates().stream().allMatch(update -> update.change().isConstant())
            && tests.stream().noneMatch(Condition.Any.class::isInstance);
    return new Transition(
        action,
        functions(tests),
        tests.stream().map(remedies::of).toArray(int[][]::new),
        token(tests, effect),
        parts.toArray(Transition.Part[]::new),
        isAdditive);
  }

  Transition test(Condition condition) {
    return new Transition(
        null,
        functions(List.of(condition)),
        new int[][] {remedies.of(condition)},
        -1,
        new Transition.Part[0],
        false);
  }

  private static int token(List<Condition> tests, Effect effect) {
    for (int at = 0; at < tests.size(); at++) {
      if (tests.get(at) instanceof Condition.Literal it
          && (it.positive() ? effect.deletes() : effect.adds()).contains(it.fact())) {
        return at;
      }
    }
    return -1;
  }

  private Transition.Part part(Effect effect, Map<Integer, Integer> destinations) {
    IntArrayList changed = new IntArrayList();
    List<SlotFunction> changes = new ArrayList<>();
    destinations.forEach(
        (vehicle, place) -> assign(variables.ofVehicle(vehicle), place, changed, changes));
    for (boolean truth : new boolean[] {false, true}) {
      for (int fact : truth ? effect.adds() : effect.deletes()) {
        if (vehicles.of(fact) == Vehicles.NONE && variables.isSimulated(fact)) {
          assign(fact, truth ? 1 : 0, changed, changes);
        }
      }
    }
    for (Update update : effect.updates()) {
      if (variables.isSimulated(variables.ofFluent(update.fluent()))) {
        changed.add(slot(variables.ofFluent(update.fluent())));
        changes.add(function(update.change(), 0));
      }
    }
    Linear cost = effect.cost();
    for (int term = 0; term < cost.size(); term++) {
      int slot = slot(variables.ofFluent(cost.variable(term)));
      costWeights.set(slot, Math.max(costWeights.getDouble(slot), cost.weight(term).doubleValue()));
    }
    return new Transition.Part(
        functions(effect.condition().conjuncts()),
        changed.toIntArray(),
        changes.toArray(SlotFunction[]::new),
        function(cost, 0));
  }

  private void assign(int variable, int value, IntArrayList changed, List<SlotFunction> changes) {
    changed.add(slot(variable));
    changes.add(SlotFunction.linear(value, slot(variable), -1));
  }

  private SlotFunction[] functions(List<Condition> conditions) {
    SlotFunction[] functions = new SlotFunction[conditions.size()];
    for (int at = 0; at < functions.length; at++) {
      functions[at] = function(conditions.get(at));
    }
    return functions;
  }

  private SlotFunction function(Condition condition) {
    if (condition instanceof Condition.Comparison comparison) {
      return function(comparison.expression(), comparison.strict() ? -TOLERANCE : TOLERANCE);
    }
    if (condition instanceof Condition.Literal literal) {
      int fact = literal.fact();
      int slot = slot(variables.ofFact(fact));
      if (vehicles.of(fact) == Vehicles.NONE) {
        return literal.positive()
            ? SlotFunction.linear(-1, slot, 1)
            : SlotFunction.linear(0, slot, -1);
      }
      int apart = literal.positive() ? 0 : 1;
      return SlotFunction.extreme(
          !literal.positive(),
          SlotFunction.linear(-vehicles.place(fact) - apart, slot, 1),
          SlotFunction.linear(vehicles.place(fact) - apart, slot, -1));
    }
    return condition instanceof Condition.Any any
        ? SlotFunction.extreme(true, functions(any.parts()))
        : SlotFunction.extreme(false, functions(condition.conjuncts()));
  }

  private SlotFunction function(Linear expression, double offset) {
    int[] terms = new int[expression.size()];
    double[] weights = new double[terms.length];
    for (int term = 0; term < terms.length; term++) {
      terms[term] = slot(variables.ofFluent(expression.variable(term)));
      weights[term] = expression.weight(term).doubleValue();
    }
    return SlotFunction.linear(expression.constant().doubleValue() + offset, terms, weights);
  }
}
