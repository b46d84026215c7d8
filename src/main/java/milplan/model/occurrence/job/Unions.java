package milplan.model.occurrence.job;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import milplan.analysis.Footprint;
import milplan.math.Linear;

/**
 * Unites the variants that treat the facts alike and divide a conjunction among them by their
 * comparisons. A maximum that is written as two actions thus becomes one variant with two cases.
 */
public final class Unions {
  private static final int MOST_MEMBERS = 16;

  /** The most branches of the test whether the members leave a state out. */
  private static final int MOST_BRANCHES = 200;

  private final List<Variant> members;
  private int branches;

  private Unions(List<Variant> members) {
    this.members = members;
  }

  public static List<Variant> of(List<Variant> variants, Polyhedron states) {
    Map<List<?>, List<Variant>> alike = new LinkedHashMap<>();
    for (Variant variant : variants) {
      states.meter().spend(1500);
      List<Integer> touched =
          Footprint.touchedBy(variant.cases().get(0).action()).fluents().boxed().toList();
      List<?> key =
          List.of(
              List.copyOf(variant.literals().keySet()),
              variant.literals(),
              variant.writes(),
              touched);
      alike.computeIfAbsent(key, it -> new ArrayList<>()).add(variant);
    }
    return alike.values().stream().flatMap(all -> new Unions(all).united(states).stream()).toList();
  }

  private List<Variant> united(Polyhedron states) {
    Variant first = members.get(0);
    if (members.size() == 1 || members.size() > MOST_MEMBERS || first.writes().isEmpty()) {
      return members;
    }
    List<Variant.Case> cases = members.stream().flatMap(it -> it.cases().stream()).toList();
    List<Linear> common =
        members.stream()
            .flatMap(member -> member.conditions().stream())
            .distinct()
            .filter(row -> cases.stream().allMatch(part -> part.states().implies(row)))
            .toList();
    return members.stream().noneMatch(member -> common.containsAll(member.conditions()))
            && areCovered(new Polyhedron(common, states.ranges(), states.meter()), 0)
        ? List.of(new Variant(first.literals(), common, first.writes(), cases))
        : members;
  }

  /** Whether one of the members from this position on applies in each of the states. */
  private boolean areCovered(Polyhedron states, int position) {
    if (states.isEmpty()) {
      return true;
    }
    return position < members.size()
        && ++branches <= MOST_BRANCHES
        && members.get(position).conditions().stream()
            .filter(row -> !states.rows().contains(row))
            .allMatch(row -> areCovered(states.and(row.negate().minus(Linear.ONE)), position + 1));
  }
}
