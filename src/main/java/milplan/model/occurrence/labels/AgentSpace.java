package milplan.model.occurrence.labels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import milplan.limit.WorkMeter;
import milplan.model.occurrence.Roles;
import milplan.model.occurrence.Structure;
import milplan.model.occurrence.job.StateVariable;
import milplan.model.occurrence.job.Unsuited;
import milplan.model.occurrence.job.Variant;
import org.jspecify.annotations.Nullable;

/**
 * The transitions of one agent. A <i>key</i> has the {@link Marks}, and then the value at which
 * each of the agent's sequences was last left. A gap is crossed only when its next job occurs.
 */
final class AgentSpace {
  /** The most ways in which one variant can meet its sequences. */
  private static final int MOST_STEPS = 512;

  /** A gap whose levels still fall with so many refills is beyond this search. */
  private static final int MOST_REFILLS = 100;

  private static final long TICKS_PER_TRANSFER = 60;

  /** Takes a transition: the levels at its job, those after it, and the cost so far. */
  interface Sink {
    void accept(long[] before, long[] after, long cost);
  }

  /** The gaps of one sequence that end at certain values, made when they are first crossed. */
  private final class Port {
    private final int sequence;
    private final BitSet entries;
    private final @Nullable Transfer[] transfers;
    private final BitSet made = new BitSet();

    private Port(int sequence, BitSet entries) {
      this.sequence = sequence;
      this.entries = entries;
      transfers = new Transfer[2 * agent.gaps().get(sequence).sequence().variable().size()];
    }

    private @Nullable Transfer from(int value, boolean refilled) {
      int index = 2 * value + (refilled ? 1 : 0);
      if (!made.get(index)) {
        made.set(index);
        transfers[index] =
            maker.of(agent.gaps().get(sequence), value, entries, refilled).orElse(null);
      }
      return transfers[index];
    }
  }

  private record Passage(Port port, int exit) {}

  /** A variant, with one transition for each of its sequences. */
  static final class Step {
    private final Variant variant;
    private final Marks.Rule rule;
    private final Passage[] passages;
    private final List<Transfer> cases;

    private Step(Variant variant, Marks.Rule rule, List<Passage> passages, List<Transfer> cases) {
      this.variant = variant;
      this.rule = rule;
      this.passages = passages.toArray(Passage[]::new);
      this.cases = cases;
    }

    Variant variant() {
      return variant;
    }
  }

  private final Agent agent;
  private final Marks marks;
  private final Levels levels;
  private final Transfers maker;
  private final WorkMeter meter;
  private final Map<List<?>, Port> ports = new HashMap<>();
  private final List<Step> steps = new ArrayList<>();
  private final Passage[] lastPassages;
  private final List<Transfer> ending;

  AgentSpace(Structure structure, Agent agent, Marks marks, Levels levels, Transfers maker) {
    this.agent = agent;
    this.marks = marks;
    this.levels = levels;
    this.maker = maker;
    meter = structure.meter();
    Map<Variant, List<List<Passage>>> ways = new LinkedHashMap<>();
    agent.variants().forEach(variant -> ways.put(variant, List.of(List.of())));
    lastPassages = new Passage[agent.gaps().size()];
    for (int index = 0; index < lastPassages.length; index++) {
      int number = index;
      Roles.Sequence sequence = agent.gaps().get(index).sequence();
      lastPassages[index] =
          new Passage(port(index, sequence.variable().values(structure.goalFacts())), 0);
      for (Variant member : sequence.members()) {
        ways.computeIfPresent(
            member, (key, old) -> extended(old, number, sequence.variable().transitions(member)));
      }
    }
    ways.forEach(
        (variant, all) -> {
          List<Transfer> cases = maker.of(variant);
          all.forEach(way -> steps.add(new Step(variant, marks.rule(variant), way, cases)));
        });
    ending = List.of(maker.ending(agent));
  }

