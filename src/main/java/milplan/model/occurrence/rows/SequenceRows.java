package milplan.model.occurrence.rows;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Constraint;
import milplan.milp.Model;
import milplan.model.occurrence.Carry;
import milplan.model.occurrence.Gaps;
import milplan.model.occurrence.Roles;
import milplan.model.occurrence.Structure;
import milplan.model.occurrence.job.JobOrder;
import milplan.model.occurrence.job.Jobs;
import milplan.model.occurrence.job.Side;
import milplan.model.occurrence.job.StateVariable;
import milplan.model.occurrence.job.Variant;

/**
 * The circuit that orders the jobs of a sequence, from a start node to an end node. An arc stands
 * for the {@linkplain Gaps gap} between two neighbours, with or without refills in it.
 */
final class SequenceRows {
  /** Where the literal is 1, the second job is the next after the first. */
  record Link(int first, int second, Linear literal) {}

  /** The number of the job before all others, and of that after them. */
  static final int START = -1;

  static final int END = -2;

  /** A job, with the value at which it leaves the variable. */
  private record Node(int job, int exit) {}

  /** A way into a node: its variants that apply at these values. */
  private record Port(Node node, BitSet entries, Jobs.Part part) {}

  private final Structure structure;
  private final JobColumns columns;
  private final ClockRows clocks;
  private final Model model;
  private final Roles.Sequence sequence;
  private final Gaps gaps;
  private final Map<Side, Linear.Builder> totals = new HashMap<>();
  private final Map<Integer, Jobs.Part> members = new LinkedHashMap<>();
  private final Map<Node, Integer> nodes = new LinkedHashMap<>();
  private final List<Constraint.Arc> arcs = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final Linear.Builder cost = Linear.builder();
  private final boolean ranked;

  /**
   * @param ranked whether the arcs must agree with the ranks of the jobs
   */
  SequenceRows(
      Structure structure,
      JobColumns columns,
      ClockRows clocks,
      Model model,
      Gaps gaps,
      boolean ranked) {
    this.structure = structure;
    this.columns = columns;
    this.clocks = clocks;
    this.model = model;
    this.gaps = gaps;
    sequence = gaps.sequence();
    this.ranked = ranked;
    gaps.carries().stream()
        .filter(carry -> carry.perRefill().isPresent())
        .forEach(carry -> totals.put(carry.side(), Linear.builder()));
    structure.jobs().parts(sequence.members()).forEach(part -> members.put(part.job(), part));
    List<Port> ports = ports();
    BitSet certain = structure.order().certain(List.copyOf(members.values()));
    Map<Node, BitSet> barred = new HashMap<>();
    nodes.keySet().forEach(node -> barred.put(node, barredAfter(node.job, certain)));
    for (Port port : ports) {
      connect(port, node -> !Objects.requireNonNull(barred.get(node)).get(index(port.node.job)));
    }
    addLoops();
    model.require(new Constraint.Circuit(arcs));
  }

  private List<Port> ports() {
    StateVariable variable = sequence.variable();
    Node end = new Node(END, 0);
    nodes.put(new Node(START, variable.initial()), 0);
    nodes.put(end, 1);
    List<Port> ports = new ArrayList<>();
    ports.add(new Port(end, variable.values(structure.goalFacts()), new Jobs.Part(END, List.of())));
    for (Jobs.Part member : members.values()) {
      Map<StateVariable.Transition, List<Variant>> ways = new LinkedHashMap<>();
      for (Variant variant : member.variants()) {
        for (StateVariable.Transition step : variable.transitions(variant)) {
          ways.computeIfAbsent(step, key -> new ArrayList<>()).add(variant);
        }
      }
      ways.forEach(
          (step, variants) -> {
            Node node = new Node(member.job(), step.exit());
            nodes.putIfAbsent(node, nodes.size());
            ports.add(new Port(node, step.entries(), new Jobs.Part(member.job(), variants)));
          });
    }
    return ports;
  }

  /** Sets of jobs have the end after all the others. */
  private int index(int job) {
    return job == END ? structure.jobs().size() : job;
  }

  /** The jobs that cannot be next: they come earlier, or only after a job that is in every plan. */
  private BitSet barredAfter(int job, BitSet certain) {
    JobOrder order = structure.order();
    BitSet barred = new BitSet();
    if (job == END) {
      barred.set(0, index(END) + 1);
      return barred;
    }
    BitSet between = new BitSet();
    certain.stream().filter(it -> job == START || order.precedes(job, it)).forEach(between::set);
    barred.set(index(END), !between.isEmpty());
    for (int other : members.keySet()) {
      structure.meter().spend(100 + 10L * members.size());
      barred.set(
          other,
          other == job
              || (job != START && order.precedes(other, job))
              || between.stream().anyMatch(middle -> order.precedes(middle, other)));
    }
    return barred;
  }

