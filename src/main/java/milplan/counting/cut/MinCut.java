package milplan.counting.cut;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import milplan.limit.WorkMeter;

/**
 * A network in which to find where too little gets through from a source to a sink. The arithmetic
 * is rounded, since it only chooses among rows that all hold. Other nodes are any numbers from 0.
 */
public final class MinCut {
  public static final int SOURCE = -1;
  public static final int SINK = -2;
  public static final double UNLIMITED = 1e15;

  /** An amount that is taken for zero. */
  public static final double NOTHING = 1e-6;

  private final WorkMeter meter;
  private final Int2IntOpenHashMap positions = new Int2IntOpenHashMap();

  /** By position. */
  private final IntArrayList nodes = new IntArrayList();

  private final List<IntArrayList> edgesFrom = new ArrayList<>();
  private int[] reachedBy = {};

  /** By edge. Edge 2k is an arc, and 2k + 1 is its reverse. */
  private final IntArrayList heads = new IntArrayList();

  private final DoubleArrayList room = new DoubleArrayList();
  private final int source;
  private final int sink;

  public MinCut(WorkMeter meter) {
    this.meter = meter;
    source = position(SOURCE);
    sink = position(SINK);
  }

  private int position(int node) {
    if (!positions.containsKey(node)) {
      positions.put(node, nodes.size());
      nodes.add(node);
      edgesFrom.add(new IntArrayList());
    }
    return positions.get(node);
  }

  public void addArc(int from, int to, double capacity) {
    if (capacity > NOTHING) {
      addEdge(position(from), position(to), capacity);
      addEdge(position(to), position(from), 0);
    }
  }

  private void addEdge(int from, int to, double capacity) {
    edgesFrom.get(from).add(heads.size());
    heads.add(to);
    room.add(capacity);
  }

  /** How much gets through, or at least this much if that is enough. It uses the network up. */
  public double flow(double enough) {
    meter.spend(500 + 60L * heads.size());
    reachedBy = new int[nodes.size()];
    double flow = 0;
    while (flow < enough && explore(source, true).get(sink)) {
      flow += augment();
    }
    return flow;
  }

  /**
   * After a flow that was not enough: the nodes beyond the minimum cut that lies nearest to the
   * sink, which gives the shortest row.
   */
  public BitSet beyond() {
    BitSet beyond = new BitSet();
    explore(sink, false).stream().map(nodes::getInt).filter(node -> node >= 0).forEach(beyond::set);
    return beyond;
  }

  /** The nodes beyond that cut, if less than the demand gets through. */
  public Optional<BitSet> shortOf(double demand) {
    return flow(demand) < demand ? Optional.of(beyond()) : Optional.empty();
  }

  /** Breadth first along the edges that have room. */
  private BitSet explore(int start, boolean forwards) {
    meter.spend(10L * heads.size());
    BitSet reached = new BitSet();
    reached.set(start);
    IntArrayList open = IntArrayList.of(start);
    for (int next = 0; next < open.size(); next++) {
      IntArrayList edges = edgesFrom.get(open.getInt(next));
      for (int index = 0; index < edges.size(); index++) {
        int edge = edges.getInt(index);
        int head = heads.getInt(edge);
        if (room.getDouble(forwards ? edge : edge ^ 1) > NOTHING && !reached.get(head)) {
          reached.set(head);
          reachedBy[head] = edge;
          open.add(head);
        }
      }
    }
    return reached;
  }

  /** Fills the path to the sink that was found last, and returns how much that took. */
  private double augment() {
    double amount = UNLIMITED;
    for (int node = sink; node != source; node = heads.getInt(reachedBy[node] ^ 1)) {
      amount = Math.min(amount, room.getDouble(reachedBy[node]));
    }
    for (int node = sink; node != source; node = heads.getInt(reachedBy[node] ^ 1)) {
      int edge = reachedBy[node];
      room.set(edge, room.getDouble(edge) - amount);
      room.set(edge ^ 1, room.getDouble(edge ^ 1) + amount);
    }
    return amount;
  }
}
