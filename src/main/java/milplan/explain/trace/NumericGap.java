package milplan.explain.trace;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.pddl.LiftedTask;
import milplan.pddl.lifted.Assignment;
import milplan.pddl.lifted.Atom;
import milplan.pddl.lifted.Expression;
import milplan.pddl.lifted.Formula;
import milplan.pddl.lifted.GroundAtom;
import milplan.pddl.lifted.Printer;
import milplan.pddl.lifted.Symbol;

/** How near a comparison comes that never holds, and which fluents would have to move which way. */
public final class NumericGap {
  private final LiftedTask task;
  private final Reachability reachability;
  private final Requirement requirement;

  /** How far the two sides stay apart; 0 where that is not known. */
  private final Rational gap;

  private final Set<String> limits = new LinkedHashSet<>();
  private final Set<Target> moves = new LinkedHashSet<>();

  NumericGap(
      LiftedTask task,
      Reachability reachability,
      Requirement requirement,
      Formula.Compare compare) {
    this.task = task;
    this.reachability = reachability;
    this.requirement = requirement;
    Interval excess = reachability.range(value(compare.left()).minus(value(compare.right())));
    int direction =
        fallsShort(excess, compare, 1) ? 1 : fallsShort(excess.negate(), compare, -1) ? -1 : 0;
    gap = direction == 0 ? Rational.ZERO : (direction > 0 ? excess.max() : excess.min()).abs();
    follow(compare.left(), direction);
    follow(compare.right(), -direction);
  }

  /** Whether left − right, times the sign, would have to go above its range. */
  private static boolean fallsShort(Interval signed, Formula.Compare compare, int sign) {
    return signed.isNonPositive()
        && (signed.max().signum() < 0 || compare.relation().accepts(sign) == compare.positive());
  }

  /** Clauses such as {@code (pressure) is never above 8}. */
  List<String> limits() {
    return List.copyOf(limits);
  }

  Set<Target> moves() {
    return moves;
  }

  /** The direction is the sign of the move that the expression needs, or 0 if that is not known. */
  private void follow(Expression expression, int direction) {
    if (expression instanceof Expression.Read read) {
      describe(read, direction);
    } else if (expression instanceof Expression.Operation operation) {
      for (int index = 0; index < operation.operands().size(); index++) {
        follow(operation.operands().get(index), direction * influence(operation, index));
      }
    }
  }

  private int influence(Expression.Operation operation, int index) {
    return switch (operation.operator()) {
      case PLUS, MIN, MAX -> 1;
      case ABS -> sign(operation.operands().get(0));
      case MINUS -> index > 0 || operation.isNegation() ? -1 : 1;
      case TIMES -> signOfOthers(operation, index);
      case DIVIDE -> index == 0 ? signOfOthers(operation, index) : 0;
    };
  }

  private int signOfOthers(Expression.Operation operation, int index) {
    int sign = 1;
    for (int other = 0; other < operation.operands().size(); other++) {
      if (other != index) {
        sign *= sign(operation.operands().get(other));
      }
    }
    return sign;
  }

  private int sign(Expression expression) {
    Interval range = reachability.range(value(expression));
    return range.isNonNegative() ? 1 : range.isNonPositive() ? -1 : 0;
  }

  private void describe(Expression.Read read, int direction) {
    GroundAtom fluent = requirement.ground(read.fluent());
    String name = task.show(fluent);
    Interval range = reachability.range(value(read));
    Rational end = direction > 0 ? range.upper() : range.lower();
    Rational start = task.values().get(fluent);
    if (range.isPoint()) {
      limits.add(name + " is always " + Printer.number(range.min()));
    } else if (direction != 0 && end != null) {
      limits.add(bound(name, direction, end));
    } else if (direction == 0 && start != null) {
      reachability
          .step(value(read))
          .ifPresent(
              step ->
                  limits.add(
                      name
                          + " starts at "
                          + Printer.number(start)
                          + " and changes only by multiples of "
                          + Printer.number(step)));
    }
    if (direction > 0 && end != null && pairsObjects()) {
      greatestPeer(fluent.symbol(), end).ifPresent(limits::add);
    }
    if (direction != 0 && end != null) {
      moves.add(Target.toward(direction, fluent));
    }
  }

  /** Whether it compares one object with another, such as a box with a van. */
  private boolean pairsObjects() {
    return requirement.formula().fluents().stream()
            .map(Atom::arguments)
            .filter(arguments -> !arguments.isEmpty())
            .distinct()
            .count()
        > 1;
  }

  /** That no other object has a limit high enough either, if that seems so. */
  private Optional<String> greatestPeer(Symbol function, Rational own) {
    boolean assigned =
        task.actions().stream()
            .flatMap(action -> action.effects().stream())
            .flatMap(rule -> rule.assignments().stream())
            .anyMatch(
                it -> it.kind() == Assignment.Kind.ASSIGN && it.fluent().symbol().equals(function));
    List<Interval> peers =
        task.values().keySet().stream()
            .filter(atom -> !assigned && atom.symbol().id() == function.id())
            .map(atom -> reachability.range(Target.lifted(task, function, atom.objects())))
            .toList();
    return peers.stream()
        .reduce(Interval::hull)
        .map(Interval::upper)
        .filter(greatest -> peers.size() > 1 && greatest.minus(own).isBelow(gap))
        .map(
            greatest ->
                "no " + Phrases.pattern(function) + " is above " + Printer.number(greatest));
  }

  public static String bound(String name, int direction, Rational end) {
    return name + " is never " + (direction > 0 ? "above " : "below ") + Printer.number(end);
  }

  private Linear value(Expression expression) {
    return requirement.value(expression, reachability.grounding());
  }
}
