package milplan.counting.projection;

import java.util.BitSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import milplan.analysis.Footprint;
import milplan.task.State;

/** Some states of a pattern. Unlike nodes, they mean the same in each of its projections. */
public record Region(Footprint pattern, Set<State> states) {
  public static Region of(Projection projection, BitSet nodes) {
    return new Region(
        projection.pattern(),
        nodes.stream().mapToObj(projection.nodes()::get).collect(Collectors.toSet()));
  }

  /** Nothing in the projection of another pattern. */
  public Optional<BitSet> nodesIn(Projection projection) {
    if (!pattern.equals(projection.pattern())) {
      return Optional.empty();
    }
    BitSet nodes = new BitSet();
    IntStream.range(0, projection.nodes().size())
        .filter(node -> states.contains(projection.nodes().get(node)))
        .forEach(nodes::set);
    return Optional.of(nodes);
  }
}
