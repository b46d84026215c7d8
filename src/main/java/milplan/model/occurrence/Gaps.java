package milplan.model.occurrence;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.model.occurrence.job.Side;
import milplan.model.occurrence.job.StateVariable;
import milplan.model.occurrence.job.Variant;
import org.jspecify.annotations.Nullable;

/**
 * What the repeatable actions between two neighbours of a sequence must add up to. A <i>refill</i>
 * is one that may lower a side that the sequence carries. The others form paths over the values of
 * its variable, along which no cost and no such side falls.
 */
public final class Gaps {
  private record Edge(int to, Variant variant, boolean isRefill) {}

  private record Label(int node, Rational distance) {}

  private final Structure structure;
  private final Roles.Sequence sequence;
  private final int size;
  private final List<List<Edge>> edges = new ArrayList<>();
  private final List<Variant> moves = new ArrayList<>();
  private final List<Variant> refills = new ArrayList<>();
  private final BitSet refillEntries = new BitSet();
  private final BitSet refillExits = new BitSet();
  private final Measure price;
  private final Rational refillPrice;
  private final List<Carry> carries = new ArrayList<>();

  /** The gaps of each sequence. The cost of a repeatable variant counts in one of them. */
  public static List<Gaps> of(Structure structure) {
    Set<Variant> paid = new HashSet<>();
    return structure.roles().sequences().stream().map(it -> new Gaps(structure, it, paid)).toList();
  }

  private Gaps(Structure structure, Roles.Sequence sequence, Set<Variant> paid) {
    this.structure = structure;
    this.sequence = sequence;
    StateVariable variable = sequence.variable();
    size = variable.size();
    Trends trends = structure.trends();
    List<Side> carried = new ArrayList<>();
    Set<Variant> relevant = new LinkedHashSet<>(variable.users());
    for (int fluent : sequence.fluents()) {
      for (Side side : Side.both(fluent)) {
        boolean runsAway = trends.isLoweredFreely(side) && trends.onlyRises(side.opposite());
        if (structure.preferences().isFollowed(side) && !runsAway) {
          carried.add(side);
          relevant.addAll(trends.writers(side));
        }
      }
    }
    Stream.generate(ArrayList<Edge>::new).limit(size).forEach(edges::add);
    for (Variant variant : relevant) {
      structure.meter().spend(1000);
      boolean isRefill = carried.stream().anyMatch(variant::mayLower);
      if (structure.jobs().isRepeatable(variant) && (isRefill || variable.isChangedBy(variant))) {
        (isRefill ? refills : moves).add(variant);
        for (StateVariable.Transition step : variable.transitions(variant)) {
          Edge edge = new Edge(step.exit(), variant, isRefill);
          step.entries().stream().forEach(from -> edges.get(from).add(edge));
          if (isRefill) {
            refillEntries.or(step.entries());
            refillExits.set(step.exit());
          }
        }
      }
    }
    price = new Measure(structure.costs()::residual, paid::add);
    refillPrice =
        refills.stream().anyMatch(paid::contains)
            ? Rational.ZERO
            : least(refills, structure.costs()::residual).orElse(Rational.ZERO);
    paid.addAll(refills);
    carried.forEach(side -> carries.add(new Carry(this, side)));
  }

  public Roles.Sequence sequence() {
    return sequence;
  }

  /** The cost of the moves. */
  public Measure price() {
    return price;
  }

  /** The least cost of a refill. */
  public Rational refillPrice() {
    return refillPrice;
  }

  /** One for each side whose value the sequence carries on. */
  public List<Carry> carries() {
    return carries;
  }

  public List<Variant> refills() {
    return refills;
  }

  /** The least that a quantity is at any of these variants, if that is known. */
  static Optional<Rational> least(List<Variant> variants, Function<Variant.Case, Linear> quantity) {
    List<Optional<Rational>> each = variants.stream().map(it -> it.least(quantity)).toList();
    return each.contains(Optional.<Rational>empty())
        ? Optional.empty()
        : each.stream().flatMap(Optional::stream).reduce(Rational::min);
  }

  /** The moves that lead into these values. */
  List<Variant> arrivals(BitSet values) {
    structure.meter().spend(100L * moves.size());
    return sequence.variable().achievers(values).stream()
        .filter(structure.jobs()::isRepeatable)
        .toList();
  }

