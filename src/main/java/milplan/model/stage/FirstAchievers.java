package milplan.model.stage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import milplan.math.Digraphs;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.model.stage.StageEffects.Firing;
import milplan.task.Condition.Literal;

/**
 * A literal that is reached in a stage holds at its start or has a first achiever, whose needs are
 * reached earlier. Where literals can support each other in a circle, ranks put them in order. So
 * the moves of a vehicle form one walk from where it starts.
 */
final class FirstAchievers {
  private record Support(int need, int achieved) {
    Support reversed() {
      return new Support(/* need= */ achieved, /* achieved= */ need);
    }
  }

  private final Stage stage;
  private final IndicatorModel model;
  private final List<Literal> literals;
  private final List<Linear> reached;
  private final Map<Literal, Integer> positions = new HashMap<>();
  private final Function<Literal, List<Firing>> achievers;

  FirstAchievers(
      Stage stage, Map<Literal, Linear> reached, Function<Literal, List<Firing>> achievers) {
    this.stage = stage;
    this.achievers = achievers;
    this.reached = List.copyOf(reached.values());
    model = stage.model;
    literals = List.copyOf(reached.keySet());
    literals.forEach(literal -> positions.put(literal, positions.size()));
  }

  void add() {
    int[] components =
        Digraphs.strongComponents(
            literals.size(),
            node -> firings(node).stream().flatMap(it -> needs(it).stream()).distinct().toList());
    Map<Support, Linear> supports = new LinkedHashMap<>();
    for (int node = 0; node < literals.size(); node++) {
      Linear.Builder fromOutside = Linear.builder();
      Linear.Builder fromInside = Linear.builder();
      int component = components[node];
      for (Firing firing : firings(node)) {
        model.meter().spend(1000);
        List<Integer> inside =
            needs(firing).stream().filter(it -> components[it] == component).toList();
        if (inside.isEmpty()) {
          fromOutside.add(firing.times());
        } else {
          Linear isFirst = model.binary("first");
          model.atMost(isFirst, firing.times(), "first");
          fromInside.add(isFirst);
          for (int need : inside) {
            supports.merge(new Support(need, node), isFirst, Linear::plus);
          }
        }
      }
      Linear achieved = reached.get(node).minus(stage.start.of(literals.get(node)));
      model.atMost(achieved, fromOutside.add(fromInside.build()).build(), "first");
      model.atMost(fromInside.build(), achieved, "first");
    }
    addRanks(supports, components);
  }

  private void addRanks(Map<Support, Linear> supports, int[] components) {
    int[] sizes = new int[literals.size()];
    for (int component : components) {
      sizes[component]++;
    }
    Map<Integer, Linear> ranks = new HashMap<>();
    Function<Integer, Linear> newRank =
        node -> model.variable(Interval.of(1, sizes[components[node]]), true, "rank");
    supports.forEach(
        (support, on) -> {
          Linear back = supports.getOrDefault(support.reversed(), Linear.ZERO);
          model.atMost(on.plus(back), reached.get(support.need), "support");
          if (sizes[components[support.need]] > 2) {
            Linear earlier = ranks.computeIfAbsent(support.need, newRank);
            Linear later = ranks.computeIfAbsent(support.achieved, newRank);
            model.nonNegativeIf(on, later.minus(earlier).plus(Rational.MINUS_ONE), "rank");
          }
        });
  }

  /** An operator that needs a literal is never the first to achieve it. */
  private List<Firing> firings(int node) {
    Literal literal = literals.get(node);
    return achievers.apply(literal).stream()
        .filter(firing -> !firing.operator().needs().contains(literal))
        .toList();
  }

  private List<Integer> needs(Firing firing) {
    List<Integer> needs = new ArrayList<>();
    firing.operator().needs().stream()
        .map(positions::get)
        .filter(Objects::nonNull)
        .forEach(needs::add);
    return needs;
  }
}
