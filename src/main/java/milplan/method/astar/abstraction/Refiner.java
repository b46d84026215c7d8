package milplan.method.astar.abstraction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import milplan.search.space.Companions;
import milplan.search.space.PackedCondition;
import milplan.search.space.Priced;
import milplan.search.space.Space;
import milplan.search.space.VariableSet;
import milplan.task.Action;
import milplan.task.Condition;

/**
 * Chooses patterns by counterexamples (Rovner, Sievers and Helmert, ICAPS 2019): it tries the
 * cheapest abstract plan on the task, and adds a variable that the plan trips over. Any choice is
 * sound.
 */
final class Refiner {
  /** A fluent that has made this many patterns too large is not tried again. */
  private static final int MOST_OVERFLOWS = 2;

  /** A pattern is complete after this many additions that made it too large. */
  private static final int MOST_REFUSALS = 2;

  private final Priced priced;
  private final Space space;
  private final Random random;
  private final int mostStates;

  private final Companions companions;

  private final int[] overflows;
  private final Map<VariableSet, Optional<Abstraction>> built = new LinkedHashMap<>();
  private final Set<Abstraction> chosen = new LinkedHashSet<>();

  Refiner(Priced priced, int mostStates, Random random) {
    this.priced = priced;
    this.space = priced.space();
    this.random = random;
    this.mostStates = mostStates;
    companions = new Companions(space.task());
    overflows = new int[space.task().fluents().size()];
    space.meter().spend(5000L * space.actionCount());
  }

  /** First a pattern for each goal, then some for several, until the meter shows this reading. */
  List<Abstraction> choose(long until) {
    List<Condition> goals = new ArrayList<>(space.task().goal().conjuncts());
    for (int round = 0; round < 3; round++) {
      for (int i = 0; i < goals.size() && space.meter().ticks() < until; i++) {
        refine(VariableSet.readBy(goals.get(i)), round == 2, round == 0 ? 0 : until);
      }
      Collections.shuffle(goals, random);
    }
    return List.copyOf(chosen);
  }

  private void refine(VariableSet seed, boolean addsGoals, long until) {
    VariableSet pattern = closure(seed);
    Abstraction abstraction = build(pattern).orElse(null);
    if (abstraction == null) {
      return;
    }
    VariableSet ignored = VariableSet.none();
    IntStream.range(0, overflows.length)
        .filter(fluent -> overflows[fluent] >= MOST_OVERFLOWS)
        .forEach(ignored.fluents()::set);
    for (int refusals = 0; refusals < MOST_REFUSALS && space.meter().ticks() < until; ) {
      VariableSet flaw = flaw(abstraction, pattern.with(ignored), addsGoals);
      if (flaw.size() == 0) {
        break;
      }
      VariableSet larger = closure(pattern.with(flaw));
      Optional<Abstraction> finer = build(larger);
      if (finer.isPresent()) {
        pattern = larger;
        abstraction = finer.get();
      } else {
        refusals += flaw.fluents().isEmpty() ? 1 : 0;
        ignored = ignored.with(companions.addedTo(flaw));
        flaw.fluents().stream().forEach(fluent -> overflows[fluent]++);
      }
    }
    chosen.add(abstraction);
  }

  private Optional<Abstraction> build(VariableSet pattern) {
    return built.computeIfAbsent(pattern, unused -> Abstraction.of(priced, pattern, mostStates));
  }

  /** The unseen variables of a condition that the abstract plan violates first, if there is one. */
  private VariableSet flaw(Abstraction abstraction, VariableSet seen, boolean addsGoals) {
    int[] firstLabels = abstraction.distances(RemainingCosts.full(priced)).firstLabels();
    long[] state = space.initial();
    for (int label = firstLabels[0];
        label >= 0;
        label = firstLabels[abstraction.index().find(state)]) {
      int action = representative(abstraction.labels().members(label), state);
      VariableSet flaw = violated(space.task().actions().get(action).precondition(), state, seen);
      if (flaw.size() > 0) {
        return flaw;
      }
      space.apply(action, state.clone(), state);
    }
    return addsGoals ? violated(space.task().goal(), state, seen) : VariableSet.none();
  }

  /** One of the cheapest, and of those one that applies if any does. */
  private int representative(int[] actions, long[] state) {
    space.meter().spend(50L * actions.length);
    return Arrays.stream(actions)
        .boxed()
        .min(
            Comparator.comparingLong((Integer action) -> priced.floors()[action])
                .thenComparing(action -> !space.isApplicable(action, state)))
        .orElseThrow();
  }

  private VariableSet violated(Condition condition, long[] state, VariableSet seen) {
    List<VariableSet> flaws = new ArrayList<>();
    for (Condition conjunct : condition.conjuncts()) {
      VariableSet read = VariableSet.readBy(conjunct);
      read.facts().andNot(seen.facts());
      read.fluents().andNot(seen.fluents());
      space.meter().spend(1000);
      if (read.size() > 0 && !new PackedCondition(conjunct, space.layout()).holds(state)) {
        flaws.add(read);
      }
    }
    return flaws.isEmpty() ? VariableSet.none() : flaws.get(random.nextInt(flaws.size()));
  }

  private VariableSet closure(VariableSet variables) {
    VariableSet closed = variables;
    for (int size = -1; size < closed.size(); ) {
      size = closed.size();
      closed = companions.addedTo(closed);
      for (Action action : space.task().actions()) {
        action.effects().forEach(closed::addInputs);
      }
      space.meter().spend(60L * space.actionCount());
    }
    return closed;
  }
}
