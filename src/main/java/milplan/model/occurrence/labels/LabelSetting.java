package milplan.model.occurrence.labels;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import milplan.limit.WorkMeter;
import milplan.math.Rational;
import milplan.model.occurrence.GapSearch;
import milplan.model.occurrence.Gaps;
import milplan.model.occurrence.Structure;
import milplan.model.occurrence.job.Side;
import milplan.model.occurrence.job.Unsuited;
import milplan.model.occurrence.job.Variant;
import milplan.task.Action;
import org.jspecify.annotations.Nullable;

/**
 * Solves the occurrence model by dynamic programming. A <i>label</i> is a cost with {@link Levels};
 * it is dropped if another with the same key is no higher in any of them. The agents work one after
 * another, and the labels are extended by one job at a time.
 */
public final class LabelSetting {
  /**
   * What one pass has found.
   *
   * @param cost that of its best solution, if it has one below the limit
   * @param plan a candidate with the jobs of that solution
   * @param bound no plan is cheaper than both this and the limit; nothing if there is no plan at
   *     all
   * @param isComplete whether the width has cost no label, so that a wider pass gives no more
   * @param mostLabels the most labels that one more job has led to
   */
  public record Pass(
      Optional<Rational> cost,
      Optional<List<Action>> plan,
      Optional<Rational> bound,
      boolean isComplete,
      long mostLabels) {}

  /** The most labels that one more job may lead to. Each takes about 200 bytes. */
  public static final long MOST_LABELS = 2_000_000;

  private static final class Key {
    private final long[] words;
    private final int hash;

