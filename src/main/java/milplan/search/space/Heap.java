package milplan.search.space;

import java.util.Arrays;

/** A binary min-heap of pairs of longs, ordered by key and then by item. */
public final class Heap {
  private long[] pairs = new long[32];
  private int end;

  /** A key that is ordered as the numbers are. */
  public static long key(double number) {
    long bits = Double.doubleToRawLongBits(number);
    return bits ^ ((bits >> 63) >>> 1);
  }

  /** The inverse of {@link #key}. */
  public static double number(long key) {
    return Double.longBitsToDouble(key ^ ((key >> 63) >>> 1));
  }

  public boolean isEmpty() {
    return end == 0;
  }

  public void clear() {
    end = 0;
  }

  public long bytes() {
    return 8L * pairs.length;
  }

  public long leastKey() {
    return pairs[0];
  }

  public void push(long key, long item) {
    if (end == pairs.length) {
      pairs = Arrays.copyOf(pairs, Math.addExact(end, end / 4 * 2));
    }
    rise(end, key, item);
    end += 2;
  }

  /** Removes the least pair and returns its item. */
  public long pop() {
    long[] heap = pairs;
    long least = heap[1];
    end -= 2;
    int hole = 0;
    for (int child = 2; child < end; child = 2 * hole + 2) {
      if (child + 2 < end && precedes(heap[child + 2], heap[child + 3], child)) {
        child += 2;
      }
      heap[hole] = heap[child];
      heap[hole + 1] = heap[child + 1];
      hole = child;
    }
    rise(hole, heap[end], heap[end + 1]);
    return least;
  }

  private void rise(int from, long key, long item) {
    long[] heap = pairs;
    int hole = from;
    while (hole > 0) {
      int parent = (hole - 2) / 4 * 2;
      if (!precedes(key, item, parent)) {
        break;
      }
      heap[hole] = heap[parent];
      heap[hole + 1] = heap[parent + 1];
      hole = parent;
    }
    heap[hole] = key;
    heap[hole + 1] = item;
  }

  private boolean precedes(long key, long item, int position) {
    return key < pairs[position] || (key == pairs[position] && item < pairs[position + 1]);
  }
}
