package milplan.milp.exact;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import milplan.limit.WorkMeter;
import milplan.math.Rational;

/** A square sparse system of linear equations, solved once by Gaussian elimination in rationals. */
final class Equations {
  private final WorkMeter meter;
  private final List<Int2ObjectMap<Rational>> terms = new ArrayList<>();
  private final List<Rational> sides = new ArrayList<>();

  /** By unknown: the equations that have it, and have not been a pivot. */
  private final Int2ObjectMap<IntSet> uses = new Int2ObjectOpenHashMap<>();

  Equations(WorkMeter meter) {
    this.meter = meter;
  }

  /** Σ weight·unknown = side. The map is taken over, and holds no zero. */
  void add(Int2ObjectMap<Rational> weights, Rational side) {
    meter.spend(200 + 100L * weights.size());
    for (int unknown : weights.keySet().toIntArray()) {
      uses.computeIfAbsent(unknown, unused -> new IntOpenHashSet()).add(terms.size());
    }
    terms.add(weights);
    sides.add(side);
  }

  /** Writes each unknown's value at its index. Says false if the system is singular. */
  boolean solveInto(Rational[] values) {
    // The shortest equation comes first, with its rarest unknown, which keeps the others sparse.
    LongHeapPriorityQueue shortest = new LongHeapPriorityQueue();
    for (int equation = 0; equation < terms.size(); equation++) {
      shortest.enqueue(key(equation));
    }
    BitSet done = new BitSet();
    IntArrayList order = new IntArrayList();
    IntArrayList pivots = new IntArrayList();
    while (!shortest.isEmpty()) {
      long key = shortest.dequeueLong();
      int equation = (int) key;
      if (done.get(equation) || key != key(equation)) {
        continue;
      }
      if (terms.get(equation).isEmpty()) {
        return false;
      }
      int pivot = retire(equation);
      for (int other : uses.get(pivot).toIntArray()) {
        eliminate(pivot, equation, other);
        shortest.enqueue(key(other));
      }
      done.set(equation);
      order.add(equation);
      pivots.add(pivot);
    }
    for (int step = order.size() - 1; step >= 0; step--) {
      values[pivots.getInt(step)] = substitute(order.getInt(step), pivots.getInt(step), values);
    }
    return true;
  }

  private long key(int equation) {
    return (long) terms.get(equation).size() << 32 | equation;
  }

  /** Takes the equation out of the uses, and returns its rarest unknown. */
  private int retire(int equation) {
    int rarest = -1;
    for (int unknown : terms.get(equation).keySet().toIntArray()) {
      uses.get(unknown).remove(equation);
      if (rarest < 0 || uses.get(unknown).size() < uses.get(rarest).size()) {
        rarest = unknown;
      }
    }
    return rarest;
  }

  private void eliminate(int pivot, int source, int target) {
    Int2ObjectMap<Rational> changed = terms.get(target);
    Rational factor = changed.get(pivot).dividedBy(terms.get(source).get(pivot)).negate();
    for (Int2ObjectMap.Entry<Rational> term : terms.get(source).int2ObjectEntrySet()) {
      int unknown = term.getIntKey();
      Rational sum =
          addProduct(changed.getOrDefault(unknown, Rational.ZERO), factor, term.getValue(), meter);
      if (sum.isZero()) {
        changed.remove(unknown);
        uses.get(unknown).remove(target);
      } else {
        changed.put(unknown, sum);
        uses.get(unknown).add(target);
      }
    }
    sides.set(target, addProduct(sides.get(target), factor, sides.get(source), meter));
  }

  private Rational substitute(int equation, int pivot, Rational[] values) {
    Rational rest = sides.get(equation).negate();
    for (Int2ObjectMap.Entry<Rational> term : terms.get(equation).int2ObjectEntrySet()) {
      if (term.getIntKey() != pivot) {
        rest = addProduct(rest, term.getValue(), values[term.getIntKey()], meter);
      }
    }
    return rest.negate().dividedBy(terms.get(equation).get(pivot));
  }

  /** sum + a·b, whose work grows with the square of the numbers' length. */
  static Rational addProduct(Rational sum, Rational a, Rational b, WorkMeter meter) {
    if (a.isZero() || b.isZero()) {
      meter.spend(10);
      return sum;
    }
    Rational result = sum.plus(a.times(b));
    long bits = Math.max(result.bitLength(), Math.max(a.bitLength(), b.bitLength()));
    meter.spend(bits < 31 ? 150 : 60 * bits + bits * bits / 8);
    return result;
  }
}
