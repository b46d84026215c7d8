package milplan.model.occurrence.labels;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.model.occurrence.Carry;
import milplan.model.occurrence.Gaps;
import milplan.model.occurrence.Structure;
import milplan.model.occurrence.job.Side;
import milplan.model.occurrence.job.Variant;

/** Makes the transfers of one agent. */
final class Transfers {
  private static final long TICKS_PER_TRANSFER = 15_000;

  private final Structure structure;
  private final Levels levels;
  private final Rational unit;

  /** Costs are counted in whole multiples of the unit. */
  Transfers(Structure structure, Levels levels, Rational unit) {
    this.structure = structure;
    this.levels = levels;
    this.unit = unit;
  }

  /** One for the variant, or one for each case where that says more. */
  List<Transfer> of(Variant variant) {
    if (!structure.preferences().needsCases(variant)) {
      return List.of(of(variant, variant.conditions(), variant::floors));
    }
    return variant.cases().stream()
        .map(
            part ->
                of(
                    variant,
                    part.states().rows(),
                    quantity -> {
                      List<Linear> floors = new ArrayList<>(List.of(quantity.apply(part)));
                      Optional.ofNullable(part.states().least(floors.get(0)))
                          .map(Linear::constant)
                          .ifPresent(floors::add);
                      return floors;
                    }))
        .toList();
  }

  private Transfer of(
      Variant variant,
      List<Linear> conditions,
      Function<Function<Variant.Case, Linear>, List<Linear>> floorsOf) {
    Map<Side, List<Linear>> floors = new HashMap<>();
    for (Side side : levels.sides()) {
      if (variant.changed().contains(side.fluent())) {
        List<Linear> own = new ArrayList<>(floorsOf.apply(part -> part.result(side)));
        variant.leastChange(side).ifPresent(least -> own.add(side.value().plus(least)));
        floors.put(side, own);
      }
    }
    List<Linear> costs = new ArrayList<>(floorsOf.apply(structure.costs()::residual));
    variant.least(structure.costs()::residual).map(Linear::constant).ifPresent(costs::add);
    return transfer(conditions, floors, costs);
  }

  /** The gap from a value to one of others, if there is one. */
  Optional<Transfer> of(Gaps gaps, int from, BitSet to, boolean refilled) {
    Optional<Linear> price = gaps.price().between(from, to, refilled);
    if (price.isEmpty()) {
      return Optional.empty();
    }
    List<Linear> conditions = new ArrayList<>();
    Map<Side, List<Linear>> floors = new HashMap<>();
    for (Carry carry : gaps.carries()) {
      List<Linear> own = new ArrayList<>();
      floors.put(carry.side(), own);
      for (Linear row : carry.rows(from, to, refilled)) {
        if (row.weightOf(Carry.NEXT).isZero()) {
          conditions.add(row);
        } else {
          own.add(carry.side().of(Linear.of(Carry.NEXT)).minus(row));
        }
      }
    }
    Linear refills = Linear.of(Carry.REFILLS).times(refilled ? gaps.refillPrice() : Rational.ZERO);
    return Optional.of(transfer(conditions, floors, List.of(price.get().plus(refills))));
  }

  /** Tests the agent's part of the goal, and charges for its final values. */
  Transfer ending(Agent agent) {
    List<Linear> rows =
        structure.goalRows().stream()
            .filter(row -> row.variables().allMatch(agent.fluents()::contains))
            .toList();
    return transfer(rows, Map.of(), List.of(telescoped(agent)));
  }

  /** What the agent's fluents have added to the cost since the start, given their values. */
  Linear telescoped(Agent agent) {
    Linear own =
        structure
            .costs()
            .sum()
            .substitute(it -> agent.fluents().contains(it) ? Linear.of(it) : Linear.ZERO);
    return own.plus(own.evaluate(structure.task().initial()::value).negate());
  }

  Linear inUnits(Linear cost) {
    return cost.times(Rational.ONE.dividedBy(unit));
  }

  private Transfer transfer(
      List<Linear> conditions, Map<Side, List<Linear>> floors, List<Linear> costs) {
    structure.meter().spend(TICKS_PER_TRANSFER + 500L * levels.sides().size());
    return new Transfer(
        levels, structure.trends(), conditions, floors, costs.stream().map(this::inUnits).toList());
  }
}
