package milplan.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import milplan.pddl.LiftedTask;
import milplan.pddl.lifted.Assignment;
import milplan.pddl.lifted.Expression;
import milplan.pddl.lifted.Formula;
import milplan.pddl.lifted.Schema;
import milplan.pddl.lifted.Symbol;

/**
 * Guesses, from the text, in which direction each function would have to move for more conditions
 * to hold. It takes every factor as positive, so a guess is worth only a try.
 */
final class HelpfulDirections {
  /**
   * A function, and a way to move its values.
   *
   * @param sign 1 for up, −1 for down
   * @param changes whether an effect changes it, so that its values are those of the start
   */
  record Direction(Symbol function, int sign, boolean changes) {}

  private final List<Assignment> effects;
  private final Set<Direction> found = new LinkedHashSet<>();

  private HelpfulDirections(LiftedTask task) {
    effects =
        task.actions().stream()
            .flatMap(action -> action.effects().stream())
            .flatMap(rule -> rule.assignments().stream())
            .toList();
  }

  /**
   * The likeliest first: a higher limit, a larger stock at the start, a lower demand, and then a
   * lower start. Among equals, those that only the goal reads come last.
   */
  static List<Direction> of(LiftedTask task) {
    HelpfulDirections directions = new HelpfulDirections(task);
    Stream.of(
            task.actions().stream().map(Schema::precondition),
            task.rules().stream().map(rule -> rule.body()),
            task.constraints().stream().flatMap(constraint -> constraint.operands().stream()),
            Stream.of(task.goal()))
        .flatMap(formulas -> formulas)
        .forEach(directions::follow);
    List<Direction> sorted = new ArrayList<>(directions.found);
    sorted.sort(
        Comparator.comparing((Direction direction) -> direction.sign < 0)
            .thenComparing(Direction::changes));
    return sorted;
  }

  private void follow(Formula formula) {
    if (formula instanceof Formula.Junction junction) {
      junction.parts().forEach(this::follow);
    } else if (formula instanceof Formula.Quantified quantified) {
      follow(quantified.body());
    } else if (formula instanceof Formula.Compare compare) {
      for (int sign : List.of(1, -1)) {
        if (compare.relation().accepts(-sign) != compare.positive()) {
          follow(compare.left(), sign);
          follow(compare.right(), -sign);
        }
      }
    }
  }

  private void follow(Expression expression, int sign) {
    if (expression instanceof Expression.Read read) {
      Symbol function = read.fluent().symbol();
      if (found.add(new Direction(function, sign, !effectsOn(function).isEmpty()))) {
        effectsOn(function).forEach(effect -> follow(effect.result(), sign));
      }
    } else if (expression instanceof Expression.Operation operation) {
      for (int index = 0; index < operation.operands().size(); index++) {
        boolean opposes =
            switch (operation.operator()) {
              case MINUS -> index > 0 || operation.isNegation();
              case DIVIDE -> index > 0;
              default -> false;
            };
        follow(operation.operands().get(index), opposes ? -sign : sign);
      }
    }
  }

  private List<Assignment> effectsOn(Symbol function) {
    return effects.stream().filter(it -> it.fluent().symbol().id() == function.id()).toList();
  }
}
