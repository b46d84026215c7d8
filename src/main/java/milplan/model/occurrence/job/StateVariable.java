package milplan.model.occurrence.job;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import milplan.limit.WorkMeter;
import milplan.math.Closure;
import milplan.task.State;

/**
 * Facts of which at most one is true, as one variable. Its values are the positions of the facts,
 * and one for none of them. Its transitions are those of the variants that mention a fact.
 */
public final class StateVariable {
  /** From any of these values to that one. */
  public record Transition(BitSet entries, int exit) {
    public boolean mayChange() {
      return entries.cardinality() > (entries.get(exit) ? 1 : 0);
    }
  }

  private final List<Integer> facts;
  private final Map<Integer, Integer> positions = new HashMap<>();
  private final boolean addedOnce;
  private final int initial;
  private final Map<Variant, List<Transition>> transitions = new LinkedHashMap<>();

  /** By value: itself, and the values that can come after it. */
  private final BitSet[] later;

  private final BitSet possible = new BitSet();

  /**
   * @param addedOnce whether all the facts start false, and a plan adds one of them at most once. A
   *     further value then stands for the time after that fact has been deleted.
   */
  public StateVariable(
      List<Integer> facts,
      boolean addedOnce,
      State start,
      Collection<Variant> users,
      WorkMeter meter) {
    this.facts = facts;
    this.addedOnce = addedOnce;
    facts.forEach(fact -> positions.put(fact, positions.size()));
    initial =
        IntStream.range(0, facts.size())
            .filter(value -> start.isTrue(facts.get(value)))
            .findFirst()
            .orElse(facts.size());
    meter.spend(1500L * users.size() + 5L * size() * size());
    possible.set(0, size());
    later = Closure.empty(size());
    possible.stream().forEach(value -> later[value].set(value));
    for (Variant user : users) {
      derive(user).forEach(it -> it.entries.stream().forEach(from -> later[from].set(it.exit)));
    }
    Closure.close(later, value -> true);
    possible.and(later[initial]);
    users.forEach(user -> transitions.put(user, derive(user)));
  }

  public List<Integer> facts() {
    return facts;
  }

  public boolean has(int fact) {
    return positions.containsKey(fact);
  }

  public int size() {
    return facts.size() + (addedOnce ? 2 : 1);
  }

  public int initial() {
    return initial;
  }

  /** The variants that read or write it. */
  public Set<Variant> users() {
    return transitions.keySet();
  }

  /** Any other variant than its users leaves each value as it is. */
  public List<Transition> transitions(Variant variant) {
    List<Transition> known = transitions.get(variant);
    return known != null ? known : derive(variant);
  }

  public boolean isChangedBy(Variant variant) {
    return transitions.getOrDefault(variant, List.of()).stream().anyMatch(Transition::mayChange);
  }

  /** The reachable values that agree with these truth values. */
  public BitSet values(Map<Integer, Boolean> literals) {
    BitSet values = (BitSet) possible.clone();
    literals.forEach(
        (fact, truth) -> {
          Integer value = positions.get(fact);
          if (value != null && truth) {
            values.clear(0, value);
            values.clear(value + 1, size());
          } else if (value != null) {
            values.clear(value);
          }
        });
    return values;
  }

  /** The values in which one of these variants applies. */
  public BitSet entries(Collection<Variant> variants) {
    BitSet entries = new BitSet();
    variants.forEach(variant -> transitions(variant).forEach(it -> entries.or(it.entries)));
    return entries;
  }

  /** The values that it can have at any time after one of these variants. */
  BitSet after(Collection<Variant> variants) {
    BitSet after = new BitSet();
    variants.forEach(variant -> transitions(variant).forEach(it -> after.or(later[it.exit])));
    return after;
  }

  /** The variants that can lead into these values from another. */
  public List<Variant> achievers(BitSet values) {
    return users().stream()
        .filter(
            user ->
                transitions(user).stream()
                    .anyMatch(
                        it ->
                            values.get(it.exit)
                                && it.entries.stream().anyMatch(from -> !values.get(from))))
        .toList();
  }

  /** The first of the values that this one both leads to and comes from. */
  int component(int value) {
    return later[value].stream().filter(other -> later[other].get(value)).min().orElseThrow();
  }

  /** Whether it never returns to a value that it has left. */
  boolean isAcyclic() {
    return possible.stream().allMatch(value -> component(value) == value);
  }

  private List<Transition> derive(Variant variant) {
    BitSet kept = values(variant.literals());
    BitSet moved = new BitSet();
    int exit = size() - 1;
    for (Map.Entry<Integer, Boolean> write : variant.writes().entrySet()) {
      Integer value = positions.get(write.getKey());
      if (value != null && write.getValue()) {
        exit = value;
        kept.and(addedOnce ? only(initial) : kept);
        moved.or(kept);
      } else if (value != null && kept.get(value)) {
        moved.set(value);
      }
    }
    moved.and(kept);
    kept.andNot(moved);
    List<Transition> derived = new ArrayList<>();
    if (!moved.isEmpty()) {
      derived.add(new Transition(moved, exit));
    }
    kept.stream().forEach(value -> derived.add(new Transition(only(value), value)));
    return derived;
  }

  public static BitSet only(int value) {
    BitSet set = new BitSet();
    set.set(value);
    return set;
  }
}
