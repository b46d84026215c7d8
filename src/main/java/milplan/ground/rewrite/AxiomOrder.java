package milplan.ground.rewrite;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import milplan.math.Digraphs;
import milplan.task.Axiom;
import milplan.task.Condition;

/** The order in which axioms can be evaluated. */
final class AxiomOrder {
  private AxiomOrder() {}

  /** The groups of axioms that depend on one another. Each comes after those that it reads. */
  static List<List<Axiom>> components(List<Axiom> axioms) {
    Map<Integer, Integer> positions = new HashMap<>();
    axioms.forEach(axiom -> positions.put(axiom.fact(), positions.size()));
    int[] numbers = Digraphs.strongComponents(axioms.size(), it -> read(axioms.get(it), positions));
    Map<Integer, List<Axiom>> groups = new TreeMap<>(Comparator.reverseOrder());
    for (int position = 0; position < axioms.size(); position++) {
      groups.computeIfAbsent(numbers[position], it -> new ArrayList<>()).add(axioms.get(position));
    }
    return List.copyOf(groups.values());
  }

  private static List<Integer> read(Axiom axiom, Map<Integer, Integer> positions) {
    List<Integer> read = new ArrayList<>();
    axiom
        .body()
        .forEachLeaf(
            leaf -> {
              if (leaf instanceof Condition.Literal it && positions.containsKey(it.fact())) {
                read.add(positions.get(it.fact()));
              }
            });
    return read;
  }
}
