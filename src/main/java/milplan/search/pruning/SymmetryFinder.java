package milplan.search.pruning;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import milplan.analysis.Automorphisms;
import milplan.math.Linear;
import milplan.search.space.Space;
import milplan.search.space.StateTable;
import milplan.search.space.VariableSet;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Name;
import milplan.task.Task;
import milplan.task.Update;

/**
 * Guesses permutations of the objects by colour refinement over the ground names. A guess proves
 * nothing: only those that {@link Automorphisms} confirms are kept.
 */
final class SymmetryFinder {
  private static final double MOST_WORK = 0.3;

  /** How many earlier objects of its colour each object is tried against. */
  private static final int MOST_PARTNERS = 3;

  private final Space space;
  private final long[] costFloors;
  private final Automorphisms automorphisms;
  private final List<String> objects;

  /** For every fact, fluent and action: its objects, and a colour that ignores which they are. */
  private final List<int[]> tuples = new ArrayList<>();

  private final LongArrayList tupleColours = new LongArrayList();
  private final long end;

  SymmetryFinder(Space space, long[] costFloors) {
    this.space = space;
    this.costFloors = costFloors;
    end = space.meter().after(MOST_WORK);
    Task task = space.task();
    automorphisms = new Automorphisms(task, space.meter());
    List<Name> names = new ArrayList<>(task.facts());
    task.fluents().forEach(fluent -> names.add(fluent.name()));
    task.actions().forEach(action -> names.add(action.name()));
    Set<String> seen = new HashSet<>();
    names.forEach(name -> seen.addAll(name.arguments()));
    objects = seen.stream().sorted().toList();
    Map<String, Integer> numbers = new HashMap<>();
    objects.forEach(object -> numbers.put(object, numbers.size()));
    for (Name name : names) {
      int[] tuple = new int[name.arguments().size()];
      Arrays.setAll(tuple, i -> numbers.getOrDefault(name.arguments().get(i), 0));
      tuples.add(tuple);
      tupleColours.add(name.symbol().hashCode());
    }
    for (Condition conjunct : task.goal().conjuncts()) {
      VariableSet read = VariableSet.readBy(conjunct);
      long colour = colour(conjunct);
      read.facts().stream().forEach(fact -> tint(fact, colour));
      read.fluents().stream().forEach(fluent -> tint(task.facts().size() + fluent, colour));
    }
    int tuple = task.facts().size() + task.fluents().size();
    for (Action action : task.actions()) {
      long colour = colour(action.precondition()) + colour(action.effect().cost());
      for (Update update : action.effect().updates()) {
        colour += colour(update.change());
      }
      tint(tuple++, colour);
      space.meter().spend(1500);
    }
  }

  private void tint(int tuple, long colour) {
    tupleColours.set(tuple, tupleColours.getLong(tuple) + StateTable.mix(1, colour));
  }

  private long colour(Condition condition) {
    long[] colour = {0};
    condition.forEachLeaf(
        leaf -> colour[0] += leaf instanceof Condition.Comparison it ? colour(it.expression()) : 1);
    return colour[0];
  }

  private long colour(Linear expression) {
    long terms = 0;
    for (int term = 0; term < expression.size(); term++) {
      Name name = space.task().fluents().get(expression.variable(term)).name();
      terms += StateTable.mix(name.symbol().hashCode(), expression.weight(term).hashCode());
    }
    return StateTable.mix(terms, expression.constant().hashCode());
  }

  List<Symmetry> find() {
    List<Symmetry> found = new ArrayList<>();
    Set<Map<String, String>> tried = new HashSet<>();
    long[] colours = refine(new long[objects.size()]);
    for (int object = 0; object < colours.length; object++) {
      int partners = 0;
      for (int other = object - 1; other >= 0 && partners < MOST_PARTNERS; other--) {
        if (colours[other] == colours[object] && space.meter().ticks() < end) {
          partners++;
          Map<String, String> renaming = guessSwap(colours, other, object);
          if (renaming.isEmpty()) {
            continue;
          }
          if (!tried.add(renaming)) {
            break;
          }
          Optional<Symmetry> symmetry =
              automorphisms
                  .confirm(renaming)
                  .filter(it -> keepsCosts(it.actions()))
                  .map(it -> new Symmetry(space, it.facts(), it.fluents(), it.actions()));
          if (symmetry.isPresent()) {
            found.add(symmetry.get());
            break;
          }
        }
      }
    }
    return found;
  }

  private boolean keepsCosts(int[] actions) {
    return IntStream.range(0, actions.length)
        .allMatch(it -> costFloors[it] == costFloors[actions[it]]);
  }

  /**
   * Swaps two objects, and then whichever others must follow: those that are coloured differently
   * once the swapped ones are marked. Empty if that fails.
   */
  private Map<String, String> guessSwap(long[] colours, int first, int second) {
    Map<String, String> renaming = new HashMap<>();
    long[] left = colours.clone();
    long[] right = colours.clone();
    int one = first;
    int other = second;
    while (other >= 0 && space.meter().ticks() < end) {
      renaming.put(objects.get(one), objects.get(other));
      renaming.put(objects.get(other), objects.get(one));
      left[one] = StateTable.mix(left[one], 1);
      left[other] = StateTable.mix(left[other], 2);
      right[other] = StateTable.mix(right[other], 1);
      right[one] = StateTable.mix(right[one], 2);
      left = refine(left);
      right = refine(right);
      one = 0;
      while (one < left.length
          && (left[one] == right[one] || renaming.containsKey(objects.get(one)))) {
        one++;
      }
      if (one == left.length) {
        return renaming;
      }
      other = -1;
      for (int match = left.length - 1; match > one; match--) {
        if (right[match] == left[one]
            && left[match] == right[one]
            && !renaming.containsKey(objects.get(match))) {
          other = match;
        }
      }
    }
    return Map.of();
  }

  /** Two rounds, in which every object takes on the colours of the tuples that it stands in. */
  private long[] refine(long[] start) {
    long[] colours = start;
    for (int round = 0; round < 2; round++) {
      long[] next = colours.clone();
      for (int i = 0; i < tuples.size(); i++) {
        int[] tuple = tuples.get(i);
        long colour = tupleColours.getLong(i);
        for (int object : tuple) {
          colour = StateTable.mix(colour, colours[object]);
        }
        for (int place = 0; place < tuple.length; place++) {
          next[tuple[place]] += StateTable.mix(colour, place);
        }
      }
      space.meter().spend(30L * tuples.size());
      colours = next;
    }
    return colours;
  }
}
