package milplan.pddl.lifted;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A fact or a fluent: a symbol applied to objects. */
public final class GroundAtom implements Comparable<GroundAtom> {
  private final Symbol symbol;
  private final int[] objects;
  private final int hash;

  GroundAtom(Symbol symbol, int[] objects) {
    this.symbol = symbol;
    this.objects = objects;
    int mixed = symbol.id();
    for (int object : objects) {
      mixed = mixed * 0x9E3779B1 + object;
    }
    this.hash = mixed;
  }

  public Symbol symbol() {
    return symbol;
  }

  public int object(int position) {
    return objects[position];
  }

  public int[] objects() {
    return objects.clone();
  }

  /** By the order of declaration: of the symbol, then of the objects. */
  @Override
  public int compareTo(GroundAtom other) {
    int order = Integer.compare(symbol.id(), other.symbol.id());
    return order == 0 ? Arrays.compare(objects, other.objects) : order;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GroundAtom that
        && symbol.id() == that.symbol.id()
        && Arrays.equals(objects, that.objects);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
