package milplan.task;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import milplan.math.Linear;
import milplan.math.Rational;

/**
 * A ground formula in negation normal form. Build compound ones with {@link #all} and {@link #any}.
 */
// All and Any are only made here, so this interface is always initialized before them.
@SuppressWarnings("ClassInitializationDeadlock")
public sealed interface Condition {
  Condition TRUE = new All(List.of());
  Condition FALSE = new Any(List.of());

  /** The fact has this truth value. */
  record Literal(int fact, boolean positive) implements Condition {
    @Override
    public Literal negate() {
      return new Literal(fact, !positive);
    }
  }

  /** {@code expression ≥ 0}, or {@code > 0} if strict. An equality is two of these. */
  record Comparison(Linear expression, boolean strict) implements Condition {
    public boolean accepts(Rational value) {
      return value.signum() >= (strict ? 1 : 0);
    }
  }

  /** A conjunction. */
  record All(List<Condition> parts) implements Condition {}

  /** A disjunction. */
  record Any(List<Condition> parts) implements Condition {}

  /** A comparison, or TRUE or FALSE where the expression is constant. */
  static Condition compare(Linear expression, boolean strict) {
    Comparison comparison = new Comparison(expression, strict);
    if (expression.isConstant()) {
      return comparison.accepts(expression.constant()) ? TRUE : FALSE;
    }
    return comparison;
  }

  /** The conjunction, flattened and without repeats or constants. */
  static Condition all(Collection<? extends Condition> parts) {
    Set<Condition> flat = new LinkedHashSet<>();
    parts.forEach(part -> flat.addAll(part.conjuncts()));
    if (flat.contains(FALSE)) {
      return FALSE;
    }
    return flat.size() == 1 ? flat.iterator().next() : new All(List.copyOf(flat));
  }

  /** The disjunction, flattened and without repeats or constants. */
  static Condition any(Collection<? extends Condition> parts) {
    Set<Condition> flat = new LinkedHashSet<>();
    parts.forEach(part -> flat.addAll(part instanceof Any any ? any.parts : List.of(part)));
    if (flat.contains(TRUE)) {
      return TRUE;
    }
    return flat.size() == 1 ? flat.iterator().next() : new Any(List.copyOf(flat));
  }

  /** The parts that must all hold: none for TRUE, the formula itself unless it is a conjunction. */
  default List<Condition> conjuncts() {
    return this instanceof All all ? all.parts : List.of(this);
  }

  default boolean holds(State state) {
    if (this instanceof Literal literal) {
      return state.isTrue(literal.fact) == literal.positive;
    }
    if (this instanceof Comparison comparison) {
      return comparison.accepts(comparison.expression.evaluate(state::value));
    }
    boolean conjunction = this instanceof All;
    for (Condition part : this instanceof Any any ? any.parts : conjuncts()) {
      if (part.holds(state) != conjunction) {
        return !conjunction;
      }
    }
    return conjunction;
  }

  default Condition negate() {
    if (this instanceof Comparison comparison) {
      return new Comparison(comparison.expression.negate(), !comparison.strict);
    }
    return this instanceof Any any
        ? all(any.parts.stream().map(Condition::negate).toList())
        : any(conjuncts().stream().map(Condition::negate).toList());
  }

  /** Visits every literal and comparison, however deep. */
  default void forEachLeaf(Consumer<Condition> visitor) {
    if (this instanceof Literal || this instanceof Comparison) {
      visitor.accept(this);
      return;
    }
    for (Condition part : this instanceof Any any ? any.parts : conjuncts()) {
      part.forEachLeaf(visitor);
    }
  }

  /** The formula with every literal and comparison replaced, simplified. */
  default Condition mapLeaves(UnaryOperator<Condition> replacement) {
    if (this instanceof Literal || this instanceof Comparison) {
      return replacement.apply(this);
    }
    List<Condition> mapped = new ArrayList<>();
    for (Condition part : this instanceof Any any ? any.parts : conjuncts()) {
      mapped.add(part.mapLeaves(replacement));
    }
    return this instanceof Any ? any(mapped) : all(mapped);
  }
}
