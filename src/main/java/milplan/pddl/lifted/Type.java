package milplan.pddl.lifted;

import java.util.BitSet;

/** A declared type or an {@code either} of several, with the objects that belong to it. */
public final class Type {
  private final String name;
  private final BitSet subtypes;
  private final BitSet members;

  /**
   * A type.
   *
   * @param subtypes the declared types at or below this one, by number
   */
  public Type(String name, BitSet subtypes, BitSet members) {
    this.name = name;
    this.subtypes = subtypes;
    this.members = members;
  }

  public boolean contains(int object) {
    return members.get(object);
  }

  /** The first member from this object on, or −1. */
  public int nextMember(int from) {
    return members.nextSetBit(from);
  }

  /** Whether something could belong to both types. */
  public boolean overlaps(Type other) {
    return subtypes.intersects(other.subtypes) || members.intersects(other.members);
  }

  @Override
  public String toString() {
    return name;
  }
}
