package milplan.ground.simplify;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Condition;
import milplan.task.Effect;
import milplan.task.Update;
import org.jspecify.annotations.Nullable;

/** The changes under one condition, in any order. A null fact is one that is not kept. */
public final class EffectDraft {
  final Set<Integer> adds = new TreeSet<>();
  final Set<Integer> deletes = new TreeSet<>();
  private final Map<Integer, List<Linear>> changes = new TreeMap<>();
  private final List<Linear> costs = new ArrayList<>();

  EffectDraft() {}

  public void add(@Nullable Integer fact) {
    if (fact != null) {
      adds.add(fact);
    }
  }

  public void delete(@Nullable Integer fact) {
    if (fact != null) {
      deletes.add(fact);
    }
  }

  public void update(int fluent, Linear change) {
    changes.computeIfAbsent(fluent, unused -> new ArrayList<>(1)).add(change);
  }

  /** An update of a fluent on which the metric has this weight. */
  public void update(int fluent, Linear change, Rational price) {
    update(fluent, change);
    charge(change.times(price));
  }

  public void charge(Linear cost) {
    if (!cost.isZero()) {
      costs.add(cost);
    }
  }

  void absorb(EffectDraft other) {
    adds.addAll(other.adds);
    deletes.addAll(other.deletes);
    costs.addAll(other.costs);
    for (Map.Entry<Integer, List<Linear>> entry : other.changes.entrySet()) {
      for (Linear change : entry.getValue()) {
        update(entry.getKey(), change);
      }
    }
  }

  Effect build(Condition condition) {
    List<Update> updates = new ArrayList<>();
    for (Map.Entry<Integer, List<Linear>> entry : changes.entrySet()) {
      Linear change = sum(entry.getValue());
      if (!change.isZero()) {
        updates.add(new Update(entry.getKey(), change));
      }
    }
    return new Effect(condition, List.copyOf(adds), List.copyOf(deletes), updates, sum(costs));
  }

  private static Linear sum(List<Linear> parts) {
    return parts.isEmpty() ? Linear.ZERO : parts.size() == 1 ? parts.get(0) : Linear.sum(parts);
  }
}
