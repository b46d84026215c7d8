package milplan.counting.cut;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import milplan.analysis.Needs;
import milplan.analysis.Scope;
import milplan.counting.FirstUses;
import milplan.counting.OpenNeeds;
import milplan.math.Rational;
import milplan.task.Condition;

/**
 * Finds landmarks that a fractional solution breaks. Each action is led back to just one of its
 * needs, as in LM-cut. A landmark is then a cut between the start and a need that is reached.
 */
final class LandmarkFinder {
  private final Candidate candidate;
  private final FirstUses firstUses;
  private final OpenNeeds openNeeds;
  private final Needs needs;
  private final Scope scope;
  private final Random random;

  /** By need: its gains that the solution applies. */
  private final Map<Integer, List<Needs.Gain>> applied = new HashMap<>();

  /** By predicate or function: its rank among the needs that an action may be led back to. */
  private final Map<String, Integer> ranks = new HashMap<>();

  LandmarkFinder(Candidate candidate, Random random) {
    this.candidate = candidate;
    this.random = random;
    firstUses = candidate.counts().firstUses();
    openNeeds = firstUses.open();
    needs = openNeeds.needs();
    scope = candidate.scope();
  }

  /** At most one for each need, and none for a need that is in an earlier one. */
  List<Cut> find() {
    List<Cut> found = new ArrayList<>();
    BitSet covered = new BitSet();
    List<Integer> targets = new ArrayList<>(openNeeds.stream().boxed().toList());
    Collections.shuffle(targets, random);
    for (int target : targets) {
      scope.meter().spend(200);
      double demand = candidate.valueOf(firstUses.reached(target)) - Cut.LEAST_VIOLATION;
      if (demand > 0 && !covered.get(target)) {
        ranks.clear();
        network(target)
            .shortOf(demand)
            .ifPresent(
                beyond -> {
                  BitSet set = beyond.get(0, needs.size());
                  covered.or(set);
                  found.add(landmark(target, withFreeAchievers(set)));
                });
      }
    }
    return found;
  }

  /** The needs are its first nodes, and the actions follow. */
  private MinCut network(int target) {
    MinCut network = new MinCut(scope.meter());
    network.addArc(target, MinCut.SINK, MinCut.UNLIMITED);
    BitSet seen = new BitSet();
    seen.set(target);
    IntArrayList open = IntArrayList.of(target);
    while (!open.isEmpty()) {
      for (Needs.Gain gain : appliedGains(open.popInt())) {
        int node = needs.size() + gain.action();
        network.addArc(node, gain.need(), weighed(gain));
        if (!seen.get(node)) {
          seen.set(node);
          int chosen = chosenNeed(gain.action(), target);
          network.addArc(chosen, node, uses(gain));
          if (chosen != MinCut.SOURCE && !seen.get(chosen)) {
            seen.set(chosen);
            open.add(chosen);
          }
        }
      }
    }
    return network;
  }

  private List<Needs.Gain> appliedGains(int need) {
    return applied.computeIfAbsent(
        need,
        key -> {
          scope.meter().spend(20L * needs.gains(need).size());
          return needs.gains(need).stream()
              .filter(gain -> candidate.applies(gain.action()))
              .toList();
        });
  }

  private double uses(Needs.Gain gain) {
    return candidate.valueOf(firstUses.asAchiever(openNeeds.action(gain)));
  }

  /** The share of the deficit that the solution's applications make up. */
  private double weighed(Needs.Gain gain) {
    return candidate.applications(gain.action()) * openNeeds.share(gain).doubleValue();
  }

  /** An action that needs the target cannot be the first to reach it, so that need is the best. */
  private int chosenNeed(int action, int target) {
    int chosen = MinCut.SOURCE;
    for (int need : needs.ofAction(action).toIntArray()) {
      scope.meter().spend(100);
      if (need == target) {
        return need;
      }
      if (openNeeds.contains(need) && (chosen == MinCut.SOURCE || rank(need) < rank(chosen))) {
        chosen = need;
      }
    }
    return chosen;
  }

  /** Alike actions are led back to alike needs, so that a cut can take in all of them. */
  private int rank(int need) {
    String kind =
        needs.condition(need) instanceof Condition.Literal literal
            ? scope.task().facts().get(literal.fact()).symbol()
            : "";
    return ranks.computeIfAbsent(kind, key -> random.nextInt());
  }

  /**
   * A free action would satisfy the row at no cost. So the set takes in one of its needs, if the
   * solution does nothing for that need.
   */
  private BitSet withFreeAchievers(BitSet set) {
    IntArrayList open = IntArrayList.toList(set.stream());
    while (!open.isEmpty()) {
      for (Needs.Gain gain : needs.gains(open.popInt())) {
        scope.meter().spend(60);
        IntList own = needs.ofAction(gain.action());
        if (scope.isFree(openNeeds.action(gain)) && !needs.hasAny(gain.action(), set)) {
          own.intStream()
              .filter(need -> openNeeds.contains(need) && appliedGains(need).isEmpty())
              .findFirst()
              .ifPresent(
                  need -> {
                    set.set(need);
                    open.add(need);
                  });
        }
      }
    }
    return set;
  }

  private Cut landmark(int target, BitSet set) {
    BitSet counted = new BitSet();
    BitSet enough = new BitSet();
    for (Needs.Gain gain : openNeeds.gainsFromOutside(set)) {
      boolean isPartial =
          openNeeds.share(gain).isBelow(Rational.ONE) && weighed(gain) <= uses(gain);
      (isPartial ? counted : enough).set(gain.action());
    }
    counted.andNot(enough);
    return new Landmark(needs.condition(target), openNeeds.conditions(set), counted);
  }
}
