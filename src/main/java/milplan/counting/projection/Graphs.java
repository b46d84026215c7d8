package milplan.counting.projection;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import milplan.counting.projection.Projection.Arc;
import milplan.math.Digraphs;
import milplan.math.Rational;

/** Walks over the arcs of a projection. */
public final class Graphs {
  private Graphs() {}

  /** The arcs grouped by one of their ends. */
  public static List<List<Arc>> index(List<Arc> arcs, int nodes, ToIntFunction<Arc> end) {
    List<List<Arc>> index = new ArrayList<>();
    for (int node = 0; node < nodes; node++) {
      index.add(new ArrayList<>());
    }
    arcs.forEach(arc -> index.get(end.applyAsInt(arc)).add(arc));
    return index;
  }

  /** The seeds, and the nodes found by following indexed arcs to their other end. */
  public static BitSet reach(BitSet seeds, List<List<Arc>> index, ToIntFunction<Arc> otherEnd) {
    BitSet reached = (BitSet) seeds.clone();
    IntArrayList open = IntArrayList.toList(seeds.stream());
    while (!open.isEmpty()) {
      for (Arc arc : index.get(open.popInt())) {
        int next = otherEnd.applyAsInt(arc);
        if (!reached.get(next)) {
          reached.set(next);
          open.add(next);
        }
      }
    }
    return reached;
  }

  /** For each distance from node 0, the nodes that are further away and those that are not. */
  public static List<BitSet> shells(List<Arc> arcs, int nodes) {
    List<BitSet> shells = new ArrayList<>();
    BitSet near = new BitSet();
    BitSet wider = new BitSet();
    wider.set(0);
    while (!wider.equals(near) && wider.cardinality() < nodes) {
      near = (BitSet) wider.clone();
      BitSet far = (BitSet) near.clone();
      far.flip(0, nodes);
      shells.add(near);
      shells.add(far);
      for (Arc arc : arcs) {
        if (near.get(arc.from())) {
          wider.set(arc.to());
        }
      }
    }
    return shells;
  }

  /** The least length of a walk from node 0 to each node; zero where there is none. */
  public static List<Rational> distances(
      List<Arc> arcs, int nodes, Function<Arc, Rational> length) {
    List<List<Arc>> outgoing = index(arcs, nodes, Arc::from);
    List<Rational> distances = new ArrayList<>(Collections.nCopies(nodes, Rational.ZERO));
    PriorityQueue<Map.Entry<Integer, Rational>> open =
        new PriorityQueue<>(Map.Entry.comparingByValue());
    open.add(Map.entry(0, Rational.ZERO));
    BitSet closed = new BitSet();
    while (!open.isEmpty()) {
      Map.Entry<Integer, Rational> next = open.remove();
      if (!closed.get(next.getKey())) {
        closed.set(next.getKey());
        distances.set(next.getKey(), next.getValue());
        outgoing.get(next.getKey()).stream()
            .filter(arc -> !closed.get(arc.to()))
            .forEach(arc -> open.add(Map.entry(arc.to(), next.getValue().plus(length.apply(arc)))));
      }
    }
    return distances;
  }

  /** The strongly connected sets of nodes that hold a cycle. */
  public static List<BitSet> cycles(List<Arc> arcs, int nodes) {
    List<List<Arc>> outgoing = index(arcs, nodes, Arc::from);
    int[] components =
        Digraphs.strongComponents(nodes, node -> outgoing.get(node).stream().map(Arc::to).toList());
    Map<Integer, BitSet> cyclic = new TreeMap<>();
    for (Arc arc : arcs) {
      if (components[arc.from()] == components[arc.to()]) {
        cyclic.computeIfAbsent(components[arc.from()], unused -> new BitSet()).set(arc.from());
      }
    }
    return List.copyOf(cyclic.values());
  }
}