    private Key(long[] words) {
      this.words = words;
      long mixed = 0;
      for (long word : words) {
        mixed = HashCommon.mix(mixed + word) + 1;
      }
      hash = (int) mixed;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that && Arrays.equals(words, that.words);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private static final class Label {
    private final int agent;
    private final long[] key;
    private final long[] levels;
    private final long cost;
    private final @Nullable Label parent;

    /** Null at the start of an agent's work. */
    private final AgentSpace.@Nullable Step step;

    /** The cost and the {@link Remainder}. */
    private long estimate;

    private Label(
        int agent,
        long[] key,
        long[] levels,
        long cost,
        @Nullable Label parent,
        AgentSpace.@Nullable Step step) {
      this.agent = agent;
      this.key = key;
      this.levels = levels;
      this.cost = cost;
      this.parent = parent;
      this.step = step;
    }
  }

  /** An agent, with the rules of those after it and the bits that they or the goal read. */
  private record Turn(
      AgentSpace space, Remainder remainder, List<Marks.Rule> laterRules, List<Variant> later) {}

  private final Structure structure;
  private final WorkMeter meter;
  private final Marks marks;
  private final Rational unit;
  private final List<Turn> turns = new ArrayList<>();
  private long held;
  private long limit;
  private long leastDropped;
  private @Nullable Label best;

  /**
   * Compiles the model. Numbers beyond 64 bits throw {@link ArithmeticException}, here or later.
   *
   * @throws Unsuited here or later, if a level or a cost has no floor, or labels abound
   */
  public LabelSetting(Structure structure, List<Gaps> gaps) {
    this.structure = structure;
    meter = structure.meter();
    marks = new Marks(structure);
    unit = unit(structure);
    List<Agent> agents = Agent.all(structure, gaps);
    List<Variant> later = new ArrayList<>();
    List<Marks.Rule> rules = new ArrayList<>();
    for (int index = agents.size() - 1; index >= 0; index--) {
      Agent agent = agents.get(index);
      Levels levels = new Levels(structure, agent);
      Transfers maker = new Transfers(structure, levels, unit);
      Remainder next = turns.isEmpty() ? null : turns.get(0).remainder;
      turns.add(
          0,
          new Turn(
              new AgentSpace(structure, agent, marks, levels, maker),
              new Remainder(structure, agent, marks, levels, maker, next),
              List.copyOf(rules),
              List.copyOf(later)));
      later.addAll(agent.variants());
      agent.variants().forEach(variant -> rules.add(marks.rule(variant)));
    }
  }

  /** A number that divides every weight and constant of the costs. */
  private static Rational unit(Structure structure) {
    Rational unit =
        Stream.concat(
                structure.jobs().occurrences().stream(), structure.jobs().repeatable().stream())
            .flatMap(variant -> variant.cases().stream())
            .map(structure.costs()::residual)
            .map(cost -> cost.weightGcd().gcd(cost.constant()))
            .reduce(structure.costs().sum().weightGcd(), Rational::gcd);
    return unit.isZero() ? Rational.ONE : unit;
  }

  /** Looks for plans below a cost, and keeps so many labels for each agent and number of jobs. */
  public Pass run(int width, Optional<Rational> below) {
    Rational start = structure.task().initialCost();
    limit =
        below
            .map(it -> it.minus(start).dividedBy(unit).ceil().longValueExact())
            .orElse(Remainder.NONE);
    leastDropped = Remainder.NONE;
    best = null;
    List<Map<Key, List<Label>>> layer = newLayer();
    begin(0, marks.initial(), 0, null, layer);
    long most = 0;
    for (int done = 0; done <= structure.jobs().size(); done++) {
      List<Map<Key, List<Label>>> next = newLayer();
      long labels = 0;
      held = 0;
      for (int agent = 0; agent < turns.size(); agent++) {
        labels += select(layer.get(agent).values(), turns.get(agent), width);
        long[] read = marks.readBy(turns.get(agent).later);
        for (List<Label> alike : layer.get(agent).values()) {
          if (!alike.isEmpty()) {
            finish(alike, read, layer);
            extend(alike, next.get(agent));
          }
        }
        layer.get(agent).clear();
      }
      most = Math.max(most, labels);
      layer = next;
    }
    long bound = Math.min(limit, leastDropped);
    return new Pass(
        Optional.ofNullable(best).map(label -> start.plus(unit.times(limit))),
        Optional.ofNullable(best).flatMap(this::plan),
        bound == Remainder.NONE ? Optional.empty() : Optional.of(start.plus(unit.times(bound))),
        leastDropped >= limit,
        most);
  }

  private List<Map<Key, List<Label>>> newLayer() {
    meter.spend(2000L * turns.size());
    return Stream.<Map<Key, List<Label>>>generate(LinkedHashMap::new).limit(turns.size()).toList();
  }

  private void begin(
      int agent,
      long[] bits,
      long cost,
      @Nullable Label parent,
      List<Map<Key, List<Label>>> layer) {
    AgentSpace space = turns.get(agent).space;
    long[] key = space.firstKey(bits);
    List<Label> rivals = layer.get(agent).computeIfAbsent(new Key(key), it -> new ArrayList<>(2));
    long[] levels = space.levels().initial();
    if (makesRoom(rivals, levels, cost)) {
      rivals.add(new Label(agent, key, levels, cost, parent, null));
    }
  }

  /**
   * Drops the labels that cannot beat the limit, and those beyond the width; returns how many there
   * were.
   */
  private int select(Collection<List<Label>> groups, Turn turn, int width) {
    LongArrayList estimates = new LongArrayList();
    for (List<Label> alike : groups) {
      for (Label label : alike) {
        long rest = turn.remainder.at(label.key, label.levels);
        label.estimate = rest == Remainder.NONE ? rest : Math.addExact(label.cost, rest);
        estimates.add(label.estimate);
      }
    }
    long threshold = limit;
    int ties = 0;
    if (estimates.size() > width) {
      meter.spend(100L * estimates.size());
      estimates.unstableSort(null);
      if (estimates.getLong(width) < limit) {
        threshold = estimates.getLong(width);
        ties = width - estimates.indexOf(threshold);
        leastDropped = Math.min(leastDropped, threshold);
      }
    }
    for (List<Label> alike : groups) {
      for (int index = alike.size() - 1; index >= 0; index--) {
        long estimate = alike.get(index).estimate;
        if (estimate > threshold || (estimate == threshold && ties-- <= 0)) {
          alike.remove(index);
        }
      }
    }
    return estimates.size();
  }

  /** Ends the agent's work, if the later agents may do the rest. */
  private void finish(List<Label> alike, long[] read, List<Map<Key, List<Label>>> layer) {
    int agent = alike.get(0).agent;
    long[] bits = new long[read.length];
    Arrays.setAll(bits, word -> alike.get(0).key[word] & read[word]);
    if (!marks.mayReachGoal(bits, turns.get(agent).laterRules)) {
      return;
    }
    for (Label label : alike) {
      turns
          .get(agent)
          .space
          .finish(
              label.key,
              label.levels,
              label.cost,
              (before, after, cost) -> {
                if (agent + 1 < turns.size()) {
                  begin(agent + 1, bits, cost, label, layer);
                } else if (cost < limit) {
                  limit = cost;
                  best = label;
                }
              });
    }
  }

  private void extend(List<Label> alike, Map<Key, List<Label>> next) {
    int agent = alike.get(0).agent;
    AgentSpace space = turns.get(agent).space;
    meter.spend(15L * space.steps().size());
    for (AgentSpace.Step step : space.steps()) {
      long[] key = space.successor(alike.get(0).key, step);
      if (key != null) {
        meter.spend(250);
        List<Label> rivals = next.computeIfAbsent(new Key(key), it -> new ArrayList<>(2));
        long[] shared = rivals.isEmpty() ? key : rivals.get(0).key;
        for (Label label : alike) {
          space.take(
              step,
              label.key,
              label.levels,
              label.cost,
              (before, after, cost) -> {
                if (makesRoom(rivals, after, cost)) {
                  rivals.add(new Label(agent, shared, after, cost, label, step));
                }
              });
        }
      }
    }
  }

  /** Removes the rivals that are no better; false if one of them is no worse. */
  private boolean makesRoom(List<Label> rivals, long[] levels, long cost) {
    meter.spend(30 + 15L * rivals.size());
    for (int index = rivals.size() - 1; index >= 0; index--) {
      Label rival = rivals.get(index);
      if (rival.cost <= cost && Levels.areNoHigher(rival.levels, levels)) {
        return false;
      }
      if (cost <= rival.cost && Levels.areNoHigher(levels, rival.levels)) {
        rivals.remove(index);
        held--;
      }
    }
    Unsuited.unless(++held <= MOST_LABELS, "too many labels");
    return true;
  }

  private Optional<List<Action>> plan(Label last) {
    Deque<Label> path = new ArrayDeque<>();
    for (Label label = last; label != null; label = label.parent) {
      path.push(label);
    }
    GapSearch walk = new GapSearch(structure);
    for (Label label : path) {
      if (label.step != null && label.parent != null) {
        Function<Side, Optional<Rational>> planned = planned(label, label.step, label.parent);
        if (!walk.append(label.step.variant(), planned)
            && !walk.append(label.step.variant(), side -> Optional.empty())) {
          return Optional.empty();
        }
      }
    }
    return walk.finish();
  }

  /** The levels before a label's job, found by taking its step again. */
  private Function<Side, Optional<Rational>> planned(
      Label label, AgentSpace.Step step, Label parent) {
    AgentSpace space = turns.get(label.agent).space;
    Map<Side, Rational> planned = new HashMap<>();
    space.take(
        step,
        parent.key,
        parent.levels,
        parent.cost,
        (before, after, cost) -> {
          if (cost == label.cost && Arrays.equals(after, label.levels)) {
            space
                .levels()
                .sides()
                .forEach(it -> planned.put(it, Rational.of(before[space.levels().slot(it)])));
          }
        });
    return side -> Optional.ofNullable(planned.get(side));
  }
}