  private List<List<Passage>> extended(
      List<List<Passage>> ways, int sequence, List<StateVariable.Transition> transitions) {
    Unsuited.unless(ways.size() * transitions.size() <= MOST_STEPS, "a job has too many ways");
    List<List<Passage>> longer = new ArrayList<>();
    for (StateVariable.Transition transition : transitions) {
      Passage next = new Passage(port(sequence, transition.entries()), transition.exit());
      ways.forEach(way -> longer.add(Stream.concat(way.stream(), Stream.of(next)).toList()));
    }
    return longer;
  }

  private Port port(int sequence, BitSet entries) {
    return ports.computeIfAbsent(List.of(sequence, entries), key -> new Port(sequence, entries));
  }

  Levels levels() {
    return levels;
  }

  List<Step> steps() {
    return steps;
  }

  /** The key with these bits, before the agent has done anything. */
  long[] firstKey(long[] bits) {
    long[] key = Arrays.copyOf(bits, marks.words() + lastPassages.length);
    for (int index = 0; index < lastPassages.length; index++) {
      key[marks.words() + index] = agent.gaps().get(index).sequence().variable().initial();
    }
    return key;
  }

  /** The key after a step; null if the step cannot be taken. */
  long @Nullable [] successor(long[] key, Step step) {
    if (!step.rule.allows(key, key)) {
      return null;
    }
    long[] next = key.clone();
    step.rule.apply(next, next);
    for (Passage passage : step.passages) {
      int slot = marks.words() + passage.port.sequence;
      if (passage.port.from((int) key[slot], false) == null
          && passage.port.from((int) key[slot], true) == null) {
        return null;
      }
      next[slot] = passage.exit;
    }
    return next;
  }

  void take(Step step, long[] key, long[] from, long cost, Sink sink) {
    cross(step.passages, 0, step.cases, key, from, cost, sink);
  }

  /** Leads the agent to its part of the goal. */
  void finish(long[] key, long[] from, long cost, Sink sink) {
    cross(lastPassages, 0, ending, key, from, cost, sink);
  }

  /** Crosses the gaps from this index on, and then applies each case. */
  private void cross(
      Passage[] passages,
      int index,
      List<Transfer> cases,
      long[] key,
      long[] from,
      long cost,
      Sink sink) {
    meter.spend(TICKS_PER_TRANSFER + 10L * from.length);
    if (index == passages.length) {
      for (int part = 0; part < cases.size(); part++) {
        Transfer transfer = cases.get(part);
        long[] before = transfer.enter(from);
        if (before != null) {
          long[] after = transfer.results(before);
          if (transfer.fits(after)) {
            sink.accept(before, after, Math.addExact(cost, transfer.cost(before)));
          }
        }
      }
      return;
    }
    Port port = passages[index].port;
    int value = (int) key[marks.words() + port.sequence];
    Transfer direct = port.from(value, false);
    long[] entered = direct == null ? null : direct.enter(from);
    if (direct != null && entered != null) {
      long[] arrived = direct.results(entered);
      if (direct.fits(arrived)) {
        cross(
            passages,
            index + 1,
            cases,
            key,
            arrived,
            Math.addExact(cost, direct.cost(entered)),
            sink);
      }
    }
    Transfer detour = port.from(value, true);
    long[] counted = detour == null ? null : detour.enter(from.clone());
    long[] last = null;
    // Each level is convex in the number of refills, so once none falls, none will.
    for (int refills = 1; detour != null && counted != null; refills++) {
      Unsuited.unless(refills <= MOST_REFILLS, "refills have no end");
      Levels.setRefills(counted, refills);
      long[] refilled = detour.results(counted);
      if (last != null && Levels.areNoHigher(last, refilled)) {
        return;
      }
      last = refilled;
      if (detour.fits(refilled)) {
        cross(
            passages,
            index + 1,
            cases,
            key,
            refilled,
            Math.addExact(cost, detour.cost(counted)),
            sink);
      }
    }
  }
}
