package milplan.milp.exact;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import milplan.limit.WorkMeter;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.LinearProgram;
import milplan.milp.Multipliers;
import milplan.milp.Outcome.Solution;
import org.jspecify.annotations.Nullable;

/**
 * The primal simplex method in rationals, for programs on which floating point fails. It solves
 * each basis afresh, so it suits small programs and good starts. While a variable is outside its
 * range, it minimizes the total violation. Variables are numbered as in {@link Basis}.
 */
final class RationalSimplex {
  private final LinearProgram program;
  private final WorkMeter meter;
  private final int columns;
  private final int variables;
  private final BitSet basic;
  private final BitSet atUpper;

  /** By column: its weights, by the variable of their row. */
  private final List<Int2ObjectMap<Rational>> transposed = new ArrayList<>();

  private Rational[] values = {};

  /** After a step of length zero, Bland's rule keeps the method from cycling. */
  private boolean stalls;

  RationalSimplex(LinearProgram program, Basis start, WorkMeter meter) {
    this.program = program;
    this.meter = meter;
    columns = program.bounds().size();
    variables = columns + program.rows().size();
    basic = (BitSet) start.basic().clone();
    atUpper = (BitSet) start.atUpper().clone();
    meter.spend(80 * program.size());
    program.bounds().forEach(unused -> transposed.add(new Int2ObjectOpenHashMap<>(2)));
    for (int row = columns; row < variables; row++) {
      Linear terms = terms(row);
      for (int term = 0; term < terms.size(); term++) {
        transposed.get(terms.variable(term)).put(row, terms.weight(term));
      }
    }
    if (basic.cardinality() != variables - columns) {
      startFromRows();
    }
  }

  private void startFromRows() {
    basic.clear();
    basic.set(columns, variables);
  }

  /** The exact duals of the present basis. */
  Multipliers duals() {
    Rational[] duals = duals(objective());
    if (duals == null) {
      startFromRows();
      return duals();
    }
    return multipliers(Rational.ONE, duals);
  }

  /** The multipliers of an optimum or of a refutation; nothing if the program is unbounded. */
  Optional<Multipliers> solve() {
    values = zeros();
    for (int variable = 0; variable < variables; variable++) {
      values[variable] = basic.get(variable) ? Rational.ZERO : restingValue(variable);
    }
    if (!complete(values)) {
      startFromRows();
      return solve();
    }
    while (true) {
      Rational[] violations = violations();
      boolean feasible = Arrays.stream(violations).allMatch(Rational::isZero);
      Rational[] costs = feasible ? objective() : violations;
      Rational[] duals = Objects.requireNonNull(duals(costs));
      Rational[] direction = zeros();
      int entering = chooseEntering(costs, duals, direction);
      if (entering < 0) {
        return Optional.of(multipliers(feasible ? Rational.ONE : Rational.ZERO, duals));
      }
      complete(direction);
      if (!step(entering, direction)) {
        return Optional.empty();
      }
    }
  }

  /** The columns' values where {@link #solve} ended. */
  Solution solution() {
    return new Solution(List.of(Arrays.copyOf(values, columns)));
  }

  private Rational restingValue(int variable) {
    Interval range = range(variable);
    return range.upper() != null && (atUpper.get(variable) || range.lower() == null)
        ? range.max()
        : Objects.requireNonNullElse(range.lower(), Rational.ZERO);
  }

  /** Fills in the basic variables, which are zero, from the others. False if that is singular. */
  private boolean complete(Rational[] point) {
    Equations equations = new Equations(meter);
    for (int row = basic.nextClearBit(columns);
        row < variables;
        row = basic.nextClearBit(row + 1)) {
      Linear terms = terms(row);
      Int2ObjectMap<Rational> unknowns = new Int2ObjectOpenHashMap<>(2);
      for (int term = 0; term < terms.size(); term++) {
        if (basic.get(terms.variable(term))) {
          unknowns.put(terms.variable(term), terms.weight(term));
        }
      }
      equations.add(unknowns, point[row].minus(sum(terms, point)));
    }
    if (!equations.solveInto(point)) {
      return false;
    }
    for (int row = basic.nextSetBit(columns); row >= 0; row = basic.nextSetBit(row + 1)) {
      point[row] = sum(terms(row), point);
    }
    return true;
  }

  private Rational sum(Linear terms, Rational[] point) {
    Rational sum = Rational.ZERO;
    for (int term = 0; term < terms.size(); term++) {
      sum = Equations.addProduct(sum, terms.weight(term), point[terms.variable(term)], meter);
    }
    return sum;
  }

