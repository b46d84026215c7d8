package milplan.search.agenda;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import milplan.search.Finder;
import milplan.search.heuristic.RelaxedTask;
import milplan.search.space.Space;

/**
 * Local search on a plan. A trial moves a few actions elsewhere, reverses a stretch, or takes out
 * everything that touches one object. It drops the {@link Connectors} next to each change, and then
 * replays the rest, achieving whatever an action or the goal lacks.
 */
public final class RuinAndRecreate implements Finder {
  /** A trial may take this many units of work, and this many for each action of the task. */
  private static final double ALLOWANCE = 0.002;

  private static final double ALLOWANCE_PER_ACTION = 2e-6;

  /** It goes on from a plan that is dearer than the best by up to this part. */
  private static final double TOLERANCE = 0.02;

  /** It gives up after this many trials without a gain, for each pair of the plan's actions. */
  private static final int TRIALS_PER_PAIR = 20;

  /** Marks a change in a sequence of actions. */
  private static final int GAP = -1;

  private final Space space;
  private final RelaxedTask graph;
  private final Trail trail;
  private final Trail.Mark start;
  private final Achiever achiever;
  private final Connectors connectors;
  private final Random random = new Random(1);

  /** By action: an edge that needs its precondition, or −1. */
  private final int[] edgeOf;

  private IntList plan = new IntArrayList();
  private long planCost = Long.MAX_VALUE;
  private long leastCost = Long.MAX_VALUE;
  private long failures;

  /** The weights say what one application of each action counts. */
  public RuinAndRecreate(Space space, RelaxedTask graph, long[] weights) {
    this.space = space;
    this.graph = graph;
    trail = new Trail(space);
    start = trail.mark();
    achiever = new Achiever(space, graph, trail, weights);
    connectors = new Connectors(space.task(), space.meter());
    edgeOf = graph.leastNeedyEdges(space.actionCount());
  }

  /** Turns to this plan, unless it has one that is as cheap. */
  public void follow(IntList better, long cost) {
    if (cost < leastCost) {
      restartFrom(better, cost);
    }
  }

  /** Turns to this plan, and forgets all others. */
  void restartFrom(IntList other, long cost) {
    plan = other;
    planCost = cost;
    leastCost = cost;
    failures = 0;
  }

  /** Makes a plan of actions that need not be one, within this many units of work. */
  public Optional<IntList> complete(IntList actions, double work) {
    return recreate(actions, Long.MAX_VALUE, work)
        ? Optional.of(new IntArrayList(trail.actions()))
        : Optional.empty();
  }

  /** That of the plan that it goes on from. */
  long cost() {
    return planCost;
  }

  @Override
  public boolean isExhausted() {
    return failures >= (long) TRIALS_PER_PAIR * plan.size() * plan.size();
  }

  @Override
  public long bytes() {
    return 16L * plan.size();
  }

  @Override
  public Optional<IntList> run(long ceiling, long until) {
    while (!isExhausted() && space.meter().ticks() < until) {
      failures++;
      long most =
          Math.max(planCost, (long) ((double) leastCost * (1 + TOLERANCE * random.nextDouble())));
      if (recreate(ruin(), most, ALLOWANCE)) {
        plan = new IntArrayList(trail.actions());
        planCost = trail.cost();
        follow(plan, planCost);
        if (planCost < ceiling) {
          return Optional.of(plan);
        }
      }
    }
    return Optional.empty();
  }

  private IntList ruin() {
    IntList ruined = new IntArrayList(plan);
    space.meter().spend(500 + 60L * plan.size());
    int first = randomPosition(ruined);
    int kind = random.nextInt(8);
    if (kind < 5) {
      int end = endOfRuns(ruined, first, 1 + random.nextInt(1 << random.nextInt(4)));
      IntList moved = new IntArrayList(ruined.subList(first, end));
      ruined.removeElements(first, end);
      ruined.add(first, GAP);
      int target = randomPosition(ruined);
      ruined.addAll(target, IntList.of(GAP, GAP));
      ruined.addAll(target + 1, moved);
    } else if (kind == 5) {
      int end = first + 1 + random.nextInt(ruined.size() - first);
      IntList stretch = ruined.subList(first, end);
      stretch.removeIf((int action) -> connectors.has(action));
      Collections.reverse(stretch);
      stretch.add(GAP);
      stretch.add(0, GAP);
    } else {
      List<String> objects = space.task().actions().get(ruined.getInt(first)).name().arguments();
      String object = objects.isEmpty() ? "" : objects.get(random.nextInt(objects.size()));
      IntList taken = new IntArrayList();
      for (int at = 0; at < ruined.size(); at++) {
        if (at == first
            || space.task().actions().get(ruined.getInt(at)).name().arguments().contains(object)) {
          taken.add(ruined.set(at, GAP));
        }
      }
      // With only the last of them put back, the rest may be done in another way.
      taken.removeIf((int action) -> connectors.has(action));
      int count = kind == 6 ? taken.size() : Math.min(taken.size(), random.nextInt(2));
      for (int target = 0, next = taken.size() - count; next < taken.size(); next++) {
        target += random.nextInt(1 + (ruined.size() - target) / (taken.size() - next));
        ruined.addAll(target, IntList.of(GAP, taken.getInt(next), GAP));
        target += 3;
      }
    }
    return withoutConnectorsAtGaps(ruined);
  }

  /** Preferably one where a run of an action begins that is no connector. */
  private int randomPosition(IntList actions) {
    int at = random.nextInt(actions.size());
    while (at + 1 < actions.size()
        && actions.getInt(at) != GAP
        && connectors.has(actions.getInt(at))) {
      at++;
    }
    while (at > 0 && actions.getInt(at - 1) == actions.getInt(at)) {
      at--;
    }
    return at;
  }

  private static int endOfRuns(IntList actions, int first, int runs) {
    int end = first + 1;
    for (int left = runs; end < actions.size(); end++) {
      if (actions.getInt(end) != actions.getInt(end - 1) && --left == 0) {
        break;
      }
    }
    return end;
  }

  private IntList withoutConnectorsAtGaps(IntList ruined) {
    IntList kept = new IntArrayList();
    boolean isAfterGap = false;
    for (int action : ruined.toIntArray()) {
      if (action == GAP) {
        while (!kept.isEmpty() && connectors.has(kept.getInt(kept.size() - 1))) {
          kept.removeInt(kept.size() - 1);
        }
        isAfterGap = true;
      } else if (!isAfterGap || !connectors.has(action)) {
        kept.add(action);
        isAfterGap = false;
      }
    }
    return kept;
  }

  /** Returns whether the trail is now a plan that costs at most so much. */
  private boolean recreate(IntList actions, long most, double work) {
    trail.returnTo(start);
    achiever.begin(graph.goals(), space.meter().after(work + ALLOWANCE_PER_ACTION * edgeOf.length));
    for (int at = 0; at < actions.size() && trail.cost() <= most; at++) {
      int action = actions.getInt(at);
      space.meter().spend(50);
      if (!trail.apply(action) && !connectors.has(action) && edgeOf[action] >= 0) {
        Trail.Mark mark = trail.mark();
        if (!achiever.prepare(edgeOf[action], 0) || !trail.apply(action)) {
          trail.returnTo(mark);
        }
      }
    }
    return achiever.achieveGoal(most);
  }
}
