package milplan.model.occurrence.rows;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.model.occurrence.Structure;
import milplan.model.occurrence.job.Jobs;
import milplan.model.occurrence.job.Side;
import milplan.model.occurrence.job.Variant;

/**
 * Finds the fluents whose value before a job is the value after it, less a number. That is so where
 * the change is constant. It can be made so for a clock that the job lifts to a maximum: the clock
 * is <i>delayed</i> to the moment at which the work starts. That is done only if every row of the
 * job is proved to hold of the delayed values too.
 */
final class Durations {
  private final Structure structure;

  /** By job. */
  private final List<Set<Integer>> fixed = new ArrayList<>();

  private final Map<Integer, Side> delayable = new HashMap<>();

  Durations(Structure structure) {
    this.structure = structure;
    for (Side clock : structure.roles().clocks()) {
      if (!structure.preferences().isWantedLow(clock.opposite())) {
        delayable.put(clock.fluent(), clock);
      }
    }
    for (Jobs.Part job : structure.jobs().all()) {
      Set<Integer> constant = new HashSet<>();
      Set<Integer> varying = new HashSet<>();
      for (Variant variant : job.variants()) {
        for (int fluent : structure.roles().fluents(variant)) {
          (variant.constantChange(new Side(fluent, 1)).isPresent() ? constant : varying)
              .add(fluent);
        }
      }
      constant.removeAll(varying);
      varying.retainAll(delayable.keySet());
      if (!varying.isEmpty() && job.variants().stream().allMatch(it -> allowsDelay(it, varying))) {
        constant.addAll(varying);
      }
      fixed.add(constant);
    }
  }

  boolean isFixed(int job, int fluent) {
    return fixed.get(job).contains(fluent);
  }

  /** The value after the variant less that before it, for a fixed fluent. */
  Rational of(Variant variant, int fluent) {
    Side side = delayable.getOrDefault(fluent, new Side(fluent, 1));
    return variant.leastChange(side).orElseThrow().times(side.sign());
  }

  private boolean allowsDelay(Variant variant, Set<Integer> clocks) {
    if (structure.preferences().needsCases(variant)) {
      return false;
    }
    List<Function<Variant.Case, Linear>> quantities = new ArrayList<>();
    quantities.add(structure.costs()::residual);
    structure.preferences().results(variant).forEach(it -> quantities.add(part -> part.result(it)));
    for (Variant.Case part : variant.cases()) {
      IntFunction<Linear> delayed =
          fluent ->
              clocks.contains(fluent)
                  ? part.result(new Side(fluent, 1)).plus(of(variant, fluent).negate())
                  : Linear.of(fluent);
      List<Linear> rows = new ArrayList<>();
      variant.conditions().forEach(row -> rows.add(row.substitute(delayed)));
      for (Function<Variant.Case, Linear> quantity : quantities) {
        Linear value = quantity.apply(part);
        variant.floors(quantity).forEach(it -> rows.add(value.minus(it.substitute(delayed))));
      }
      if (!rows.stream().distinct().allMatch(part.states()::implies)) {
        return false;
      }
    }
    return true;
  }
}
