package milplan.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import milplan.math.Rational;

/**
 * A tiny random task that may use any construct of the language.
 *
 * @param costWeight the metric's weight on (total-cost), which nothing else reads
 * @param timeWeight its weight on (total-time)
 */
record RandomTask(TaskText text, int costWeight, int timeWeight) {
  private static final String DECLARATIONS =
      """
      (:types big# small# none# - thing#) (:constants a# - big# b# - small#)
      (:predicates (on#) (done#) (has# ?t - thing#) (link# ?s ?t - thing#))
      (:functions (x#) (y#) (load# ?t - thing#) (size# ?t - thing#) (total-cost))
      """;

  /** One seed gives the same task in every dialect. */
  static RandomTask of(long seed, Dialect dialect, boolean wild) {
    return of(
        seed,
        dialect,
        wild,
        new LiftedSearch(of(seed, Dialect.PLAIN, wild, Map.of()), 25).farChanges());
  }

  /** Most goals ask for some of the given changes, or else few tasks would need several steps. */
  private static RandomTask of(
      long seed, Dialect dialect, boolean wild, Map<String, Rational> changes) {
    RandomParts parts = new RandomParts(seed, dialect, wild);
    boolean fenced = parts.chance(85);
    List<String> actions =
        parts.several(
            3,
            5,
            () ->
                parts.binding(
                    Integer.parseInt(parts.oneOf("0", "0", "1", "1", "2")),
                    () -> body(parts, fenced)));
    for (int i = 0; i < actions.size(); i++) {
      actions.set(i, "(:action act" + i + "# :parameters " + actions.get(i) + ")\n");
    }
    List<String> objects = parts.chance(25) ? List.of("a#", "b#", "c#") : List.of("a#", "b#");
    String problem =
        (objects.size() > 2 ? "(:objects c# - small#) " : "")
            + parts.group(":init", init(parts, objects))
            + "\n(:goal "
            + goal(new RandomParts(~seed, dialect, wild), changes)
            + ")\n";
    int costWeight = 0;
    int timeWeight = 1;
    if (parts.chance(75)) {
      costWeight = Integer.parseInt(parts.oneOf("0", "1", "1", "2"));
      timeWeight = Integer.parseInt(parts.oneOf("0", "0", "1", "3"));
      int sign = parts.chance(20) ? -1 : 1;
      costWeight *= sign;
      timeWeight *= sign;
      List<String> terms =
          List.of(
              "(* " + costWeight + " (total-cost))",
              "(* (total-time) " + timeWeight + ")",
              parts.chance(30) ? parts.expression() : parts.number());
      problem +=
          "(:metric " + (sign < 0 ? "maximize " : "minimize ") + parts.group("+", terms) + ")";
    }
    String domain = DECLARATIONS + dialect.shuffled(actions);
    return new RandomTask(
        TaskText.of(domain.replace("#", dialect.suffix()), problem.replace("#", dialect.suffix())),
        costWeight,
        timeWeight);
  }

  private static String goal(RandomParts parts, Map<String, Rational> changes) {
    List<String> wishes = new ArrayList<>();
    changes.forEach((atom, value) -> wishes.add(parts.wish(atom, value)));
    wishes.removeIf(wish -> parts.chance(20));
    if (wishes.isEmpty() || parts.chance(20)) {
      wishes.add(parts.condition(2));
    }
    String goal = parts.group("and", wishes);
    return parts.chance(15) ? parts.group("or", List.of(goal, parts.condition(2))) : goal;
  }

  private static String body(RandomParts parts, boolean fenced) {
    List<String> effects = parts.several(1, 3, () -> parts.effect(2));
    if (parts.chance(60)) {
      effects.add(parts.cost());
    }
    List<String> conditions = parts.several(0, parts.chance(70) ? 1 : 2, () -> parts.condition(2));
    if (fenced) {
      conditions.addAll(parts.fences(String.join(" ", effects)));
    }
    return ":precondition "
        + parts.group("and", conditions)
        + "\n  :effect "
        + parts.group("and", effects);
  }

  private static List<String> init(RandomParts parts, List<String> objects) {
    List<String> facts = new ArrayList<>(List.of("(on#)"));
    List<String> values = new ArrayList<>(List.of(parts.start("(x#)", 0), parts.start("(y#)", 1)));
    for (String object : objects) {
      facts.add("(has# " + object + ")");
      objects.forEach(other -> facts.add("(link# " + object + " " + other + ")"));
      values.add(parts.start("(load# " + object + ")", 2));
      values.add("(= (size# " + object + ") " + parts.number() + ")");
    }
    facts.removeIf(fact -> parts.chance(55));
    values.removeIf(value -> parts.chance(10));
    facts.addAll(values);
    return facts;
  }
}
