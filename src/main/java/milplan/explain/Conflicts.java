package milplan.explain;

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
import milplan.pddl.lifted.Printer;

/** Finds few requirements that never hold together, although each may hold as far as is known. */
final class Conflicts {
  /** For trying each part of a conflict alone, in units of work. */
  private static final double SINGLES_BUDGET = 0.6;

  /** For finding how near a comparison comes. */
  private static final double NEAREST_BUDGET = 0.3;

  /**
   * Requirements that hold together in no reachable state.
   *
   * @param method what proved that
   */
  record Conflict(List<Requirement> parts, String method) {
    /** The first few by name. */
    String names() {
      return Phrases.few(parts.stream().map(Requirement::toString).toList(), "more conditions");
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
                  .limit(Phrases.MOST_NAMED)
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
    return prove(parts, prover);
  }

  private Optional<Conflict> prove(List<Requirement> parts, BoundedProver by) {
    return by.reach(reachability.grounding(), reachability.task(), parts)
        .verdict()
        .map(verdict -> new Conflict(parts, verdict.method()));
  }

  /** Few of the parts that are proved to conflict too. Each is tried alone first. */
  Conflict shrink(Conflict whole) {
    BoundedProver singles = prover.another(SINGLES_BUDGET);
    for (Requirement part : whole.parts.size() > 2 ? whole.parts : List.<Requirement>of()) {
      Optional<Conflict> alone = prove(List.of(part), singles);
      if (alone.isPresent()) {
        return alone.get();
      }
    }
    Refuted<Requirement> few =
        new Refuted<>(whole.parts, whole.method)
            .shrink(
                prover,
                parts -> parts.isEmpty() ? Optional.empty() : prove(parts).map(Conflict::method));
    return new Conflict(few.parts(), few.method());
  }

  /** What the subject needs in vain, with how near a single comparison comes. */
  List<String> claim(String subject, Conflict conflict) {
    return (conflict.parts.size() == 1
                && conflict.parts.get(0).formula() instanceof Formula.Compare compare
            ? nearest(subject, conflict, compare)
            : Optional.<List<String>>empty())
        .orElseGet(() -> List.of(conflict.sentence(subject, conflict.never())));
  }

  /** A proved bound on the changing side of a comparison with a constant, if that rules it out. */
  private Optional<List<String>> nearest(
      String subject, Conflict conflict, Formula.Compare compare) {
    Requirement requirement = conflict.parts.get(0);
    FullGrounding grounding = reachability.grounding();
    boolean leftChanges = requirement.value(compare.right(), grounding).isConstant();
    Expression changing = leftChanges ? compare.left() : compare.right();
    Linear value = requirement.value(changing, grounding);
    Linear threshold = requirement.value(leftChanges ? compare.right() : compare.left(), grounding);
    if (!threshold.isConstant() || !grounding.isLinear(value)) {
      return Optional.empty();
    }
    Rational start = value.evaluate(grounding.task().initial()::value);
    Rational wanted = threshold.constant();
    int direction = wanted.isBelow(start) ? -1 : 1;
    Rational sign = Rational.of(-direction);
    String name = requirement.printer().show(changing);
    return prover
        .another(NEAREST_BUDGET)
        .minimize(grounding, reachability.task(), List.of(), value.times(sign))
        .lowerBound()
        .filter(bound -> !bound.isBelow(wanted.times(sign)))
        .map(bound -> bound.times(sign))
        .map(
            end -> {
              String claim =
                  conflict.sentence(subject, "but " + NumericGap.bound(name, direction, end));
              return start.isZero()
                      || end.equals(start)
                      || end.equals(wanted)
                      || !hasStart(requirement, changing)
                  ? List.of(claim)
                  : List.of(claim, progress(name, start, end, wanted));
            });
  }

  private boolean hasStart(Requirement requirement, Expression expression) {
    FullGrounding grounding = reachability.grounding();
    return Requirement.valuesIn(expression).stream()
        .allMatch(it -> requirement.with(it).in(grounding).holds(grounding.task().initial()));
  }

  private static String progress(String name, Rational start, Rational end, Rational wanted) {
    return name
        + " starts at "
        + Printer.number(start)
        + (end.isAbove(start) ? ", so it gains at most " : ", so it loses at most ")
        + Printer.number(end.minus(start).abs())
        + " of the "
        + Printer.number(wanted.minus(start).abs())
        + " needed";
  }
}
