package milplan.model.occurrence.labels;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import milplan.math.Linear;
import milplan.model.occurrence.Gaps;
import milplan.model.occurrence.Structure;
import milplan.model.occurrence.job.Variant;

/**
 * Variants of jobs with all the sequences and fluents that they use. Two variants of different
 * agents commute: if one writes a fact that the other mentions, they belong to one job.
 */
record Agent(List<Variant> variants, List<Gaps> gaps, List<Integer> fluents) {
  static List<Agent> all(Structure structure, List<Gaps> gaps) {
    // The members are variants, gaps, and fluents by number.
    Map<Object, Object> parents = new LinkedHashMap<>();
    Map<Integer, List<Variant>> mentions = new TreeMap<>();
    for (Variant variant : structure.jobs().occurrences()) {
      structure.meter().spend(5000);
      join(parents, variant, structure.preferences().fluents(variant));
      Stream.concat(variant.literals().keySet().stream(), variant.writes().keySet().stream())
          .forEach(fact -> mentions.computeIfAbsent(fact, key -> new ArrayList<>()).add(variant));
    }
    mentions.forEach(
        (fact, variants) -> {
          if (variants.stream().anyMatch(variant -> variant.writes().containsKey(fact))
              && structure.jobs().parts(variants).size() > 1) {
            join(parents, variants.get(0), variants);
          }
        });
    for (Gaps own : gaps) {
      join(parents, own, own.sequence().members());
      join(parents, own, own.sequence().fluents());
    }
    for (Linear row : structure.goalRows()) {
      row.variables().forEach(fluent -> join(parents, row.variable(0), List.of(fluent)));
    }
    structure.costs().sum().variables().forEach(fluent -> join(parents, fluent, List.of()));
    Map<Object, Agent> agents = new LinkedHashMap<>();
    for (Object member : parents.keySet()) {
      Agent agent =
          agents.computeIfAbsent(
              root(parents, member),
              key -> new Agent(new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
      if (member instanceof Variant variant) {
        agent.variants.add(variant);
      } else if (member instanceof Gaps own) {
        agent.gaps.add(own);
      } else {
        agent.fluents.add((Integer) member);
      }
    }
    return List.copyOf(agents.values());
  }

  private static void join(Map<Object, Object> parents, Object first, Collection<?> others) {
    parents.putIfAbsent(first, first);
    for (Object other : others) {
      parents.put(root(parents, first), root(parents, other));
      parents.putIfAbsent(other, other);
    }
  }

  private static Object root(Map<Object, Object> parents, Object member) {
    Object parent = parents.getOrDefault(member, member);
    Object root = parent.equals(member) ? member : root(parents, parent);
    parents.replace(member, root);
    return root;
  }
}
