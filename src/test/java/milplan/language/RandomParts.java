package milplan.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import milplan.math.Rational;
import milplan.pddl.lifted.Printer;

/**
 * Random conditions, expressions and effects over a fixed vocabulary. In the text, {@code #} marks
 * the end of a name.
 */
final class RandomParts {
  private static final List<String> FUNCTIONS = List.of("(x#)", "(y#)", "(load# ");
  private static final List<String> SMALL = List.of("0", "1", "1", "1", "2", "2", "3", "-1", "0.5");
  private static final List<String> WILD =
      List.of("1e-9", "1e-6", "0.999999999", "1000001", "1e9", "1e12");

  private final SplittableRandom random;
  private final Dialect dialect;
  private final boolean wild;
  private final Set<Feature> features;

  /** How many of the derived predicates (reach ?t) and (safe) a condition may read. */
  private int derived;

  /** How many of min, max and abs enclose the next expression. */
  private int nesting;

  private final List<String> variables = new ArrayList<>();

  /** A changing fluent and its unit. */
  private record Quantity(String atom, String unit) {
    String read() {
      return unit.equals("1") ? atom : "(/ " + atom + " " + unit + ")";
    }

    String inUnits(String amount) {
      return unit.equals("1") ? amount : "(* " + unit + " " + amount + ")";
    }
  }

  /**
   * @param wild whether some numbers are as small as 1e-9 or as large as 1e12
   */
  RandomParts(long seed, Dialect dialect, boolean wild, Set<Feature> features) {
    this.features = features;
    this.random = new SplittableRandom(seed);
    this.dialect = dialect;
    this.wild = wild;
    this.derived = has(Feature.RULES) ? 2 : 0;
  }

  boolean has(Feature feature) {
    return features.contains(feature);
  }

  boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  String oneOf(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  List<String> several(int least, int most, Supplier<String> part) {
    return Stream.generate(part)
        .limit(random.nextInt(least, most + 1))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  String group(String head, List<String> parts) {
    return "(" + head + " " + dialect.shuffled(parts) + ")";
  }

  String number() {
    List<String> pool = wild && chance(30) ? WILD : SMALL;
    return pool.get(random.nextInt(pool.size()));
  }

  /** {@code (?v - type ...) BODY}, with so many new variables visible in the body. */
  String binding(int count, Supplier<String> body) {
    StringBuilder list = new StringBuilder();
    for (int i = 0; i < count; i++) {
      variables.add("?v" + variables.size() + "#");
      String type =
          chance(4) ? "none#" : oneOf("thing#", "thing#", "big#", "small#", "(either big# small#)");
      list.append(variables.get(variables.size() - 1)).append(" - ").append(type).append(' ');
    }
    String text = "(" + list + ") " + body.get();
    variables.subList(variables.size() - count, variables.size()).clear();
    return text;
  }

  private String term() {
    return variables.isEmpty() || chance(20)
        ? oneOf("a#", "b#")
        : variables.get(random.nextInt(variables.size()));
  }

  private String fact() {
    return oneOf("(on#)", "(done#)", "(has# " + term() + ")", "(has# " + term() + ")");
  }

  private Quantity quantity() {
    int function = random.nextInt(3);
    return new Quantity(
        List.of("(x#)", "(y#)", "(load# " + term() + ")").get(function), dialect.unit(function));
  }

  private String constant() {
    return chance(15) ? "(size# " + term() + ")" : number();
  }

  /** Rules in two strata, of which the lower is recursive. */
  String rules() {
    derived = 0;
    variables.add("?r#");
    String base = condition(1);
    variables.add("?s#");
    String step = oneOf("(has# ?s#)", "(not (has# ?r#))", condition(0), condition(1));
    variables.clear();
    derived = 1;
    String safe =
        group(oneOf("and", "or"), List.of(signed("(reach# " + term() + ")"), condition(1)));
    derived = 2;
    return dialect.shuffled(
        List.of(
            "(:derived (reach# ?r# - " + oneOf("thing#", "big#") + ") " + base + ")\n",
            "(:derived (reach# ?r# - thing#) (exists (?s# - thing#) (and (reach# ?s#) "
                + step
                + ")))\n",
            "(:derived (safe#) " + safe + ")\n"));
  }

  /** The body, now and then for all objects of a type. */
  String universal(Supplier<String> body) {
    return chance(25) ? "(forall " + binding(1, body) + ")" : body.get();
  }

  /**
   * A trajectory constraint. Its operands are often among the given conditions, or their negations.
   */
  String constraint(List<String> wishes) {
    Supplier<String> operand =
        () ->
            wishes.isEmpty() || chance(45)
                ? condition(1)
                : signed(wishes.get(random.nextInt(wishes.size())));
    return universal(
        () ->
            switch (random.nextInt(9)) {
              case 0 -> "(always " + group("or", several(2, 3, operand)) + ")";
              case 1 -> "(always (not " + group("and", several(2, 2, operand)) + "))";
              case 2 -> "(sometime " + operand.get() + ")";
              case 3, 4 -> "(at-most-once " + operand.get() + ")";
              case 5, 6 -> "(sometime-after " + operand.get() + " " + operand.get() + ")";
              case 7 -> "(sometime-before " + operand.get() + " " + operand.get() + ")";
              default -> "(at end " + operand.get() + ")";
            });
  }

  private String extremum() {
    Supplier<String> operand = () -> chance(30) ? constant() : expression();
    return chance(30)
        ? "(abs (- " + expression() + " " + constant() + "))"
        : group(oneOf("min", "max"), several(2, 3, operand));
  }

  String expression() {
    if (has(Feature.EXTREMA) && nesting < 2 && chance(45 - 25 * nesting)) {
      nesting++;
      String text = extremum();
      nesting--;
      return text;
    }
    if (has(Feature.PRODUCTS) && chance(35)) {
      String other = chance(70) ? quantity().read() : expression();
      return chance(70)
          ? group("*", List.of(quantity().read(), other))
          : "(/ " + other + " " + quantity().read() + ")";
    }
    return switch (random.nextInt(12)) {
      case 0 -> group("+", List.of(quantity().read(), expression()));
      case 1 -> "(- " + constant() + " " + quantity().read() + ")";
      case 2 -> group("*", List.of(constant(), quantity().read()));
      case 3 -> "(/ " + quantity().read() + " " + constant() + ")";
      case 4 -> "(- " + quantity().read() + ")";
      default -> quantity().read();
    };
  }

  private String amount() {
    return chance(75) ? constant() : expression();
  }

  String condition(int depth) {
    if (derived > 0 && chance(25)) {
      return signed(derived == 2 && chance(40) ? "(safe#)" : "(reach# " + term() + ")");
    }
    if (has(Feature.EXTREMA) && chance(4)) {
      // This sum has too many cases to be written out.
      Supplier<String> distance = () -> "(abs (- " + quantity().read() + " " + number() + "))";
      return "(" + oneOf("<=", ">") + " " + group("+", several(8, 8, distance)) + " 9)";
    }
    return switch (random.nextInt(depth == 0 ? 6 : 0, 16)) {
      case 0 -> group("or", several(2, 3, () -> condition(depth - 1)));
      case 1 -> group("and", several(0, 2, () -> condition(depth - 1)));
      case 2 -> "(not " + condition(depth - 1) + ")";
      case 3 -> "(imply " + condition(depth - 1) + " " + condition(depth - 1) + ")";
      case 4, 5 ->
          "("
              + oneOf("forall", "exists")
              + " "
              + binding(chance(80) ? 1 : 2, () -> condition(depth - 1))
              + ")";
      case 6 -> signed(oneOf("(= ", "(link# ", "(link# ") + term() + " " + term() + ")");
      case 7, 8, 9, 10 -> signed(fact());
      default ->
          "("
              + oneOf("<", "<=", "=", ">=", ">=", ">")
              + " "
              + (chance(8) ? constant() : expression())
              + " "
              + amount()
              + ")";
    };
  }

  private String signed(String atom) {
    return chance(30) ? "(not " + atom + ")" : atom;
  }

  String effect(int depth) {
    return switch (random.nextInt(depth == 0 ? 3 : 0, 13)) {
      case 0, 1 ->
          "(when "
              + condition(1)
              + " "
              + group("and", several(1, 2, () -> effect(depth - 1)))
              + ")";
      case 2 -> "(forall " + binding(1, () -> effect(depth - 1)) + ")";
      case 3, 4, 5, 6 -> signed(fact());
      case 7 -> cost();
      default -> numericEffect();
    };
  }

  String cost() {
    return "(increase (total-cost) " + amount() + ")";
  }

  private String numericEffect() {
    Quantity target = quantity();
    if (chance(8)) {
      return "(" + oneOf("scale-up", "scale-down") + " " + target.atom + " " + constant() + ")";
    }
    return "("
        + oneOf("increase", "increase", "decrease", "assign")
        + " "
        + target.atom
        + " "
        + target.inUnits(amount())
        + ")";
  }

  /** Conditions that keep every fluent that these effects change near zero. */
  List<String> fences(String effects) {
    List<String> fences = new ArrayList<>();

    for (int function = 0; function < FUNCTIONS.size(); function++) {
      String atom = FUNCTIONS.get(function);
      if (Stream.of("crease ", "-up ", "-down ", "assign ")
          .anyMatch(verb -> effects.contains(verb + atom))) {
        String value =
            new Quantity(function == 2 ? atom + "?w)" : atom, dialect.unit(function)).read();
        String fence = "(and (<= " + value + " 2) (>= " + value + " -1))";
        // A fence asks for a value, so it would bar the assignment that gives the first one.
        if (!effects.contains("assign " + atom) || chance(50)) {
          fences.add(function == 2 ? "(forall (?w - thing#) " + fence + ")" : fence);
        }
      }
    }
    return fences;
  }

  /** A condition that holds where the atom has this value; a true fact has the value 1. */
  String wish(String plainAtom, Rational value) {
    String atom = plainAtom.replaceAll("([a-z]+)", "$1#");
    for (int function = 0; function < FUNCTIONS.size(); function++) {
      if (atom.startsWith(FUNCTIONS.get(function))) {
        String read = new Quantity(atom, dialect.unit(function)).read();
        return "(" + oneOf("=", "=", ">=", "<=") + " " + read + " " + Printer.number(value) + ")";
      }
    }
    return value.isZero() ? "(not " + atom + ")" : atom;
  }

  String start(String atom, int function) {
    return "(= "
        + atom
        + " "
        + new Quantity(atom, dialect.unit(function)).inUnits(oneOf("0", "0", "1", "2"))
        + ")";
  }
}
