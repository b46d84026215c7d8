package milplan.counting.cut;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import milplan.counting.CountsModel;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Model;
import milplan.task.Action;

/**
 * A column for the sum of the moves to each place that has many. With it, the row of a region on a
 * dense map lists the few moves inside the region, and not the many into it.
 */
final class Arrivals {
  private static final int MANY_MOVES = 8;

  /** What is zero by a column's definition: the column, less the counts that it adds up. */
  private final List<Linear> definitions = new ArrayList<>();

  /** By the column of a count: the position of its definition. */
  private final Map<Integer, Integer> sums = new HashMap<>();

  Arrivals(CountsModel counts) {
    BitSet places = new BitSet();
    counts.scope().mutexes().groups().forEach(group -> group.forEach(places::set));
    Map<Integer, List<Linear>> moves = new TreeMap<>();
    for (Action action : counts.scope().task().actions()) {
      Linear count = counts.count(action);
      if (counts.firstUses().open().needs().size() > 0
          && counts.firstUses().isPlainMove(action)
          && count.size() == 1
          && places.get(action.effect().adds().get(0))) {
        moves.computeIfAbsent(action.effect().adds().get(0), key -> new ArrayList<>()).add(count);
      }
    }
    moves.values().stream()
        .filter(into -> into.size() >= MANY_MOVES)
        .forEach(into -> define(counts.model(), Linear.sum(into)));
  }

  private void define(Model model, Linear moves) {
    Linear definition = model.variable(model.range(moves), true, () -> "arrivals").minus(moves);
    model.equal(definition, Linear.ZERO, () -> "arrivals");
    moves.variables().forEach(count -> sums.put(count, definitions.size()));
    definitions.add(definition);
  }

  /** An equal expression, with a sum in place of its moves where most of them have one weight. */
  Linear shortened(Linear expression) {
    Map<Integer, Map<Rational, Integer>> weights = new TreeMap<>();
    for (int term = 0; term < expression.size(); term++) {
      Integer sum = sums.get(expression.variable(term));
      if (sum != null) {
        weights
            .computeIfAbsent(sum, key -> new HashMap<>())
            .merge(expression.weight(term), 1, Integer::sum);
      }
    }
    Linear.Builder shorter = Linear.builder().add(expression);
    weights.forEach(
        (sum, frequencies) ->
            frequencies.forEach(
                (weight, frequency) -> {
                  if (2 * frequency > definitions.get(sum).size()) {
                    shorter.add(definitions.get(sum), weight);
                  }
                }));
    return shorter.build();
  }
}
