package milplan.model.occurrence.rows;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Model;
import milplan.model.occurrence.Structure;
import milplan.model.occurrence.job.Jobs;
import milplan.model.occurrence.job.Side;
import milplan.model.occurrence.job.Unsuited;
import milplan.model.occurrence.job.Variant;

/** The rows of one job: its numeric conditions, what it does to the fluents, and what it costs. */
final class EffectRows {
  private final Structure structure;
  private final JobColumns columns;
  private final Model model;
  private final Jobs.Part job;

  /** Each expression that must be at least zero, with the variants that require it. */
  private final Map<Linear, Set<Variant>> rows = new LinkedHashMap<>();

  private EffectRows(Structure structure, JobColumns columns, Model model, Jobs.Part job) {
    this.structure = structure;
    this.columns = columns;
    this.model = model;
    this.job = job;
  }

  /** Adds the rows, and returns the job's residual cost. */
  static Linear add(Structure structure, JobColumns columns, Model model, Jobs.Part job) {
    EffectRows effects = new EffectRows(structure, columns, model, job);
    Linear cost = effects.cost();
    job.variants().forEach(variant -> effects.add(variant, cost));
    effects.rows.forEach(
        (row, variants) ->
            columns.require(
                List.of(columns.occurs(new Jobs.Part(job.job(), List.copyOf(variants)))), row));
    return cost;
  }

  /** The least cost of the variant that occurs; or a column above that, where costs vary. */
  private Linear cost() {
    Linear.Builder least = Linear.builder();
    Rational unit = Rational.ZERO;
    Rational lowest = Rational.ZERO;
    for (Variant variant : job.variants()) {
      Optional<Rational> own = variant.least(structure.costs()::residual);
      Unsuited.unless(own.isPresent(), "a job's cost has no floor");
      least.add(columns.occurs(variant), own.orElseThrow());
      lowest = lowest.min(own.orElseThrow());
      for (Variant.Case part : variant.cases()) {
        Linear cost = structure.costs().residual(part);
        unit = unit.gcd(cost.weightGcd()).gcd(cost.constant());
      }
    }
    if (job.variants().stream().allMatch(this::hasFixedCost)) {
      return least.build();
    }
    Linear cost =
        model.variable(Interval.atLeast(lowest.dividedBy(unit)), true, () -> "cost").times(unit);
    model.atLeast(cost, least.build(), () -> "cost");
    return cost;
  }

  private boolean hasFixedCost(Variant variant) {
    List<Linear> costs = variant.cases().stream().map(structure.costs()::residual).toList();
    return costs.stream().allMatch(cost -> cost.isConstant() && cost.equals(costs.get(0)));
  }

  private void add(Variant variant, Linear cost) {
    // Each column of the job, with the quantity that it is at least.
    Map<Linear, Function<Variant.Case, Linear>> results = new LinkedHashMap<>();
    if (!hasFixedCost(variant)) {
      results.put(cost, structure.costs()::residual);
    }
    List<Linear> conditions = new ArrayList<>(variant.conditions());
    for (int fluent : structure.roles().fluents(variant)) {
      for (Side side : Side.both(fluent)) {
        structure
            .trends()
            .floor(side)
            .ifPresent(it -> conditions.add(side.value().plus(it.negate())));
        if (structure.preferences().isWantedLow(side)) {
          results.put(side.of(columns.after(job.job(), fluent)), part -> part.result(side));
        }
      }
    }
    conditions.forEach(row -> columns.before(variant, row).ifPresent(it -> note(it, variant)));
    results.forEach(
        (column, quantity) -> {
          for (Linear floor : variant.floors(quantity)) {
            columns.before(variant, floor).ifPresent(it -> note(column.minus(it), variant));
          }
        });
    if (structure.preferences().needsCases(variant)) {
      addCases(variant, results);
    }
  }

  private void note(Linear row, Variant variant) {
    rows.computeIfAbsent(row, key -> new LinkedHashSet<>()).add(variant);
  }

  private void addCases(Variant variant, Map<Linear, Function<Variant.Case, Linear>> results) {
    List<Linear> switches = new ArrayList<>();
    for (Variant.Case part : variant.cases()) {
      List<Linear> on = List.of(model.binary(() -> "case"));
      switches.addAll(on);
      for (Linear row : part.states().rows()) {
        columns.before(variant, row).ifPresent(it -> columns.require(on, it));
      }
      results.forEach(
          (column, quantity) ->
              columns
                  .before(variant, quantity.apply(part))
                  .ifPresent(it -> columns.require(on, column.minus(it))));
    }
    model.equal(Linear.sum(switches), columns.occurs(variant), () -> "cases");
  }
}
