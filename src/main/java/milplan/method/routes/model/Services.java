package milplan.method.routes.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import milplan.math.Linear;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Effect;
import milplan.task.Update;

/** Tells which services may bring a condition nearer, from the directions of their effects. */
final class Services {
  private final Dependencies variables;

  /** By direction: the services that may move a variable that way. */
  private final Map<Integer, BitSet> movers = new HashMap<>();

  private final Map<IntList, int[]> known = new HashMap<>();

  /** Services are known by their positions in this list. */
  Services(List<Action> services, Dependencies variables) {
    this.variables = variables;
    for (int service = 0; service < services.size(); service++) {
      Action action = services.get(service);
      for (Effect effect : action.effects()) {
        IntList directions = new IntArrayList();
        effect.adds().forEach(fact -> directions.add(direction(fact, true)));
        effect.deletes().forEach(fact -> directions.add(direction(fact, false)));
        for (Update update : effect.updates()) {
          int variable = variables.ofFluent(update.fluent());
          if (!isNeverNegative(update.change().negate(), action, effect)) {
            directions.add(direction(variable, true));
          }
          if (!isNeverNegative(update.change(), action, effect)) {
            directions.add(direction(variable, false));
          }
        }
        for (int direction : directions) {
          movers.computeIfAbsent(direction, it -> new BitSet()).set(service);
        }
      }
    }
  }

  int[] of(Condition test) {
    IntList directions = new IntArrayList();
    test.forEachLeaf(
        leaf -> {
          if (leaf instanceof Condition.Literal literal) {
            directions.add(direction(literal.fact(), literal.positive()));
          } else if (leaf instanceof Condition.Comparison comparison) {
            Linear margin = comparison.expression();
            for (int term = 0; term < margin.size(); term++) {
              int variable = variables.ofFluent(margin.variable(term));
              directions.add(direction(variable, margin.weight(term).signum() > 0));
            }
          }
        });
    return known.computeIfAbsent(directions, this::union);
  }

  private int[] union(IntList directions) {
    BitSet services = new BitSet();
    directions.forEach(direction -> services.or(movers.getOrDefault(direction, services)));
    return services.stream().toArray();
  }

  private static int direction(int variable, boolean isUp) {
    return 2 * variable + (isUp ? 1 : 0);
  }

  /** Whether that is plain, or follows from one comparison that holds where the effect fires. */
  private static boolean isNeverNegative(Linear change, Action action, Effect effect) {
    return Stream.concat(
            Stream.of(Linear.ZERO),
            Stream.of(action.precondition(), effect.condition())
                .flatMap(condition -> condition.conjuncts().stream())
                .filter(Condition.Comparison.class::isInstance)
                .map(part -> ((Condition.Comparison) part).expression()))
        .map(change::minus)
        .anyMatch(rest -> rest.isConstant() && rest.constant().signum() >= 0);
  }
}
