package milplan.pddl.lifted;

import java.util.ArrayList;
import java.util.List;
import milplan.pddl.Place;

/** A condition in negation normal form: only its leaves can be negated. */
public sealed interface Formula {
  Place place();

  /** A fact is true, or false. */
  record Holds(Atom fact, boolean positive) implements Formula {
    @Override
    public Place place() {
      return fact.place();
    }
  }

  /** Two terms are the same object, or different ones. */
  record Same(Term left, Term right, boolean positive, Place place) implements Formula {}

  /** Both sides have a value, and the relation between them holds, or fails. */
  record Compare(
      Relation relation, Expression left, Expression right, boolean positive, Place place)
      implements Formula {}

  /** All parts hold, or at least one. */
  record Junction(boolean all, List<Formula> parts, Place place) implements Formula {}

  /** The body holds for all objects, or for at least one choice of them. */
  record Quantified(boolean all, List<Term.Variable> variables, Formula body, Place place)
      implements Formula {}

  /** The five comparisons. */
  enum Relation {
    BELOW("<"),
    AT_MOST("<="),
    EQUAL("="),
    AT_LEAST(">="),
    ABOVE(">");

    private final String sign;

    Relation(String sign) {
      this.sign = sign;
    }

    /** Whether it holds where left − right has this sign. */
    public boolean accepts(int signum) {
      return switch (this) {
        case BELOW -> signum < 0;
        case AT_MOST -> signum <= 0;
        case EQUAL -> signum == 0;
        case AT_LEAST -> signum >= 0;
        case ABOVE -> signum > 0;
      };
    }

    @Override
    public String toString() {
      return sign;
    }
  }

  static Formula truth(Place place) {
    return new Junction(true, List.of(), place);
  }

  /** A junction with the parts of its own kind spliced in. */
  static Formula junction(boolean all, List<Formula> parts, Place place) {
    List<Formula> flat = new ArrayList<>(parts.size());
    for (Formula part : parts) {
      if (part instanceof Junction inner && inner.all == all) {
        flat.addAll(inner.parts);
      } else {
        flat.add(part);
      }
    }
    return flat.size() == 1 ? flat.get(0) : new Junction(all, flat, place);
  }

  default boolean isTruth() {
    return this instanceof Junction junction && junction.all && junction.parts.isEmpty();
  }

  /** Every fluent that a comparison in it reads. */
  default List<Atom> fluents() {
    List<Atom> fluents = new ArrayList<>();
    if (this instanceof Compare compare) {
      fluents.addAll(compare.left.fluents());
      fluents.addAll(compare.right.fluents());
    } else if (this instanceof Junction junction) {
      for (Formula part : junction.parts) {
        fluents.addAll(part.fluents());
      }
    } else if (this instanceof Quantified quantified) {
      return quantified.body.fluents();
    }
    return fluents;
  }
}
