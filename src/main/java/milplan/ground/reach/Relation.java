package milplan.ground.reach;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import milplan.pddl.lifted.Atom;
import milplan.pddl.lifted.GroundAtom;
import milplan.pddl.lifted.Symbol;
import milplan.pddl.lifted.Term;
import org.jspecify.annotations.Nullable;

/** The atoms of one symbol that can hold, indexed on demand by the object in each position. */
final class Relation {
  private final List<GroundAtom> tuples = new ArrayList<>();
  private final List<@Nullable Map<Integer, List<GroundAtom>>> indexes;

  Relation(Symbol symbol) {
    indexes = new ArrayList<>(Collections.nCopies(symbol.parameters().size(), null));
  }

  void add(GroundAtom tuple) {
    tuples.add(tuple);
    for (int position = 0; position < indexes.size(); position++) {
      Map<Integer, List<GroundAtom>> index = indexes.get(position);
      if (index != null) {
        file(tuple, position, index);
      }
    }
  }

  /** A short list with every tuple that agrees with the bound terms of the atom, among others. */
  List<GroundAtom> candidates(Atom atom, int[] binding) {
    List<GroundAtom> fewest = tuples;
    for (int position = 0; position < indexes.size() && fewest.size() > 1; position++) {
      int object = atom.arguments().get(position).object(binding);
      if (object != Term.UNBOUND) {
        List<GroundAtom> agreeing = index(position).getOrDefault(object, List.of());
        fewest = agreeing.size() < fewest.size() ? agreeing : fewest;
      }
    }
    return fewest;
  }

  private Map<Integer, List<GroundAtom>> index(int position) {
    Map<Integer, List<GroundAtom>> index = indexes.get(position);
    if (index == null) {
      index = new HashMap<>();
      indexes.set(position, index);
      for (GroundAtom tuple : tuples) {
        file(tuple, position, index);
      }
    }
    return index;
  }

  private static void file(GroundAtom tuple, int position, Map<Integer, List<GroundAtom>> index) {
    List<GroundAtom> agreeing = index.get(tuple.object(position));
    if (agreeing == null) {
      agreeing = new ArrayList<>(2);
      index.put(tuple.object(position), agreeing);
    }
    agreeing.add(tuple);
  }
}
