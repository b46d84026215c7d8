package milplan.model.occurrence.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import milplan.analysis.Grids;
import milplan.analysis.MutexGroups;
import milplan.math.Linear;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Effect;

/**
 * Divides an action into variants and cases. It branches on one literal or comparison at a time,
 * until the precondition and the condition of every effect are decided.
 */
public final class Variants {
  /** The most branches for one action. */
  private static final int MOST_BRANCHES = 256;

  private final Action action;
  private final MutexGroups mutexes;
  private final List<Variant> found = new ArrayList<>();
  private int branches;

  /**
   * @param open what is left of the precondition, and then of each effect's condition
   */
  private record Branch(Map<Integer, Boolean> literals, Polyhedron states, List<Condition> open) {}

  private Variants(Action action, MutexGroups mutexes) {
    this.action = action;
    this.mutexes = mutexes;
  }

  /** The variants of an action within these states. */
  public static List<Variant> of(Action action, MutexGroups mutexes, Polyhedron states) {
    Variants variants = new Variants(action, mutexes);
    Map<Integer, Boolean> literals = new TreeMap<>();
    List<Condition> rest = new ArrayList<>();
    Polyhedron required = states;
    for (Condition part : action.precondition().conjuncts()) {
      if (part instanceof Condition.Literal literal) {
        if (!literals
            .merge(literal.fact(), literal.positive(), (old, same) -> old)
            .equals(literal.positive())) {
          return List.of();
        }
      } else if (part instanceof Condition.Comparison comparison) {
        Linear row = row(comparison);
        required = row.range(states.ranges()).isNonNegative() ? required : required.and(row);
      } else {
        rest.add(part);
      }
    }
    List<Condition> open = new ArrayList<>(List.of(Condition.all(rest)));
    action.effects().forEach(effect -> open.add(effect.condition()));
    variants.divide(variants.simplified(literals, required, open));
    return variants.found;
  }

  /** The expression that is at least zero exactly where the comparison holds. */
  public static Linear row(Condition.Comparison comparison) {
    Condition rounded = Grids.overIntegers(comparison.expression(), comparison.strict());
    return rounded instanceof Condition.Comparison weak
        ? weak.expression()
        : Linear.constant(rounded.equals(Condition.TRUE) ? 0 : -1);
  }

  private void divide(Branch branch) {
    if (branch.open.get(0).equals(Condition.FALSE)) {
      return;
    }
    Optional<Condition> leaf =
        leaves(branch.open).stream()
            .filter(Condition.Literal.class::isInstance)
            .findFirst()
            .or(() -> leaves(branch.open.subList(0, 1)).stream().findFirst());
    if (leaf.isPresent()) {
      children(branch, leaf.get()).forEach(this::divide);
      return;
    }
    List<Branch> cases = decided(branch);
    if (cases.stream().map(this::writes).distinct().count() == 1) {
      add(branch, cases);
    } else {
      cases.forEach(part -> add(part, List.of(part)));
    }
  }

  private List<Branch> decided(Branch branch) {
    List<Condition> leaves = leaves(branch.open);
    return leaves.isEmpty()
        ? List.of(branch)
        : children(branch, leaves.get(0)).stream().flatMap(it -> decided(it).stream()).toList();
  }

  private void add(Branch whole, List<Branch> cases) {
    found.add(
        new Variant(
            whole.literals,
            whole.states.rows(),
            writes(cases.get(0)),
            cases.stream().map(this::asCase).toList()));
  }

  private List<Branch> children(Branch branch, Condition leaf) {
    Unsuited.unless(++branches <= MOST_BRANCHES, "an action has too many cases");
    List<Branch> children = new ArrayList<>();
    for (Condition choice : List.of(leaf, leaf.negate())) {
      Map<Integer, Boolean> literals = new TreeMap<>(branch.literals);
      Polyhedron states = branch.states;
      if (choice instanceof Condition.Literal literal) {
        literals.put(literal.fact(), literal.positive());
      } else {
        states = states.and(row((Condition.Comparison) choice));
      }
      if (choice instanceof Condition.Literal || !states.isEmpty()) {
        children.add(simplified(literals, states, branch.open));
      }
    }
    return children;
  }

  private Branch simplified(
      Map<Integer, Boolean> literals, Polyhedron states, List<Condition> open) {
    states.meter().spend(1500L * open.size() + 300L * literals.size());
    UnaryOperator<Condition> decide =
        leaf ->
            isKnown(leaf, literals, states)
                ? Condition.TRUE
                : isKnown(leaf.negate(), literals, states) ? Condition.FALSE : leaf;
    return new Branch(literals, states, open.stream().map(it -> it.mapLeaves(decide)).toList());
  }

  private boolean isKnown(Condition leaf, Map<Integer, Boolean> literals, Polyhedron states) {
    if (!(leaf instanceof Condition.Literal literal)) {
      return states.rows().contains(row((Condition.Comparison) leaf));
    }
    Boolean known = literals.get(literal.fact());
    if (known != null) {
      return known == literal.positive();
    }
    return !literal.positive()
        && literals.entrySet().stream()
            .map(other -> new Condition.Literal(other.getKey(), other.getValue()))
            .anyMatch(other -> mutexes.excludes(other, literal.fact()));
  }

  private static List<Condition> leaves(List<Condition> conditions) {
    List<Condition> leaves = new ArrayList<>();
    conditions.forEach(condition -> condition.forEachLeaf(leaves::add));
    return leaves;
  }

  private List<Effect> firing(Branch branch) {
    List<Effect> effects = action.effects();
    return IntStream.range(0, effects.size())
        .filter(index -> branch.open.get(index + 1).equals(Condition.TRUE))
        .mapToObj(effects::get)
        .toList();
  }

  private Map<Integer, Boolean> writes(Branch branch) {
    Map<Integer, Boolean> writes = new TreeMap<>();
    List<Effect> effects = firing(branch);
    effects.forEach(effect -> effect.deletes().forEach(fact -> writes.put(fact, false)));
    effects.forEach(effect -> effect.adds().forEach(fact -> writes.put(fact, true)));
    branch.literals.forEach(writes::remove);
    return writes;
  }

  private Variant.Case asCase(Branch branch) {
    Map<Integer, Linear> changes = new TreeMap<>();
    Linear cost = Linear.ZERO;
    for (Effect effect : firing(branch)) {
      effect.updates().forEach(it -> changes.merge(it.fluent(), it.change(), Linear::plus));
      cost = cost.plus(effect.cost());
    }
    changes.values().removeIf(Linear::isZero);
    return new Variant.Case(action, branch.states, changes, cost);
  }
}