  /** Adds the arcs into a port from the nodes that pass the test. */
  private void connect(Port port, Predicate<Node> allowed) {
    Linear refills =
        gaps.refills().isEmpty()
            ? Linear.ZERO
            : model.variable(Interval.NON_NEGATIVE, true, () -> "refills");
    Linear.Builder entered = Linear.builder();
    Linear.Builder refilled = Linear.builder();
    Map<Linear, Linear> surcharges = new LinkedHashMap<>();
    for (Node node : nodes.keySet().stream().filter(allowed).toList()) {
      for (boolean refill : List.of(false, true)) {
        Linear least = gaps.price().between(node.exit, port.entries, refill).orElse(null);
        if (least != null) {
          Linear literal = addArc(node, port);
          entered.add(literal);
          refilled.add(refill ? literal : Linear.ZERO);
          Rational base = least.range(structure.trends()::range).min();
          cost.add(literal, base);
          if (!least.isConstant()) {
            surcharges.put(literal, least.plus(base.negate()).substitute(it -> after(node, it)));
          }
          gaps.carries()
              .forEach(it -> carry(it, node, port, literal, refill ? refills : Linear.ZERO));
        }
      }
    }
    model.atLeast(refills, refilled.build(), () -> "refills");
    for (Carry carry : gaps.carries()) {
      carry.perRefill().ifPresent(least -> addToTotal(carry, refills.times(least)));
    }
    cost.add(refills, gaps.refillPrice()).add(surcharge(surcharges));
    if (port.node.job != END) {
      model.atMost(entered.build(), columns.occurs(port.part), () -> "port");
    }
  }

  /** The rows of one side on one arc, whose number of refills is 0 or a column. */
  private void carry(Carry carry, Node node, Port port, Linear literal, Linear refills) {
    int fluent = carry.side().fluent();
    Linear rise = carry.rise().between(node.exit, port.entries, !refills.isZero()).orElseThrow();
    addToTotal(carry, literal.times(rise.range(structure.trends()::range).min()));
    if (!structure.roles().hasOnlyTotal(fluent)) {
      IntFunction<Linear> values =
          it ->
              it == Carry.NEXT
                  ? before(port, fluent)
                  : it == Carry.REFILLS ? refills : after(node, it);
      for (Linear row : carry.rows(node.exit, port.entries, !refills.isZero())) {
        columns.require(List.of(literal), row.substitute(values));
      }
    }
  }

  private void addToTotal(Carry carry, Linear part) {
    totals.computeIfPresent(carry.side(), (side, total) -> total.add(part));
  }

  private Linear addArc(Node node, Port port) {
    Linear literal = model.binary(() -> "arc");
    arcs.add(new Constraint.Arc(number(node), number(port.node), literal));
    links.add(new Link(node.job, port.node.job, literal));
    Jobs.Part first = members.get(node.job);
    if (first != null && port.node.job != END) {
      clocks.order(List.of(literal), new JobOrder.Pair(first, port.part), sequence.fluents());
      if (ranked) {
        Linear step = columns.rank(port.node.job).minus(columns.rank(node.job));
        columns.require(List.of(literal), step.minus(Linear.ONE));
      }
    }
    return literal;
  }

  /** A column that is at least each of the expressions whose literal is 1. */
  private Linear surcharge(Map<Linear, Linear> byLiteral) {
    Rational unit =
        byLiteral.values().stream()
            .map(it -> it.weightGcd().gcd(it.constant()))
            .reduce(Rational.ZERO, Rational::gcd);
    if (unit.isZero()) {
      return Linear.ZERO;
    }
    Linear column = model.variable(Interval.NON_NEGATIVE, true, () -> "surcharge").times(unit);
    byLiteral.forEach((literal, least) -> columns.require(List.of(literal), column.minus(least)));
    return column;
  }

  /** A job that occurs is at one of its nodes, and its other nodes have loops. */
  private void addLoops() {
    arcs.add(new Constraint.Arc(1, 0, Linear.ONE));
    arcs.add(new Constraint.Arc(0, 0, Linear.ZERO));
    arcs.add(new Constraint.Arc(1, 1, Linear.ZERO));
    for (Jobs.Part member : members.values()) {
      List<Node> own = nodes.keySet().stream().filter(it -> it.job == member.job()).toList();
      Linear.Builder visits = Linear.builder();
      for (Node node : own) {
        Linear visited = own.size() == 1 ? columns.occurs(member) : model.binary(() -> "visited");
        visits.add(visited);
        arcs.add(new Constraint.Arc(number(node), number(node), Linear.ONE.minus(visited)));
      }
      model.equal(visits.build(), columns.occurs(member), () -> "visited");
    }
  }

  private int number(Node node) {
    return Objects.requireNonNull(nodes.get(node));
  }

  private Linear after(Node node, int fluent) {
    return node.job == START
        ? Linear.constant(structure.task().initial().value(fluent))
        : columns.after(node.job, fluent);
  }

  private Linear before(Port port, int fluent) {
    return port.node.job == END ? columns.last(fluent) : columns.before(port.part, fluent);
  }

  /** The least that all gaps cost. */
  Linear cost() {
    return cost.build();
  }

  /**
   * The least that all gaps together add to a side, if the sequence carries it and that is known.
   */
  Optional<Linear> total(Side side) {
    return Optional.ofNullable(totals.get(side)).map(Linear.Builder::build);
  }

  List<Link> links() {
    return links;
  }

  /** The literals of the arcs that a plan does not take, if it applies these variants in turn. */
  List<Linear> untaken(List<Variant> applied) {
    Map<Integer, Integer> next = new HashMap<>();
    int last = START;
    for (Variant variant : applied) {
      Jobs.Part member = members.get(structure.jobs().of(variant));
      if (member != null && member.variants().contains(variant)) {
        next.put(last, member.job());
        last = member.job();
      }
    }
    next.put(last, END);
    return links.stream()
        .filter(link -> !Objects.equals(next.get(link.first), link.second))
        .map(Link::literal)
        .toList();
  }
}
