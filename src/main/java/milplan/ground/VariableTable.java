package milplan.ground;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import milplan.ground.piecewise.Fluents;
import milplan.ground.piecewise.PiecewiseTerms;
import milplan.ground.reach.Cell;
import milplan.ground.reach.Cells;
import milplan.limit.Deadline;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.pddl.LiftedTask;
import milplan.pddl.lifted.GroundAtom;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Fluent;
import milplan.task.Name;
import milplan.task.Product;
import milplan.task.State;
import milplan.task.Task;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the atoms that change; every other atom is a constant. A fluent that starts without a
 * value starts at 0 here, and a fact named {@code defined:FUNCTION} says when it has got one.
 */
final class VariableTable implements Fluents {
  private final LiftedTask task;
  private final Map<Cell, Integer> factIds = new HashMap<>();

  /** Each fact's negative literal, then its positive one, shared by all conditions. */
  private final List<Condition> literals = new ArrayList<>();

  private final Map<Cell, Integer> fluentIds = new HashMap<>();
  private final List<Name> facts = new ArrayList<>();
  private final List<Fluent> fluents = new ArrayList<>();
  private final List<Interval> ranges = new ArrayList<>();
  private final List<Interval> totalRanges = new ArrayList<>();
  private final List<Rational> starts = new ArrayList<>();
  private final BitSet initiallyTrue = new BitSet();
  private final BitSet definedFacts = new BitSet();

  /** By name, the fluents that count what the metric reads and no function of the user's holds. */
  private final Map<Name, Integer> counters = new HashMap<>();

  private final Map<List<Object>, Integer> productIds = new HashMap<>();
  private final Map<Integer, Product> products = new LinkedHashMap<>();

  private final PiecewiseTerms terms;

  VariableTable(LiftedTask task, Cells cells, Deadline deadline) {
    this.task = task;
    this.terms = new PiecewiseTerms(this, deadline);
    List<Cell> changing = new ArrayList<>();
    for (Cell cell : cells.all()) {
      if (cell.flips() || varies(cell.range())) {
        changing.add(cell);
      }
    }
    changing.sort(Comparator.comparing(Cell::atom));
    for (Cell cell : changing) {
      deadline.check();
      number(cell);
    }
  }

  private static boolean varies(@Nullable Interval range) {
    return range != null && !range.isPoint();
  }

  private void number(Cell cell) {
    Name name = name(task, cell.atom());
    Interval range = cell.range();
    if (cell.flips()) {
      initiallyTrue.set(facts.size(), cell.holdsInitially());
      definedFacts.set(facts.size(), range != null);
      factIds.put(cell, facts.size());
      literals.add(new Condition.Literal(facts.size(), false));
      literals.add(new Condition.Literal(facts.size(), true));
      facts.add(range == null ? name : new Name("defined:" + name.symbol(), name.arguments()));
    }
    if (range != null && varies(range)) {
      fluentIds.put(cell, add(name, range, task.values().getOrDefault(cell.atom(), Rational.ZERO)));
    }
  }

  static Name name(LiftedTask task, GroundAtom atom) {
    return new Name(atom.symbol().name(), task.namesOf(atom.objects()));
  }

  /** The fact that says whether the atom holds; null where that never changes. */
  @Nullable Integer fact(@Nullable Cell cell) {
    return factIds.get(cell);
  }

  /** Null where the fluent has at most one value. */
  @Nullable Integer fluent(@Nullable Cell cell) {
    return fluentIds.get(cell);
  }

  /** That the fact is true or the fluent has a value; or the opposite. */
  Condition holds(@Nullable Cell cell, boolean positive) {
    Integer fact = fact(cell);
    if (fact != null) {
      return literals.get(2 * fact + (positive ? 1 : 0));
    }
    return (cell != null && cell.holdsInitially()) == positive ? Condition.TRUE : Condition.FALSE;
  }

  /** From now on, the derived fact is read as this condition. */
  void replace(int fact, Condition meaning) {
    literals.set(2 * fact, meaning.negate());
    literals.set(2 * fact + 1, meaning);
  }

  /** A helper fluent that starts at 0 and only rises; it is made when first asked for. */
  int counter(Name name) {
    return counters.computeIfAbsent(
        name, fresh -> add(fresh, Interval.NON_NEGATIVE, Rational.ZERO));
  }

  /** Null if nothing has asked for it. */
  @Nullable Integer findCounter(Name name) {
    return counters.get(name);
  }

  /** The derived fluent for a product or quotient; it is made when first asked for. */
  int product(Linear left, Linear right, boolean divides) {
    Integer known = productIds.get(List.of(left, right, divides));
    if (known != null) {
      return known;
    }
    Product product = new Product(fluents.size(), left, right, divides);
    productIds.put(List.of(left, right, divides), product.fluent());
    if (!divides) {
      productIds.put(List.of(right, left, false), product.fluent());
    }
    products.put(product.fluent(), product);
    add(Name.helper("product-" + products.size()), product.range(this::range), Rational.ZERO);
    totalRanges.set(product.fluent(), product.range(totalRanges::get));
    return product.fluent();
  }

  @Override
  public int add(Name name, Interval range, Rational start) {
    fluents.add(new Fluent(name, false));
    ranges.add(range);
    totalRanges.add(range.hull(Interval.point(start)));
    starts.add(start);
    return fluents.size() - 1;
  }

  /** A count of violations also changes at the end of the plan. */
  @Override
  public boolean isBasic(int fluent) {
    Name name = fluents.get(fluent).name();
    return !products.containsKey(fluent)
        && (!counters.containsKey(name) || name.equals(Linearizer.STEPS));
  }

  PiecewiseTerms terms() {
    return terms;
  }

  /** The derived fluents, in the order in which they were made. */
  Map<Integer, Product> products() {
    return products;
  }

  /** The comparison with 0, or a constant where the ranges decide it. */
  Condition sign(Linear expression, boolean strict) {
    return terms.isLinear(expression)
        ? PiecewiseTerms.decide(expression, strict, expression.range(this::range))
        : terms.sign(expression, strict);
  }

  List<Interval> totalRanges() {
    return totalRanges;
  }

  @Override
  public Interval totalRange(int fluent) {
    return totalRanges.get(fluent);
  }

  /** The fluent's values in the states where it has one. */
  Interval range(int fluent) {
    return ranges.get(fluent);
  }

  @Override
  public Rational start(int fluent) {
    return starts.get(fluent);
  }

  BitSet definedFacts() {
    return definedFacts;
  }

  Task task(List<Action> actions, Condition goal, Rational initialCost) {
    return new Task(facts, fluents, actions, State.of(initiallyTrue, starts), goal, initialCost);
  }
}
