package milplan.ground.reach;

import java.util.ArrayList;
import java.util.List;
import milplan.pddl.lifted.Atom;
import milplan.pddl.lifted.Expression;
import milplan.pddl.lifted.Formula;
import milplan.pddl.lifted.Schema;

/** Draws necessary conditions from formulas. Leaving one out costs time, never an instance. */
final class Guards {
  /** A disjunction that would split a precondition into more joins than this is left out. */
  private static final int MOST_ALTERNATIVES = 16;

  private final Cells cells;

  Guards(Cells cells) {
    this.cells = cells;
  }

  /** Static guards that pass wherever the formula has this truth value. */
  List<Guard> staticOnes(Formula formula, boolean truth) {
    List<Guard> guards = new ArrayList<>();
    if (formula instanceof Formula.Junction junction) {
      for (Formula part : junction.all() == truth ? junction.parts() : List.<Formula>of()) {
        guards.addAll(staticOnes(part, truth));
      }
    } else if (!(formula instanceof Formula.Quantified)) {
      for (Guard guard : ofLeaf(formula, truth)) {
        if (!(guard instanceof Guard.Match match) || cells.isStatic(match.atom())) {
          guards.add(guard);
        }
      }
    }
    return guards;
  }

  /** Lists of guards, of which one passes whole wherever the action applies. */
  List<List<Guard>> alternatives(Schema action) {
    if (action.parameters().isEmpty()) {
      return List.of(List.of());
    }
    List<Guard> reads = new ArrayList<>();
    for (Expression result : action.plainResults()) {
      for (Atom fluent : result.fluents()) {
        reads.add(new Guard.Match(fluent));
      }
    }
    List<List<Guard>> alternatives = alternatives(action.precondition());
    for (List<Guard> alternative : alternatives) {
      alternative.addAll(reads);
    }
    return alternatives;
  }

  private List<List<Guard>> alternatives(Formula formula) {
    if (formula instanceof Formula.Quantified quantified) {
      if (quantified.all()) {
        return only(new ArrayList<>());
      }
      List<List<Guard>> inner = alternatives(quantified.body());
      // The join leaves quantified variables open, which a match can bear and a test cannot.
      inner.forEach(guards -> guards.removeIf(Guard.Test.class::isInstance));
      return inner;
    }
    if (!(formula instanceof Formula.Junction junction)) {
      return only(ofLeaf(formula, true));
    }
    List<List<Guard>> result = junction.all() ? only(new ArrayList<>()) : new ArrayList<>();
    for (Formula part : junction.parts()) {
      List<List<Guard>> more = alternatives(part);
      if (junction.all()) {
        result = result.size() * more.size() > MOST_ALTERNATIVES ? result : product(result, more);
      } else if (result.size() + more.size() > MOST_ALTERNATIVES
          || more.stream().anyMatch(List::isEmpty)) {
        return only(new ArrayList<>());
      } else {
        result.addAll(more);
      }
    }
    return result;
  }

  private static List<List<Guard>> only(List<Guard> guards) {
    return new ArrayList<>(List.of(guards));
  }

  /** Reuses the lists on the left. */
  private static List<List<Guard>> product(List<List<Guard>> left, List<List<Guard>> right) {
    List<List<Guard>> product = new ArrayList<>();
    for (List<Guard> first : left) {
      for (List<Guard> second : right) {
        List<Guard> both = right.size() == 1 ? first : new ArrayList<>(first);
        both.addAll(second);
        product.add(both);
      }
    }
    return product;
  }

  private List<Guard> ofLeaf(Formula leaf, boolean truth) {
    List<Guard> guards = new ArrayList<>();
    boolean testable = true;
    if (leaf instanceof Formula.Holds holds) {
      testable = holds.positive() != truth && cells.isStatic(holds.fact());
      if (holds.positive() == truth) {
        guards.add(new Guard.Match(holds.fact()));
      }
    }
    for (Atom fluent : leaf.fluents()) {
      testable &= cells.isStatic(fluent);
      if (truth) {
        guards.add(new Guard.Match(fluent));
      }
    }
    if (testable) {
      guards.add(new Guard.Test(leaf, truth));
    }
    return guards;
  }
}
