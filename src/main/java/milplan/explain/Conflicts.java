package milplan.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import milplan.explain.trace.NumericGap;
import milplan.explain.trace.Phrases;
import milplan.explain.trace.Reachability;
import milplan.explain.trace.Requirement;
import milplan.ground.FullGrounding;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.pddl.Source;
import milplan.pddl.lifted.Expression;
import milplan.pddl.lifted.Formula;

/** Finds few requirements that never hold together, although each may hold as far as is known. */
final class Conflicts {
  private static final int MOST_NAMED = 4;

  /**
   * Requirements that hold together in no reachable state.
   *
   * @param method what proved that
   */
  record Conflict(List<Requirement> parts, String method) {
    /** The first few by name. */
    String names() {
      List<String> names =
          new ArrayList<>(parts.stream().limit(MOST_NAMED).map(Requirement::toString).toList());
      if (parts.size() > MOST_NAMED) {
        names.set(MOST_NAMED - 1, (parts.size() - MOST_NAMED + 1) + " more conditions");
      }
      return Phrases.list(names);
    }

    String reason() {
      return parts.size() == 1
          ? "no plan reaches the goal " + names()
          : "no plan reaches the goals " + names() + " together";
    }

    /** {@code SUBJECT needs PARTS, VERDICT (PLACE)}. */
    String sentence(String subject, String verdict) {
      Source file = parts.get(0).place().source();
      return subject
          + " needs "
          + names()
          + ", "
          + verdict
          + Phrases.at(
              parts.stream()
                  .limit(MOST_NAMED)
                  .map(Requirement::place)
                  .filter(place -> place.source().equals(file))
                  .toList());
    }

    String never() {
      return parts.size() == 1 ? "which never holds" : "which never hold together";
    }
  }

  private final Reachability reachability;
  private final BoundedProver prover;

  Conflicts(Reachability reachability, BoundedProver prover) {
    this.reachability = reachability;
    this.prover = prover;
  }

  /** The requirements as a conflict, if the budget suffices to prove one. */
  Optional<Conflict> prove(List<Requirement> parts) {
    return prover
        .reach(reachability.grounding(), reachability.task(), parts)
        .verdict()
        .map(verdict -> new Conflict(parts, verdict.method()));
  }

  /** Few of the parts that are proved to conflict too. */
  Conflict shrink(Conflict whole) {
    Refuted<Requirement> few =
        new Refuted<>(whole.parts, whole.method)
            .shrink(
                prover,
                parts -> parts.isEmpty() ? Optional.empty() : prove(parts).map(Conflict::method));
    return new Conflict(few.parts(), few.method());
  }

  /** What the subject needs in vain, with how near a single comparison comes. */
  String claim(String subject, Conflict conflict) {
    Optional<String> nearest =
        conflict.parts.size() == 1 ? nearest(conflict.parts.get(0)) : Optional.empty();
    return conflict.sentence(subject, nearest.map(it -> "but " + it).orElse(conflict.never()));
  }

  /** A proved bound on the changing side of a comparison with a constant, if that rules it out. */
  private Optional<String> nearest(Requirement requirement) {
    if (!(requirement.formula() instanceof Formula.Compare compare)) {
      return Optional.empty();
    }
    FullGrounding grounding = reachability.grounding();
    boolean leftChanges = requirement.value(compare.right(), grounding).isConstant();
    Expression changing = leftChanges ? compare.left() : compare.right();
    Linear value = requirement.value(changing, grounding);
    Linear threshold = requirement.value(leftChanges ? compare.right() : compare.left(), grounding);
    if (!threshold.isConstant() || !grounding.isLinear(value)) {
      return Optional.empty();
    }
    int direction =
        threshold.constant().isBelow(value.evaluate(grounding.task().initial()::value)) ? -1 : 1;
    Rational sign = Rational.of(-direction);
    return prover
        .minimize(grounding, reachability.task(), List.of(), value.times(sign))
        .lowerBound()
        .filter(bound -> !bound.isBelow(threshold.constant().times(sign)))
        .map(
            bound ->
                NumericGap.bound(
                    requirement.printer().show(changing), direction, bound.times(sign)));
  }
}
