package milplan.math;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Algorithms on directed graphs whose nodes are numbered from 0. */
public final class Digraphs {
  private Digraphs() {}

  /**
   * For each node, the number of its strongly connected component, by Kosaraju's algorithm. No arc
   * leads to a lower number.
   */
  public static int[] strongComponents(int nodes, IntFunction<List<Integer>> successors) {
    List<List<Integer>> outgoing = IntStream.range(0, nodes).mapToObj(successors).toList();
    List<IntArrayList> incoming = new ArrayList<>();
    outgoing.forEach(unused -> incoming.add(new IntArrayList()));
    for (int node = 0; node < nodes; node++) {
      for (int next : outgoing.get(node)) {
        incoming.get(next).add(node);
      }
    }
    int[] components = new int[nodes];
    Arrays.fill(components, -1);
    int count = 0;
    for (IntArrayList finished = finishingOrder(outgoing); !finished.isEmpty(); ) {
      IntArrayList open = IntArrayList.of(finished.popInt());
      int component = components[open.topInt()] < 0 ? count++ : -1;
      while (!open.isEmpty()) {
        int node = open.popInt();
        if (components[node] < 0) {
          components[node] = component;
          open.addAll(incoming.get(node));
        }
      }
    }
    return components;
  }

  private static IntArrayList finishingOrder(List<List<Integer>> outgoing) {
    IntArrayList finished = new IntArrayList();
    int[] nextArc = new int[outgoing.size()];
    BitSet seen = new BitSet();
    for (int root = 0; root < outgoing.size(); root = seen.nextClearBit(root)) {
      seen.set(root);
      IntArrayList stack = IntArrayList.of(root);
      while (!stack.isEmpty()) {
        int node = stack.topInt();
        if (nextArc[node] == outgoing.get(node).size()) {
          finished.add(stack.popInt());
        } else {
          int next = outgoing.get(node).get(nextArc[node]++);
          if (!seen.get(next)) {
            seen.set(next);
            stack.add(next);
          }
        }
      }
    }
    return finished;
  }
}
