package milplan.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import milplan.math.Rational;
import org.jspecify.annotations.Nullable;

/**
 * A tiny random task that may use any construct of the language.
 *
 * @param costWeight the metric's weight on (total-cost), which nothing else reads
 * @param timeWeight its weight on (total-time)
 * @param stepWeight its weight on the violations of the preferences in preconditions
 */
record RandomTask(TaskText text, int costWeight, int timeWeight, int stepWeight) {
  /** The name of all preferences in preconditions. */
  static final String STEP = "step";

  private static final String DECLARATIONS =
      """
      (:types big# small# none# - thing#) (:constants a# - big# b# - small#)
      (:predicates (on#) (done#) (has# ?t - thing#) (link# ?s ?t - thing#) (reach# ?t - thing#) (safe#))
      (:functions (x#) (y#) (load# ?t - thing#) (size# ?t - thing#) (total-cost))
      """;

  /** One seed gives the same task in every dialect. */
  static RandomTask of(long seed, Dialect dialect, boolean wild, Set<Feature> features) {
    return of(
        seed,
        dialect,
        wild,
        features,
        new LiftedSearch(of(seed, Dialect.PLAIN, wild, features, null), 25).farChanges());
  }

  static RandomTask of(long seed, Dialect dialect, boolean wild) {
    return of(seed, dialect, wild, Set.of());
  }

  /** Most goals ask for some of the given changes, or else few tasks would need several steps. */
  private static RandomTask of(
      long seed,
      Dialect dialect,
      boolean wild,
      Set<Feature> features,
      @Nullable Map<String, Rational> reached) {
    Map<String, Rational> changes = reached == null ? Map.of() : reached;
    RandomParts parts = new RandomParts(seed, dialect, wild, features);
    RandomParts ends = new RandomParts(~seed, dialect, wild, features);
    String rules = parts.has(Feature.RULES) ? parts.rules() : "";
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
            + (reached == null
                ? "(:goal (and))"
                : "\n(:goal " + goal(ends, changes) + ")\n" + constraints(ends, changes));
    int costWeight = 0;
    int timeWeight = 1;
    int stepWeight = 0;
    boolean prefers = parts.has(Feature.PREFERENCES) && reached != null;
    if (prefers || parts.chance(75)) {
      costWeight = Integer.parseInt(parts.oneOf("0", "1", "1", "2"));
      timeWeight = Integer.parseInt(parts.oneOf("0", "0", "1", "3"));
      int sign = parts.chance(20) ? -1 : 1;
      costWeight *= sign;
      timeWeight *= sign;
      List<String> terms =
          new ArrayList<>(
              List.of(
                  "(* " + costWeight + " (total-cost))",
                  "(* (total-time) " + timeWeight + ")",
                  parts.chance(parts.has(Feature.EXTREMA) ? 80 : 30)
                      ? parts.expression()
                      : parts.number()));
      if (prefers) {
        stepWeight = sign * Integer.parseInt(parts.oneOf("0", "1", "2"));
        terms.add("(* " + stepWeight + " (is-violated " + STEP + "))");
        for (String name : List.of("p", "q")) {
          String price =
              parts.has(Feature.PRODUCTS) && parts.chance(15)
                  ? parts.expression()
                  : parts.oneOf("1", "2.5", "4", "9", "-2");
          terms.add("(* " + sign + " " + price + " (is-violated " + name + "))");
        }
      }
      problem +=
          "(:metric " + (sign < 0 ? "maximize " : "minimize ") + parts.group("+", terms) + ")";
    }
    String domain = DECLARATIONS + rules + dialect.shuffled(actions);
    return new RandomTask(
        TaskText.of(domain.replace("#", dialect.suffix()), problem.replace("#", dialect.suffix())),
        costWeight,
        timeWeight,
        stepWeight);
  }

  private static List<String> wishes(RandomParts parts, Map<String, Rational> changes) {
    List<String> wishes = new ArrayList<>();
    changes.forEach((atom, value) -> wishes.add(parts.wish(atom, value)));
    return wishes;
  }

  private static String constraints(RandomParts parts, Map<String, Rational> changes) {
    if (!parts.has(Feature.CONSTRAINTS)) {
      return "";
    }
    List<String> wishes = wishes(parts, changes);
    List<String> all =
        parts.several(parts.has(Feature.PREFERENCES) ? 0 : 1, 2, () -> parts.constraint(wishes));
    if (parts.has(Feature.PREFERENCES)) {
      all.addAll(
          parts.several(
              1,
              2,
              () ->
                  parts.universal(
                      () ->
                          "(preference "
                              + parts.oneOf("p", "q")
                              + " "
                              + parts.group(
                                  "and", parts.several(1, 2, () -> parts.constraint(wishes)))
                              + ")")));
    }
    return "(:constraints " + parts.group("and", all) + ")\n";
  }

  private static String goal(RandomParts parts, Map<String, Rational> changes) {
    String hard = hardGoal(parts, changes);
    if (!parts.has(Feature.PREFERENCES)) {
      return hard;
    }
    List<String> all = new ArrayList<>(List.of(parts.chance(50) ? hard : "(and)"));
    wishes(parts, changes).forEach(wish -> all.add("(preference p " + wish + ")"));
    for (String name : List.of("p", "q")) {
      all.add(parts.universal(() -> "(preference " + name + " " + parts.condition(1) + ")"));
    }
    all.add("(preference " + STEP + " (and))");
    return parts.group("and", all);
  }

  private static String hardGoal(RandomParts parts, Map<String, Rational> changes) {
    List<String> wishes = wishes(parts, changes);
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
    if (parts.has(Feature.PREFERENCES) && parts.chance(30)) {
      conditions.add(parts.universal(() -> "(preference " + STEP + " " + parts.condition(1) + ")"));
    }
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