  /** The duals, by the variable of their row, that leave no basic variable a reduced cost. */
  private Rational @Nullable [] duals(Rational[] costs) {
    Rational[] duals = zeros();
    for (int row = basic.nextSetBit(columns); row >= 0; row = basic.nextSetBit(row + 1)) {
      duals[row] = costs[row].negate();
    }
    Equations equations = new Equations(meter);
    for (int column : basic.get(0, columns).stream().toArray()) {
      Int2ObjectMap<Rational> unknowns = new Int2ObjectOpenHashMap<>(transposed.get(column));
      unknowns.keySet().removeIf((int row) -> basic.get(row));
      equations.add(unknowns, reducedCost(column, costs, duals));
    }
    return equations.solveInto(duals) ? duals : null;
  }

  private Rational reducedCost(int variable, Rational[] costs, Rational[] duals) {
    if (variable >= columns) {
      return costs[variable].plus(duals[variable]);
    }
    Rational priced = Rational.ZERO;
    for (Int2ObjectMap.Entry<Rational> weight : transposed.get(variable).int2ObjectEntrySet()) {
      priced = Equations.addProduct(priced, weight.getValue(), duals[weight.getIntKey()], meter);
    }
    return costs[variable].minus(priced);
  }

  /** A variable whose move lowers the cost, or −1. Its way, ±1, is written into the direction. */
  private int chooseEntering(Rational[] costs, Rational[] duals, Rational[] direction) {
    int entering = -1;
    Rational steepest = Rational.ZERO;
    for (int variable = basic.nextClearBit(0);
        variable < variables && !(stalls && entering >= 0);
        variable = basic.nextClearBit(variable + 1)) {
      Rational slope = reducedCost(variable, costs, duals);
      if (slope.abs().isAbove(steepest.abs())
          && !values[variable].equals(range(variable).end(slope))) {
        entering = variable;
        steepest = slope;
      }
    }
    if (entering >= 0) {
      direction[entering] = Rational.of(-steepest.signum());
    }
    return entering;
  }

  /** Moves until a variable meets an end of its range, and says whether any does. */
  private boolean step(int entering, Rational[] direction) {
    int leaving = -1;
    Rational length = null;
    for (int variable = 0; variable < variables; variable++) {
      Rational end = direction[variable].isZero() ? null : endAhead(variable, direction[variable]);
      Rational room =
          end == null ? null : end.minus(values[variable]).dividedBy(direction[variable]);
      if (room != null && (length == null || room.isBelow(length))) {
        leaving = variable;
        length = room;
      }
    }
    if (length == null) {
      return false;
    }
    for (int variable = 0; variable < variables; variable++) {
      values[variable] = Equations.addProduct(values[variable], length, direction[variable], meter);
    }
    basic.set(entering);
    basic.clear(leaving);
    stalls = length.isZero();
    return true;
  }

  /** A variable outside its range stops where it enters it. */
  private @Nullable Rational endAhead(int variable, Rational speed) {
    int side = side(variable);
    return side == speed.signum() ? null : range(variable).end(side == 0 ? speed.negate() : speed);
  }

  /** −1 below the variable's range, 1 above it, and else 0. */
  private int side(int variable) {
    Interval range = range(variable);
    if (range.contains(values[variable])) {
      return 0;
    }
    return range.lower() != null && values[variable].isBelow(range.min()) ? -1 : 1;
  }

  private Rational[] violations() {
    Rational[] costs = zeros();
    basic.stream().forEach(variable -> costs[variable] = Rational.of(side(variable)));
    return costs;
  }

  private Rational[] objective() {
    Rational[] costs = zeros();
    Linear objective = program.objective();
    for (int term = 0; term < objective.size(); term++) {
      costs[objective.variable(term)] = objective.weight(term);
    }
    return costs;
  }

  /** Over their common denominator, since whole numbers are the quickest to check. */
  private Multipliers multipliers(Rational objective, Rational[] duals) {
    List<Rational> rows = Arrays.asList(duals).subList(columns, variables);
    Rational unit = rows.stream().filter(it -> !it.isZero()).reduce(Rational.ONE, Rational::gcd);
    return new Multipliers(
        objective.dividedBy(unit), rows.stream().map(dual -> dual.dividedBy(unit)).toList());
  }

  private Rational[] zeros() {
    meter.spend(30L * variables);
    Rational[] zeros = new Rational[variables];
    Arrays.fill(zeros, Rational.ZERO);
    return zeros;
  }

  private Linear terms(int row) {
    return program.rows().get(row - columns).terms();
  }

  private Interval range(int variable) {
    return variable < columns
        ? program.bounds().get(variable)
        : program.rows().get(variable - columns).range();
  }
}
