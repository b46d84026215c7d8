package milplan.pddl.lifted;

import java.util.Arrays;

/** An argument. A binding is an array that holds each variable's object in the variable's slot. */
public sealed interface Term {
  /** What a binding holds for a variable that has no object yet. */
  int UNBOUND = -1;

  String name();

  int object(int[] binding);

  /** A parameter or a quantified variable; no two of one action share a slot. */
  record Variable(String name, int slot, Type type) implements Term {
    @Override
    public int object(int[] binding) {
      return binding[slot];
    }

    @Override
    public String toString() {
      return name + " - " + type;
    }
  }

  /** An object, by name. */
  record Constant(String name, int id) implements Term {
    @Override
    public int object(int[] binding) {
      return id;
    }
  }

  /** A binding in which no variable has an object. */
  static int[] emptyBinding(int slots) {
    int[] binding = new int[slots];
    Arrays.fill(binding, UNBOUND);
    return binding;
  }
}
