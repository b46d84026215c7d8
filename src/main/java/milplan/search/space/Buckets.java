package milplan.search.space;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Collects pairs of ints and groups them by the first, keeping their order. */
public final class Buckets {
  private final IntArrayList keys = new IntArrayList();
  private final IntArrayList values = new IntArrayList();

  public void add(int key, int value) {
    keys.add(key);
    values.add(value);
  }

  /** The values of every key below the count. */
  public int[][] toArrays(int keyCount) {
    int[] sizes = new int[keyCount];
    for (int i = 0; i < keys.size(); i++) {
      sizes[keys.getInt(i)]++;
    }
    int[][] groups = new int[keyCount][];
    Arrays.setAll(groups, key -> new int[sizes[key]]);
    for (int i = keys.size() - 1; i >= 0; i--) {
      int key = keys.getInt(i);
      groups[key][--sizes[key]] = values.getInt(i);
    }
    return groups;
  }
}
