package milplan.method.routes.structure;

import java.util.stream.IntStream;

/** Union-find over the numbers below a count. */
public final class DisjointSets {
  private final int[] parents;

  public DisjointSets(int count) {
    parents = IntStream.range(0, count).toArray();
  }

  public int find(int member) {
    int at = member;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  public void union(int one, int other) {
    parents[find(one)] = find(other);
  }
}
