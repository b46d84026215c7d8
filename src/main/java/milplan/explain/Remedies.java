package milplan.explain;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import milplan.explain.HelpfulDirections.Direction;
import milplan.explain.trace.Phrases;
import milplan.ground.Grounder;
import milplan.limit.Deadline;
import milplan.math.Rational;
import milplan.pddl.LiftedTask;
import milplan.pddl.lifted.GroundAtom;
import milplan.pddl.lifted.Printer;
import milplan.pddl.lifted.Symbol;
import milplan.task.GroundTask;
import milplan.validate.Step;
import milplan.validate.Validator;
import milplan.validate.Verdict;

/**
 * Looks for numbers in {@code :init} whose change gives a task a plan. It moves all values of one
 * function by one amount, finds a small amount by bisection, and puts back the values that the plan
 * does not need. Nothing assumes that more is better: each claim rests on a replayed plan, or on a
 * proof, for exactly the values that it names.
 */
final class Remedies {
  /** In units of work: for all functions together, and for one. */
  private static final double BUDGET = 1.2;

  private static final double BUDGET_PER_FUNCTION = 0.5;

  /** The first try moves the values by this many times the largest number in {@code :init}. */
  private static final int FIRST_TRY = 4;

  private static final int MOST_NAMED = 2;
  private static final int MOST_DECIMALS = 6;

  /**
   * A change, and a plan that it makes valid.
   *
   * @param clause such as {@code (limit) is 22 instead of 11; at 21 it cannot}
   * @param summary such as {@code a higher (limit)}
   */
  record Remedy(String clause, String summary, List<Step> plan, boolean single) {}

  private final LiftedTask task;
  private final BoundedProver prover;
  private final Deadline deadline;
  private final Direction direction;
  private final List<GroundAtom> atoms;

  /** Amounts are multiples of this: the last decimal place that the function's values use. */
  private final Rational unit;

  private Remedies(LiftedTask task, Direction direction, BoundedProver prover, Deadline deadline) {
    this.task = task;
    this.prover = prover;
    this.deadline = deadline;
    this.direction = direction;
    // A count that starts at 0 is no number that the modeller has chosen.
    atoms =
        task.values().keySet().stream()
            .filter(atom -> atom.symbol().id() == direction.function().id())
            .filter(atom -> (direction.sign() > 0 && !direction.changes()) || !start(atom).isZero())
            .toList();
    int decimals =
        atoms.stream()
            .mapToInt(
                it -> start(it).toDecimal(RoundingMode.HALF_EVEN).stripTrailingZeros().scale())
            .reduce(0, Math::max);
    unit = Rational.of(BigDecimal.ONE.movePointLeft(Math.min(decimals, MOST_DECIMALS)));
  }

  /**
   * At most so many, those of a single number first.
   *
   * @param task it has no plan
   */
  static List<Remedy> find(
      LiftedTask task,
      Predicate<Symbol> suspect,
      int most,
      BoundedProver prover,
      Deadline deadline) {
    List<Remedy> found = new ArrayList<>();
    BoundedProver all = prover.another(BUDGET);
    try {
      for (Direction direction : HelpfulDirections.of(task)) {
        if (suspect.test(direction.function()) && !all.isSpent() && found.size() < most) {
          new Remedies(task, direction, all.part(BUDGET_PER_FUNCTION), deadline)
              .search()
              .ifPresent(found::add);
        }
      }
    } catch (Deadline.Reached late) {
      // Those found so far stand, and so does the rest of the explanation.
    }
    return found.stream().sorted(Comparator.comparing(it -> !it.single)).toList();
  }

  /** One sentence for each. */
  static List<String> sentences(String subject, List<Remedy> remedies) {
    List<String> lines = new ArrayList<>();
    for (Remedy remedy : remedies) {
      lines.add((lines.isEmpty() ? subject + " can be reached if " : "or if ") + remedy.clause);
    }
    return lines;
  }

