package milplan.model.occurrence.rows;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import milplan.limit.WorkMeter;
import milplan.math.Closure;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Constraint;
import milplan.milp.Model;
import milplan.model.occurrence.job.Side;
import milplan.model.occurrence.job.Unsuited;

/**
 * Gives bounds to the columns that have only one, without raising the model's optimum.
 *
 * <p>Mirror those that have only an upper bound, and take a solution in which no set of these
 * <i>open</i> columns can be lowered by 1. A row leads from its negative open columns to its
 * positive ones. Within a strongly connected component it must be a difference, x − y ≥ g. Rows
 * from earlier components put a floor under x. Above all floors, the columns higher than any level
 * could be lowered together unless a tight difference spanned that level. So no column is above the
 * highest floor plus each column's greatest g.
 */
final class Horizon {
  private static final int MOST_OPEN = 5000;

  private final Model model;
  private final WorkMeter meter;

  /** The open columns, each with 1, or −1 if it is mirrored. */
  private final List<Side> open = new ArrayList<>();

  private final int[] positions;

  /** By position: the expressions that lowering that column may turn negative. */
  private final List<List<Linear>> supports = new ArrayList<>();

  private final BitSet[] successors;

  private Horizon(Model model, WorkMeter meter) {
    this.model = model;
    this.meter = meter;
    positions = new int[model.columns().size()];
    for (int column = 0; column < positions.length; column++) {
      Interval bounds = model.columns().get(column).bounds();
      Unsuited.unless(!bounds.equals(Interval.ALL), "a fluent has no bound");
      positions[column] = bounds.isBounded() ? -1 : open.size();
      if (!bounds.isBounded()) {
        open.add(new Side(column, bounds.lower() == null ? -1 : 1));
        supports.add(new ArrayList<>());
      }
    }
    Unsuited.unless(open.size() <= MOST_OPEN, "too many columns have no bound");
    successors = Closure.empty(open.size());
  }

  /**
   * Bounds every column.
   *
   * @param kept further expressions that must not turn negative
   * @throws Unsuited if the rows or the objective are not of the form that the argument needs
   */
  static void close(Model model, List<Linear> kept, WorkMeter meter) {
    Horizon horizon = new Horizon(model, meter);
    Unsuited.unless(
        horizon.positive(model.objective().negate()).isEmpty(), "the cost has no floor");
    kept.forEach(horizon::note);
    model.rows().forEach(row -> horizon.note(row.terms(), row.range()));
    for (Constraint constraint : model.constraints()) {
      if (constraint instanceof Constraint.Enforced row) {
        horizon.note(row.terms(), row.range());
      }
    }
    horizon.closeComponents();
  }

  private void note(Linear terms, Interval range) {
    if (range.lower() != null) {
      note(terms.plus(range.min().negate()));
    }
    if (range.upper() != null) {
      note(terms.negate().plus(range.max()));
    }
  }

  private void note(Linear row) {
    meter.spend(200 + 50L * row.size());
    for (int head : positive(row)) {
      supports.get(head).add(row);
      positive(row.negate()).forEach(tail -> successors[tail].set(head));
    }
  }

  /** The positions of the open columns with which the expression rises. */
  private List<Integer> positive(Linear expression) {
    List<Integer> found = new ArrayList<>();
    for (int term = 0; term < expression.size(); term++) {
      int position = positions[expression.variable(term)];
      if (position >= 0 && expression.weight(term).signum() == open.get(position).sign()) {
        found.add(position);
      }
    }
    return found;
  }

  private void closeComponents() {
    meter.spend(10L * open.size() * open.size());
    IntStream.range(0, open.size()).forEach(position -> successors[position].set(position));
    Closure.close(successors, position -> true);
    Map<BitSet, List<Integer>> components = new LinkedHashMap<>();
    for (int position = 0; position < open.size(); position++) {
      components.computeIfAbsent(successors[position], key -> new ArrayList<>()).add(position);
    }
    // An earlier component leads to more columns.
    components.entrySet().stream()
        .sorted(Comparator.comparingInt(component -> -component.getKey().cardinality()))
        .forEachOrdered(component -> closeComponent(component.getValue()));
  }

  private void closeComponent(List<Integer> component) {
    Set<Integer> inside = new HashSet<>(component);
    List<Rational> floors = new ArrayList<>();
    Rational gains = Rational.ZERO;
    for (int position : component) {
      Linear own = open.get(position).value();
      floors.add(model.range(own).min());
      Rational gain = Rational.ZERO;
      for (Linear row : supports.get(position)) {
        meter.spend(1500 + 200L * row.size());
        Rational weight = row.weightOf(open.get(position).fluent()).abs();
        Linear rest = row.times(Rational.ONE.dividedBy(weight)).minus(own);
        List<Integer> tails = positive(rest.negate()).stream().filter(inside::contains).toList();
        if (tails.isEmpty()) {
          floors.add(model.range(rest).min().negate().ceil());
        } else {
          Linear offset = rest.plus(open.get(tails.get(0)).value());
          Unsuited.unless(
              offset.variables().noneMatch(column -> inside.contains(positions[column])),
              "fluents without bounds feed each other");
          gain = gain.max(model.range(offset).min().negate().ceil());
        }
      }
      gains = gains.plus(gain);
    }
    Interval below = Interval.atMost(Collections.max(floors).plus(gains));
    for (int position : component) {
      Side side = open.get(position);
      model.narrow(side.fluent(), below.times(Rational.of(side.sign())));
    }
  }
}
