package milplan.method.routes.structure;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import milplan.limit.WorkMeter;
import milplan.search.space.Buckets;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Effect;
import milplan.task.Name;
import milplan.task.Task;

/**
 * Finds the vehicles of a task. A vehicle is a set of facts, its places, that actions exchange for
 * one another in a cycle. The set-ups of a machine are such a set too. Each vehicle has one more
 * place than facts, which stands for none of them.
 */
public final class Vehicles {
  public static final int NONE = -1;

  private static final long TICKS_PER_ACTION = 3000;

  private final Task task;
  private final int[] vehicleOf;
  private final int[] placeOf;
  private final List<IntList> facts = new ArrayList<>();

  Vehicles(Task task, WorkMeter meter) {
    this.task = task;
    int count = task.facts().size();
    vehicleOf = new int[count];
    placeOf = new int[count];
    Arrays.fill(vehicleOf, NONE);
    DisjointSets sets = new DisjointSets(count);
    Buckets arcs = new Buckets();
    BitSet conditional = new BitSet();
    for (Action action : task.actions()) {
      meter.spend(TICKS_PER_ACTION);
      IntList required = requiredFacts(action);
      for (int from : action.effect().deletes()) {
        int to = required.contains(from) ? successor(action, required, from) : NONE;
        if (to != NONE) {
          sets.union(from, to);
          arcs.add(from, to);
        }
      }
      for (Effect effect : action.conditionalEffects()) {
        effect.adds().forEach(conditional::set);
        effect.deletes().forEach(conditional::set);
      }
    }
    BitSet cyclic = onOrAfterCycles(arcs.toArrays(count));
    Map<Integer, IntList> groups = new TreeMap<>();
    for (int fact = 0; fact < count; fact++) {
      groups.computeIfAbsent(sets.find(fact), root -> new IntArrayList()).add(fact);
    }
    for (IntList group : groups.values()) {
      if (group.intStream().anyMatch(cyclic::get)
          && group.intStream().noneMatch(conditional::get)
          && group.intStream().filter(task.initial()::isTrue).count() <= 1) {
        for (int place = 0; place < group.size(); place++) {
          vehicleOf[group.getInt(place)] = facts.size();
          placeOf[group.getInt(place)] = place;
        }
        facts.add(group);
      }
    }
  }

  public int count() {
    return facts.size();
  }

  public int placeCount(int vehicle) {
    return facts.get(vehicle).size() + 1;
  }

  /** The vehicle of which the fact is a place, or {@link #NONE}. */
  public int of(int fact) {
    return vehicleOf[fact];
  }

  public int place(int fact) {
    return placeOf[fact];
  }

  /** Whether the condition says that some vehicle is at some place. */
  public boolean isPlace(Condition condition) {
    return condition instanceof Condition.Literal it && it.positive() && of(it.fact()) != NONE;
  }

  public int start(int vehicle) {
    IntList places = facts.get(vehicle);
    int place = 0;
    while (place < places.size() && !task.initial().isTrue(places.getInt(place))) {
      place++;
    }
    return place;
  }

  /** The place that the action requires of the vehicle, or {@link #NONE}. */
  public int origin(Action action, int vehicle) {
    for (Condition part : action.precondition().conjuncts()) {
      if (part instanceof Condition.Literal it && it.positive() && of(it.fact()) == vehicle) {
        return place(it.fact());
      }
    }
    return NONE;
  }

  /** Where the action puts each vehicle whose place it sets. */
  public Map<Integer, Integer> destinations(Action action) {
    Map<Integer, Integer> places = new TreeMap<>();
    for (int fact : action.effect().deletes()) {
      if (of(fact) != NONE) {
        places.put(of(fact), placeCount(of(fact)) - 1);
      }
    }
    for (int fact : action.effect().adds()) {
      if (of(fact) != NONE) {
        places.put(of(fact), place(fact));
      }
    }
    return places;
  }

  private static IntList requiredFacts(Action action) {
    IntList required = new IntArrayList();
    for (Condition part : action.precondition().conjuncts()) {
      if (part instanceof Condition.Literal literal && literal.positive()) {
        required.add(literal.fact());
      }
    }
    return required;
  }

  /** The fact that takes the place of this one. A load that needs its carrier there has none. */
  private int successor(Action action, IntList required, int from) {
    Effect effect = action.effect();
    if (required.size() == 1 && effect.adds().size() == 1 && effect.deletes().size() == 1) {
      return effect.adds().get(0);
    }
    Name name = task.facts().get(from);
    for (int other : required) {
      if (task.facts().get(other).symbol().equals(name.symbol())
          && !effect.deletes().contains(other)) {
        return NONE;
      }
    }
    return effect.adds().stream()
        .filter(to -> task.facts().get(to).symbol().equals(name.symbol()))
        .max(Comparator.comparingInt(to -> equalArguments(name, task.facts().get(to))))
        .orElse(NONE);
  }

  private static int equalArguments(Name one, Name other) {
    int equal = 0;
    for (int at = 0; at < Math.min(one.arguments().size(), other.arguments().size()); at++) {
      equal += one.arguments().get(at).equals(other.arguments().get(at)) ? 1 : 0;
    }
    return equal;
  }

  /** The nodes that a topological sort leaves over. */
  private static BitSet onOrAfterCycles(int[][] successors) {
    int[] entering = new int[successors.length];
    Arrays.stream(successors).flatMapToInt(Arrays::stream).forEach(node -> entering[node]++);
    IntList sorted = new IntArrayList();
    for (int node = 0; node < entering.length; node++) {
      if (entering[node] == 0) {
        sorted.add(node);
      }
    }
    BitSet left = new BitSet();
    left.set(0, entering.length);
    for (int at = 0; at < sorted.size(); at++) {
      left.clear(sorted.getInt(at));
      for (int next : successors[sorted.getInt(at)]) {
        if (--entering[next] == 0) {
          sorted.add(next);
        }
      }
    }
    return left;
  }
}
