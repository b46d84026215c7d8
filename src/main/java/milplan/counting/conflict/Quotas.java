package milplan.counting.conflict;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import milplan.search.space.StateTable;
import milplan.task.Action;
import org.jspecify.annotations.Nullable;

/** The most and the least that a path through a projection may use of some groups of labels. */
record Quotas(LabelledSpace space, Grouping limits, Grouping demands) {
  /** A search gives up after this many nodes. */
  private static final int MOST_NODES = 20_000;

  /**
   * A state, with what has been used of each limit and met of each demand as digits of a number.
   * The way there does not tell nodes apart.
   */
  private record Node(int state, long used, long met, @Nullable Node parent, int label) {
    @Override
    public int hashCode() {
      return (int) StateTable.mix(StateTable.mix(state, used), met);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Node node
          && state == node.state
          && used == node.used
          && met == node.met;
    }

    IntList path() {
      IntList path = new IntArrayList();
      for (Node node = this; node.parent != null; node = node.parent) {
        path.add(node.label);
      }
      Collections.reverse(path);
      return path;
    }
  }

  /**
   * What a search found. It has neither a refutation nor a path if it gave up.
   *
   * @param path the labels with effects on a way to a goal that keeps to the quotas
   */
  record Finding(boolean refutes, Optional<IntList> path) {
    static final Finding NOTHING = new Finding(false, Optional.empty());
  }

  /** Exactly these counts, by action id. A label with no effect is only demanded, and only once. */
  static Quotas of(LabelledSpace space, long[] counts) {
    long[] totals =
        space.labels().stream()
            .mapToLong(label -> label.stream().mapToLong(action -> counts[action.id()]).sum())
            .toArray();
    Quotas quotas = new Quotas(space, new Grouping(totals), new Grouping(totals));
    for (int label : space.tests()) {
      quotas.limits.remove(label);
      quotas.demands.set(label, Math.min(1, totals[label]));
    }
    return quotas;
  }

  Quotas copy() {
    return new Quotas(space, limits.copy(), demands.copy());
  }

  /** Whether it is proved that no path to a goal keeps to the quotas. */
  boolean areRefuted() {
    return search().refutes;
  }

  Finding search() {
    try {
      return searchDepthFirst();
    } catch (ArithmeticException tooLarge) {
      return Finding.NOTHING;
    }
  }

  private Finding searchDepthFirst() {
    long[] usedPlaces = limits.places();
    long[] metPlaces = demands.places();
    long allMet = metPlaces[demands.size()] - 1;
    int[] allowed =
        IntStream.range(0, limits.size())
            .filter(label -> !space.isTest(label) && !isFull(limits, usedPlaces, label, 0))
            .toArray();
    int[] tests =
        Arrays.stream(space.tests())
            .filter(
                label ->
                    demands.groupOf(label) != Grouping.NONE
                        && demands.amount(demands.groupOf(label)) > 0)
            .toArray();
    space.meter().spend(1000 + 50L * limits.size());
    Deque<Node> open =
        new ArrayDeque<>(List.of(new Node(0, 0, tested(tests, 0, metPlaces, 0), null, 0)));
    Set<Node> seen = new HashSet<>(open);
    while (!open.isEmpty()) {
      Node node = open.pop();
      if (node.met == allMet && space.isGoal(node.state)) {
        return new Finding(false, Optional.of(node.path()));
      }
      if (seen.size() > MOST_NODES) {
        return Finding.NOTHING;
      }
      space.meter().spend(150 + 70L * allowed.length + 40L * tests.length);
      for (int label : allowed) {
        int state =
            isFull(limits, usedPlaces, label, node.used)
                ? LabelledSpace.NONE
                : space.after(node.state, label);
        if (state != LabelledSpace.NONE) {
          long met = tested(tests, state, metPlaces, counted(demands, metPlaces, label, node.met));
          Node next =
              new Node(state, counted(limits, usedPlaces, label, node.used), met, node, label);
          if (seen.add(next)) {
            open.push(next);
          }
        }
      }
    }
    return new Finding(true, Optional.empty());
  }

  /** A test has no effect and no limit, so a path does best to repeat it wherever it applies. */
  private long tested(int[] tests, int state, long[] places, long digits) {
    long met = digits;
    for (int label : tests) {
      while (!isFull(demands, places, label, met)
          && space.after(state, label) != LabelledSpace.NONE) {
        met = counted(demands, places, label, met);
      }
    }
    return met;
  }

  /** Whether the label is in a group whose digit has reached its amount. */
  private static boolean isFull(Grouping grouping, long[] places, int label, long digits) {
    int group = grouping.groupOf(label);
    return group != Grouping.NONE
        && digits / places[group] % (grouping.amount(group) + 1) == grouping.amount(group);
  }

  /** The digits after one more use of the label. A full digit stays as it is. */
  private static long counted(Grouping grouping, long[] places, int label, long digits) {
    int group = grouping.groupOf(label);
    return group == Grouping.NONE || isFull(grouping, places, label, digits)
        ? digits
        : digits + places[group];
  }

  /** For quotas that are refuted. All the limits of zero make one quota. */
  Conflict conflict() {
    Grouping joined = limits.copy();
    int[] unused = joined.groups(amount -> amount == 0);
    Arrays.stream(unused).forEach(group -> joined.join(group, unused[0]));
    return new Conflict(quotas(joined, 0), quotas(demands, 1));
  }

  private Set<Conflict.Quota> quotas(Grouping grouping, long least) {
    Set<Conflict.Quota> quotas = new LinkedHashSet<>();
    for (int group : grouping.groups(amount -> amount >= least)) {
      List<Action> actions =
          IntStream.range(0, grouping.size())
              .filter(label -> grouping.groupOf(label) == group)
              .mapToObj(space.labels()::get)
              .flatMap(List::stream)
              .toList();
      quotas.add(new Conflict.Quota(actions, grouping.amount(group)));
    }
    return quotas;
  }
}
