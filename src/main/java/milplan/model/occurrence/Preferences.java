package milplan.model.occurrence;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import milplan.math.Linear;
import milplan.model.occurrence.job.Jobs;
import milplan.model.occurrence.job.Side;
import milplan.model.occurrence.job.Variant;

/**
 * The sides that a plan may gain from having low. The model needs "at least" rows for these alone.
 * No proof rests on this choice, since every row is true of every plan.
 */
public final class Preferences {
  private final Trends trends;
  private final Telescoping costs;
  private final Set<Side> low = new LinkedHashSet<>();
  private final Set<Variant> byCases = new HashSet<>();
  private final Deque<Side> fresh = new ArrayDeque<>();

  Preferences(Jobs jobs, List<Linear> goal, Trends trends, Telescoping costs) {
    this.trends = trends;
    this.costs = costs;
    goal.forEach(row -> wantLow(row.negate()));
    wantLow(costs.sum());
    for (List<Variant> variants : List.of(jobs.occurrences(), jobs.repeatable())) {
      for (Variant variant : variants) {
        // What guards a refill or a wait mostly says that there is no need of it.
        if (!variant.writes().isEmpty()) {
          variant.conditions().forEach(row -> wantLow(row.negate()));
        }
        wantLow(variant, costs::residual, jobs);
      }
    }
    while (!fresh.isEmpty()) {
      Side side = fresh.remove();
      trends.writers(side).forEach(writer -> wantLow(writer, part -> part.result(side), jobs));
    }
  }

  private void wantLow(Variant variant, Function<Variant.Case, Linear> quantity, Jobs jobs) {
    variant.cases().forEach(part -> wantLow(quantity.apply(part)));
    if (!jobs.isRepeatable(variant) && !variant.isMaximum(quantity) && byCases.add(variant)) {
      variant.cases().forEach(part -> part.states().rows().forEach(row -> wantLow(row.negate())));
    }
  }

  private void wantLow(Linear expression) {
    Side.in(expression).stream().filter(low::add).forEach(fresh::add);
  }

  public boolean isWantedLow(Side side) {
    return low.contains(side);
  }

  public boolean matters(int fluent) {
    return Side.both(fluent).stream().anyMatch(low::contains);
  }

  /**
   * Whether the side is wanted low, and it is worth following between two jobs. A detour that only
   * wastes what is also wanted high is not.
   */
  public boolean isFollowed(Side side) {
    return low.contains(side)
        && (!low.contains(side.opposite())
            || trends.isLoweredInPlace(side)
            || !trends.isLoweredFreely(side));
  }

  /** Whether some quantity of the variant is no maximum, so that each case needs a switch. */
  public boolean needsCases(Variant variant) {
    return byCases.contains(variant);
  }

  /** The sides that the variant changes and that are wanted low. */
  public List<Side> results(Variant variant) {
    return variant.changed().stream()
        .flatMap(fluent -> Side.both(fluent).stream())
        .filter(low::contains)
        .toList();
  }

  /** The fluents that matter and that the variant reads or changes. */
  public Set<Integer> fluents(Variant variant) {
    Set<Integer> fluents = new TreeSet<>(inputs(variant));
    fluents.addAll(variant.changed());
    variant.conditions().forEach(row -> row.variables().forEach(fluents::add));
    fluents.removeIf(fluent -> !matters(fluent));
    return fluents;
  }

  /** The fluents that the variant's case, its cost or a change that matters depends on. */
  Set<Integer> inputs(Variant variant) {
    Set<Integer> inputs = new TreeSet<>();
    for (Variant.Case part : variant.cases()) {
      costs.residual(part).variables().forEach(inputs::add);
      results(variant).forEach(side -> part.change(side).variables().forEach(inputs::add));
      if (needsCases(variant)) {
        part.states().rows().forEach(row -> row.variables().forEach(inputs::add));
      }
    }
    return inputs;
  }
}
