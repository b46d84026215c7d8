package milplan.encoding.counts;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import milplan.analysis.Footprint;
import milplan.analysis.projection.Projection;
import milplan.task.Condition;
import milplan.task.State;

/** What failed solutions have taught. Cuts name conditions and states, so they outlive a model. */
public final class Cuts {
  private record Island(Footprint pattern, Set<State> states) {}

  private final Set<Set<Condition>> landmarks = new LinkedHashSet<>();
  private final Set<Island> islands = new LinkedHashSet<>();

  public int size() {
    return landmarks.size() + islands.size();
  }

  void addLandmark(Set<Condition> needs) {
    landmarks.add(needs);
  }

  void addIsland(Projection projection, BitSet nodes) {
    islands.add(
        new Island(
            projection.pattern(),
            nodes.stream().mapToObj(projection.nodes()::get).collect(Collectors.toSet())));
  }

  void applyTo(FirstUses firstUses) {
    landmarks.forEach(firstUses::addLandmark);
  }

  void applyTo(Flow flow) {
    List<State> states = flow.projection().nodes();
    for (Island island : islands) {
      if (island.pattern.equals(flow.projection().pattern())) {
        BitSet nodes = new BitSet();
        IntStream.range(0, states.size())
            .filter(node -> island.states.contains(states.get(node)))
            .forEach(nodes::set);
        flow.connectivity().connect(nodes);
      }
    }
  }
}