  /**
   * Lower bounds on the sum of a quantity over the moves of a gap. Each is an expression over the
   * fluents that only jobs change, such as a load. Each of its weights is least on its own path.
   */
  public final class Measure {
    /** By what they are the weights of: the constant 1, or a side's height above its floor. */
    private final Map<Linear, Map<Variant, Rational>> weights = new LinkedHashMap<>();

    private final Map<List<?>, @Nullable Rational[]> distances = new HashMap<>();

    /** The quantity is never negative at a move, and counts only at those that pass the test. */
    Measure(Function<Variant.Case, Linear> quantity, Predicate<Variant> counts) {
      weights.put(Linear.ONE, new HashMap<>());
      moves.stream().filter(counts).forEach(move -> weigh(move, quantity));
    }

    private void weigh(Variant move, Function<Variant.Case, Linear> quantity) {
      Map<Linear, Rational> own = new LinkedHashMap<>();
      Linear first = quantity.apply(move.cases().get(0));
      for (Side side : Side.in(first)) {
        if (sequence.fluents().contains(side.fluent())
            && !structure.roles().hasOnlyTotal(side.fluent())
            && Side.both(side.fluent()).stream().noneMatch(structure.trends()::isLoweredFreely)) {
          Rational weight = first.weightOf(side.fluent()).abs();
          structure
              .trends()
              .floor(side)
              .ifPresent(it -> own.put(side.value().plus(it.negate()), weight));
        }
      }
      Linear.Builder varying = Linear.builder();
      own.forEach(varying::add);
      Optional<Rational> rest =
          move.least(part -> quantity.apply(part).minus(varying.build()))
              .filter(it -> it.signum() >= 0);
      if (rest.isEmpty()) {
        own.clear();
      }
      own.put(
          Linear.ONE, rest.or(() -> move.least(quantity)).orElse(Rational.ZERO).max(Rational.ZERO));
      own.forEach(
          (key, weight) -> weights.computeIfAbsent(key, it -> new HashMap<>()).put(move, weight));
    }

    /**
     * From a value to one of others, with or without refills on the way; nothing if no way leads
     * there.
     */
    public Optional<Linear> between(int from, BitSet to, boolean refilled) {
      return between(StateVariable.only(from), to, refilled);
    }

    Optional<Linear> untilFirstRefill(int from) {
      return between(from, refillEntries, false);
    }

    Optional<Linear> sinceLastRefill(BitSet to) {
      return between(refillExits, to, false);
    }

    public Optional<Linear> between(BitSet from, BitSet to, boolean refilled) {
      Linear.Builder sum = Linear.builder();
      for (Map.Entry<Linear, Map<Variant, Rational>> part : weights.entrySet()) {
        structure.meter().spend(500);
        @Nullable Rational[] reached =
            distances.computeIfAbsent(
                List.of(part.getKey(), from), key -> search(from, part.getValue()));
        Optional<Rational> least =
            to.stream()
                .mapToObj(value -> reached[refilled ? size + value : value])
                .filter(Objects::nonNull)
                .reduce(Rational::min);
        if (least.isEmpty()) {
          return Optional.empty();
        }
        sum.add(part.getKey(), least.get());
      }
      return Optional.of(sum.build());
    }

    /** Dijkstra's algorithm. The nodes from {@code size} on are the values after a refill. */
    private @Nullable Rational[] search(BitSet sources, Map<Variant, Rational> lengths) {
      @Nullable Rational[] settled = new Rational[2 * size];
      Queue<Label> open = new PriorityQueue<>(Comparator.comparing(Label::distance));
      sources.stream().forEach(value -> open.add(new Label(value, Rational.ZERO)));
      while (!open.isEmpty()) {
        Label label = open.remove();
        if (settled[label.node] == null) {
          settled[label.node] = label.distance;
          for (Edge edge : edges.get(label.node % size)) {
            structure.meter().spend(150);
            int node = edge.isRefill || label.node >= size ? size + edge.to : edge.to;
            if (settled[node] == null) {
              Rational length = lengths.getOrDefault(edge.variant, Rational.ZERO);
              open.add(new Label(node, label.distance.plus(length)));
            }
          }
        }
      }
      return settled;
    }
  }
}