  private Optional<Remedy> search() {
    Rational largest =
        task.values().values().stream().map(Rational::abs).reduce(Rational.ONE, Rational::max);
    Rational enough = largest.times(FIRST_TRY).ceil();
    Optional<List<Step>> first = atoms.isEmpty() ? Optional.empty() : plan(enough);
    if (first.isEmpty()) {
      return Optional.empty();
    }
    List<Step> plan = first.get();
    enough = least(plan, Rational.ZERO, enough);
    Rational failed = Rational.ZERO;
    // The plan at hand often needs no more than any other, so every other try is just below it.
    for (int tries = 0; enough.minus(failed).isAbove(unit) && !prover.isSpent(); tries++) {
      Rational amount = tries % 3 == 0 ? enough.minus(unit) : between(failed, enough);
      Optional<List<Step>> better = plan(amount);
      if (better.isPresent()) {
        plan = better.get();
        enough = least(plan, failed, amount);
      } else {
        failed = amount;
      }
    }
    return describe(plan, enough);
  }

  /** A small amount, above the first and at most the second, at which the plan is still valid. */
  private Rational least(List<Step> plan, Rational tooSmall, Rational enough) {
    Rational low = tooSmall;
    Rational high = enough;
    while (high.minus(low).isAbove(unit)) {
      Rational middle = between(low, high);
      if (isValid(plan, atoms, middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  private Rational between(Rational low, Rational high) {
    return low.plus(high).dividedBy(unit.times(2)).floor().times(unit);
  }

  private Optional<Remedy> describe(List<Step> plan, Rational amount) {
    if (!isValid(plan, atoms, amount)) {
      return Optional.empty();
    }
    List<GroundAtom> few =
        prover
            .another(BUDGET)
            .fewest(atoms, some -> !some.isEmpty() && isValid(plan, some, amount));
    String way = direction.sign() > 0 ? "higher" : "lower";
    if (few.size() > MOST_NAMED) {
      String all = Phrases.pattern(direction.function());
      String clause = "every " + all + " is " + Printer.number(amount) + " " + way;
      return Optional.of(new Remedy(clause, "a " + way + " " + all, plan, false))
          .filter(unused -> direction.sign() > 0);
    }
    // A demand of 0 drops the demand, which says nothing about its size.
    if (direction.sign() < 0 && few.stream().anyMatch(atom -> moved(atom, amount).isZero())) {
      return Optional.empty();
    }
    String clause = Phrases.list(few.stream().map(atom -> instead(atom, amount)).toList());
    Rational less = amount.minus(unit);
    if (few.size() == 1 && less.signum() > 0 && isRefuted(few, less)) {
      clause += "; " + Printer.number(moved(few.get(0), less)) + " would not do";
    }
    String names = Phrases.list(few.stream().map(task::show).toList());
    return Optional.of(new Remedy(clause, "a " + way + " " + names, plan, few.size() == 1));
  }

  private String instead(GroundAtom atom, Rational amount) {
    return task.show(atom)
        + " is "
        + Printer.number(moved(atom, amount))
        + " instead of "
        + Printer.number(start(atom));
  }

  private Optional<List<Step>> plan(Rational amount) {
    return ground(atoms, amount)
        .flatMap(prover::findPlan)
        .map(
            plan ->
                plan.actions().stream()
                    .filter(action -> !action.name().isHelper())
                    .map(action -> new Step(action.name().symbol(), action.name().arguments()))
                    .toList());
  }

  private boolean isRefuted(List<GroundAtom> some, Rational amount) {
    return ground(some, amount).flatMap(it -> prover.reach(it).verdict()).isPresent();
  }

  private Optional<GroundTask> ground(List<GroundAtom> some, Rational amount) {
    return prover.affordsGrounding()
        ? Optional.of(Grounder.groundWithWarnings(variant(some, amount), deadline).task())
        : Optional.empty();
  }

  private boolean isValid(List<Step> plan, List<GroundAtom> some, Rational amount) {
    return new Validator(variant(some, amount)).validate(plan, deadline, world -> {})
        instanceof Verdict.Valid;
  }

  private LiftedTask variant(List<GroundAtom> some, Rational amount) {
    Map<GroundAtom, Rational> values = new LinkedHashMap<>();
    some.forEach(atom -> values.put(atom, moved(atom, amount)));
    return Loosening.startingWith(task, List.of(), values);
  }

  /** No positive value becomes negative, so no duration turns a clock back. */
  private Rational moved(GroundAtom atom, Rational amount) {
    Rational value = start(atom).plus(amount.times(direction.sign()));
    return start(atom).signum() > 0 ? value.max(Rational.ZERO) : value;
  }

  private Rational start(GroundAtom atom) {
    return Objects.requireNonNull(task.values().get(atom));
  }
}
