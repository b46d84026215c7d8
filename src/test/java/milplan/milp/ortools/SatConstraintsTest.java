package milplan.milp.ortools;

import static milplan.milp.ortools.Models.integer;
import static milplan.milp.ortools.Models.times;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import milplan.limit.Deadline;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Backend;
import milplan.milp.Constraint;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.milp.Solver;
import org.junit.jupiter.api.Test;

class SatConstraintsTest {
  private static final Solver SOLVER = new OrToolsSolver(Backend.SCIP);

  /** The solver and the exact check are two readings of each constraint. */
  @Test
  void theOptimumIsThatOfThePointsThatTheExactCheckAccepts() {
    int binding = 0;
    for (int seed = 0; seed < 60; seed++) {
      Model model = randomModel(new Random(seed), seed % 4);
      Optional<Rational> best = least(model, new ArrayList<>());
      Outcome outcome = SOLVER.solve(model, Solver.Effort.unlimited(Deadline.never()));
      assertThat(outcome.bound()).as("seed %d", seed).isEqualTo(best);
      assertThat(outcome.status() == Outcome.Status.INFEASIBLE).isEqualTo(best.isEmpty());
      outcome.solution().ifPresent(it -> assertThat(it.satisfiesIntegerRows(model)).isTrue());
      binding += best.equals(Optional.of(model.range(model.objective()).min())) ? 0 : 1;
    }
    assertThat(binding).isGreaterThan(30);
  }

  @Test
  void aColumnThatCpSatCannotTakeGivesNoVerdict() {
    Model model = new Model();
    Linear free = integer(model, Interval.NON_NEGATIVE);
    model.enforce(List.of(model.binary(() -> "on")), free, Interval.of(3, 4));
    assertThat(SOLVER.solve(model, Solver.Effort.unlimited(Deadline.never())).status())
        .isEqualTo(Outcome.Status.UNRELIABLE);
    assertThat(model.linearRelaxation().constraints()).isEmpty();
  }

  @Test
  void neighbourhoodsImproveAPartialHintAndRepeatExactly() {
    Random random = new Random(1);
    Model model = new Model();
    List<Constraint.Period> periods = new ArrayList<>();
    Linear.Builder cost = Linear.builder();
    Map<Integer, Rational> hint = new HashMap<>();
    for (int job = 0; job < 25; job++) {
      Linear start = integer(model, Interval.of(random.nextInt(10), 500));
      Linear size = Linear.constant(1 + random.nextInt(9));
      periods.add(new Constraint.Period(start, size, start.plus(size), Linear.ONE));
      cost.add(times(1 + random.nextInt(9), start));
      hint.put(job, Rational.of(10 + 10 * job));
    }
    Rational hinted = cost.build().evaluate(job -> Rational.of(10 + 10L * job));
    Linear total = integer(model, Interval.of(0, 100_000));
    model.atLeast(total, cost.build(), () -> "total");
    model.require(new Constraint.NoOverlap(periods));
    model.minimize(total);
    Solver.Effort effort =
        new Solver.Effort(Deadline.never(), 0.1, hint, false, Solver.Style.NEIGHBOURHOODS);
    Outcome outcome = SOLVER.solve(model, effort);
    assertThat(outcome.solution().orElseThrow().satisfiesIntegerRows(model)).isTrue();
    assertThat(outcome.solution().orElseThrow().valueOf(total).times(2)).isLessThan(hinted);
    assertThat(SOLVER.solve(model, effort)).isEqualTo(outcome);
  }

  private static Model randomModel(Random random, int kind) {
    Model model = new Model();
    if (kind == 0) {
      Linear sum = times(2, integer(model, Interval.of(-3, 3)));
      for (int row = 0; row < 4; row++) {
        int low = random.nextInt(9) - 4;
        model.enforce(List.of(literal(model, random)), sum, Interval.of(low, low + row));
      }
    } else if (kind == 1) {
      List<Constraint.Arc> arcs = new ArrayList<>();
      for (int arc = 0; arc < 10; arc++) {
        int head = arc < 4 ? (arc + 1) % 4 : arc < 7 ? arc % 4 : (arc + 1 + random.nextInt(3)) % 4;
        arcs.add(new Constraint.Arc(arc % 4, head, literal(model, random)));
      }
      model.require(new Constraint.Circuit(arcs));
    } else {
      List<Constraint.Demand> demands = new ArrayList<>();
      for (int job = 0; job < 3; job++) {
        Linear start = integer(model, Interval.of(0, 3));
        Linear size = job == 0 ? integer(model, Interval.of(0, 2)) : Linear.constant(job);
        Linear end = job == 0 ? integer(model, Interval.of(1, 3)) : start.plus(size);
        Linear present = job == 2 ? literal(model, random) : Linear.ONE;
        demands.add(new Constraint.Demand(new Constraint.Period(start, size, end, present), 2));
      }
      model.require(
          kind == 2
              ? new Constraint.NoOverlap(demands.stream().map(Constraint.Demand::period).toList())
              : new Constraint.Cumulative(demands, 2 + random.nextInt(3)));
    }
    Linear.Builder cost = Linear.builder();
    for (int column = 0; column < model.columns().size(); column++) {
      cost.add(column, Rational.of(random.nextInt(9) - 3));
    }
    model.minimize(cost.build());
    return model;
  }

  private static Linear literal(Model model, Random random) {
    if (random.nextInt(8) == 0) {
      return Linear.constant(random.nextInt(2));
    }
    Linear binary = model.binary(() -> "on");
    return random.nextBoolean() ? binary : Linear.ONE.minus(binary);
  }

  /** The least objective of the points that begin with these values. */
  private static Optional<Rational> least(Model model, List<Rational> values) {
    if (values.size() == model.columns().size()) {
      return Optional.of(new Outcome.Solution(values))
          .filter(point -> point.satisfiesIntegerRows(model))
          .map(point -> point.valueOf(model.objective()));
    }
    Interval bounds = model.columns().get(values.size()).bounds();
    List<Rational> costs = new ArrayList<>();
    for (Rational value = bounds.min(); bounds.contains(value); value = value.plus(Rational.ONE)) {
      values.add(value);
      least(model, values).ifPresent(costs::add);
      values.remove(values.size() - 1);
    }
    return costs.stream().min(Rational::compareTo);
  }
}
