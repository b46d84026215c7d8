package milplan.milp.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import milplan.limit.Deadline;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.LinearProgram;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.milp.Outcome.Status;
import milplan.milp.ProvedBound;
import milplan.milp.Solver.Effort;
import milplan.milp.exact.Basis;
import milplan.milp.exact.BranchAndBound;
import milplan.milp.exact.CheckedSimplex;
import milplan.milp.exact.FloatingSimplex;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The checked simplex and its branch and bound, on small random models. */
class ExactVerdictsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 150);
  private static final Effort EFFORT = Effort.unlimited(Deadline.never());
  private static final int COLUMNS = 4;

  /** A simplex that says "infeasible", or gives an optimum with random duals and a random basis. */
  private record Liar(Random random) implements FloatingSimplex {
    @Override
    public Estimate solve(LinearProgram program, Effort effort) {
      if (random.nextBoolean()) {
        return Estimate.bare(Status.INFEASIBLE, 0);
      }
      int columns = program.bounds().size();
      int rows = program.rows().size();
      Basis basis = Basis.none();
      random.ints(0, columns + rows).distinct().limit(rows).forEach(basis.basic()::set);
      return new Estimate(
          Status.SOLVED,
          random.doubles(columns, -9, 9).toArray(),
          random.doubles(rows, -3, 3).toArray(),
          () -> basis,
          0);
    }

    @Override
    public void close() {}
  }

  @BeforeAll
  static void load() {
    NativeLibraries.load();
  }

  /** The first column is binary, and guards a sum of the others, which lie in −1..2. */
  private static Model random(Random random) {
    Model model = new Model();
    Linear binary = model.binary(() -> "switch");
    while (model.columns().size() < COLUMNS) {
      Models.integer(model, Interval.of(-1, 2));
    }
    for (int row = 0; row < 3; row++) {
      int least = random.nextInt(9) - 5;
      Interval range =
          random.nextBoolean()
              ? Interval.atLeast(Rational.of(least))
              : Interval.of(least, least + 2);
      model.within(sum(random, 0), range, () -> "row");
    }
    model.guard(binary, sum(random, 1));
    model.minimize(sum(random, 0));
    return model;
  }

  private static Linear sum(Random random, int first) {
    Linear.Builder sum = Linear.builder();
    for (int column = first; column < COLUMNS; column++) {
      sum.add(column, Rational.of((1L + random.nextInt(7)) * (random.nextBoolean() ? 1 : -1)));
    }
    return sum.build();
  }

  private static LinearProgram relaxation(Model model) {
    return new LinearProgram(
        model.columns().stream().map(Model.Column::bounds).toList(),
        model.rows(),
        model.objective());
  }

  @Test
  void rationalsAgreeWithGlopAndNoLieRaisesABound() {
    Set<Status> seen = EnumSet.noneOf(Status.class);
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      List<Interval> open =
          List.of(Interval.ALL, Interval.NON_NEGATIVE, Interval.atMost(Rational.ONE));
      LinearProgram program = relaxation(random(random)).withBounds(open.subList(seed % 4, 3));
      try (CheckedSimplex glop = new CheckedSimplex(Glop::new);
          CheckedSimplex rationals = new CheckedSimplex(ExactVerdictsTest::refusing);
          CheckedSimplex liar = new CheckedSimplex(() -> new Liar(random))) {
        Outcome truth = glop.solve(program, EFFORT);
        Outcome exact = rationals.solve(program, EFFORT);
        assertThat(exact.proved()).as("seed %d", seed).isEqualTo(truth.proved());
        assertThat(liar.solve(program, EFFORT).proved())
            .as("seed %d", seed)
            .isLessThanOrEqualTo(truth.proved());
        seen.add(exact.status());
      }
    }
    assertThat(seen).containsOnly(Status.SOLVED, Status.INFEASIBLE, Status.UNBOUNDED);
  }

  private static FloatingSimplex refusing() {
    return new FloatingSimplex() {
      @Override
      public Estimate solve(LinearProgram program, Effort effort) {
        return Estimate.bare(Status.UNRELIABLE, 0);
      }

      @Override
      public void close() {}
    };
  }

  @Test
  void branchAndBoundAgreesWithEnumerationAndNoLieRaisesItsBound() {
    int refuted = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      Model model = random(random);
      Optional<Rational> optimum = optimum(model);
      ProvedBound truth = branch(model, new CheckedSimplex(Glop::new));
      assertThat(truth.value()).as("seed %d", seed).isEqualTo(optimum);
      assertThat(truth.isRefutation()).as("seed %d", seed).isEqualTo(optimum.isEmpty());
      assertThat(branch(model, new CheckedSimplex(() -> new Liar(random))))
          .as("seed %d", seed)
          .isLessThanOrEqualTo(truth);
      refuted += optimum.isEmpty() ? 1 : 0;
    }
    assertThat(refuted).isBetween(SEEDS / 10, SEEDS * 9 / 10);
  }

  private static ProvedBound branch(Model model, CheckedSimplex simplex) {
    try (simplex) {
      return new BranchAndBound(relaxation(model), model.columns(), model.guards(), simplex)
          .solve(Optional.empty(), EFFORT)
          .proved();
    }
  }

  private static Optional<Rational> optimum(Model model) {
    return IntStream.range(0, 1 << (2 * COLUMNS))
        .mapToObj(
            bits -> {
              List<Rational> values = new ArrayList<>();
              for (int column = 0; column < COLUMNS; column++) {
                values.add(Rational.of(((bits >> (2 * column)) & 3) - 1L));
              }
              return new Outcome.Solution(values);
            })
        .filter(solution -> solution.satisfiesIntegerRows(model))
        .map(solution -> solution.valueOf(model.objective()))
        .min(Rational::compareTo);
  }
}
