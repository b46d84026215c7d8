package milplan.report;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import milplan.pddl.LiftedTask;
import milplan.pddl.lifted.Assignment;
import milplan.pddl.lifted.Atom;
import milplan.pddl.lifted.EffectRule;
import milplan.pddl.lifted.Expression;
import milplan.pddl.lifted.Formula;
import milplan.pddl.lifted.GroundAtom;
import milplan.pddl.lifted.Schema;
import milplan.pddl.lifted.Symbol;
import milplan.pddl.lifted.Term;
import milplan.validate.Application;

/**
 * The action that ends a period, in a model that divides time into periods.
 *
 * @param first the name of the first period
 * @param successor the parameter that names the next period, or −1 where periods are numbered
 */
record PeriodClock(Schema tick, String first, int successor) {
  /** Empty unless exactly one action has the form of a tick. */
  static Optional<PeriodClock> of(LiftedTask task) {
    List<PeriodClock> clocks =
        task.actions().stream().flatMap(action -> named(task, action)).toList();
    if (clocks.isEmpty()) {
      clocks =
          task.actions().stream()
              .filter(action -> startsNumberedPeriod(task, action))
              .map(action -> new PeriodClock(action, "1", -1))
              .toList();
    }
    return clocks.size() == 1 ? Optional.of(clocks.get(0)) : Optional.empty();
  }

  boolean isTick(Application step) {
    return step.action().name().equals(tick.name());
  }

  /** The name of the period that this tick begins, which is the given one, counted from 1. */
  String next(LiftedTask task, Application step, int number) {
    return successor < 0
        ? Integer.toString(number)
        : task.objects().get(step.arguments()[successor]);
  }

  /** The action alone moves a unary fact, such as {@code (now ?t)}, along a fixed chain. */
  private static Stream<PeriodClock> named(LiftedTask task, Schema action) {
    Stream.Builder<PeriodClock> clocks = Stream.builder();
    for (EffectRule rule : plainRules(action).toList()) {
      for (Atom from : rule.deletes()) {
        for (Atom to : rule.adds()) {
          if (from.symbol().id() == to.symbol().id()
              && to.arguments().size() == 1
              && to.arguments().get(0) instanceof Term.Variable next
              && writers(task, to.symbol()) == 1
              && followsChain(task, action, List.of(from.arguments().get(0), next))) {
            List<GroundAtom> now = initial(task, to.symbol());
            if (now.size() == 1) {
              String first = task.objects().get(now.get(0).object(0));
              clocks.add(new PeriodClock(action, first, next.slot()));
            }
          }
        }
      }
    }
    return clocks.build().limit(1);
  }

  private static boolean followsChain(LiftedTask task, Schema action, List<Term> pair) {
    List<Formula> conditions =
        action.precondition() instanceof Formula.Junction junction && junction.all()
            ? junction.parts()
            : List.of(action.precondition());
    return conditions.stream()
        .anyMatch(
            condition ->
                condition instanceof Formula.Holds link
                    && link.positive()
                    && link.fact().arguments().size() == 2
                    && link.fact().arguments().containsAll(pair)
                    && writers(task, link.fact().symbol()) == 0
                    && isChain(initial(task, link.fact().symbol())));
  }

  /** Whether the links form one path, without a branch or a cycle. */
  private static boolean isChain(List<GroundAtom> links) {
    Map<Integer, Integer> next = new HashMap<>();
    links.forEach(link -> next.put(link.object(0), link.object(1)));
    Set<Integer> starts = new HashSet<>(next.keySet());
    next.values().forEach(starts::remove);
    if (starts.size() != 1) {
      return false;
    }
    int length = 0;
    for (Integer at = next.remove(starts.iterator().next()); at != null; at = next.remove(at)) {
      length++;
    }
    return length == links.size();
  }

  /**
   * The action has no parameters, and resets a fluent that other actions change. It is always
   * applicable, or it alone counts a fluent up.
   */
  private static boolean startsNumberedPeriod(LiftedTask task, Schema action) {
    Predicate<Assignment> resets =
        effect ->
            effect.kind() == Assignment.Kind.ASSIGN && writers(task, effect.fluent().symbol()) > 1;
    Predicate<Assignment> counts =
        effect ->
            effect.kind() == Assignment.Kind.INCREASE
                && effect.amount() instanceof Expression.Numeral
                && writers(task, effect.fluent().symbol()) == 1;
    List<Assignment> effects =
        action.effects().stream()
            .filter(rule -> rule.condition().isTruth())
            .flatMap(rule -> rule.assignments().stream())
            .toList();
    return action.parameters().isEmpty()
        && effects.stream().anyMatch(resets)
        && (action.precondition().isTruth() || effects.stream().anyMatch(counts));
  }

  private static Stream<EffectRule> plainRules(Schema action) {
    return action.effects().stream().filter(EffectRule::isPlain);
  }

  private static List<GroundAtom> initial(LiftedTask task, Symbol symbol) {
    return task.facts().stream().filter(fact -> fact.symbol().id() == symbol.id()).toList();
  }

  private static long writers(LiftedTask task, Symbol symbol) {
    return task.actions().stream()
        .filter(action -> written(action).anyMatch(atom -> atom.symbol().id() == symbol.id()))
        .count();
  }

  private static Stream<Atom> written(Schema action) {
    return action.effects().stream()
        .flatMap(
            rule ->
                Stream.concat(
                    Stream.concat(rule.adds().stream(), rule.deletes().stream()),
                    rule.assignments().stream().map(Assignment::fluent)));
  }
}
