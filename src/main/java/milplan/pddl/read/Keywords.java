package milplan.pddl.read;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import milplan.pddl.Spelling;
import milplan.pddl.syntax.Form;

/**
 * Tells a misplaced keyword, or a habit from another language, from a name that is not declared. No
 * word is reserved, so this is asked only about a form that is no declared fact or fluent.
 */
final class Keywords {
  private static final List<String> CONNECTIVES =
      List.of("and", "or", "not", "imply", "forall", "exists");
  private static final List<String> UPDATES =
      List.of("assign", "increase", "decrease", "scale-up", "scale-down");
  private static final List<String> OTHERS =
      List.of("when", "min", "max", "abs", "preference", "is-violated", "always", "sometime");

  /** Where a fact or a fluent is read. */
  enum Site {
    CONDITION(
        "in a condition", "write a fact, a comparison, or and, or, not, imply, forall, exists"),
    EFFECT("in an effect", "write a fact, a numeric effect, or and, not, when, forall"),
    DELETE("under 'not' in an effect", "delete one fact at a time: (and (not (p)) (not (q)))"),
    INIT("in :init", "list facts and (= FLUENT NUMBER)"),
    RULE_HEAD("in the head of a rule", "the head is one predicate; the body holds the logic"),
    EXPRESSION("in an expression", "write a number, a fluent, or +, -, *, /, min, max, abs"),
    TARGET("where a fluent is changed", "name one fluent, as in (increase (fuel ?x) 1)");

    private final String where;
    private final String fix;

    Site(String where, String fix) {
      this.where = where;
      this.fix = fix;
    }
  }

  /**
   * What to write for a word of another language.
   *
   * @param plausibleName whether people also name their predicates and functions so
   */
  private record Habit(String fix, boolean plausibleName) {}

  private static final Set<String> BRANCHES =
      Set.of("if", "ite", "cond", "then", "else", "elif", "elseif", "unless", "if-then-else");
  private static final Map<String, Habit> HABITS = new HashMap<>();

  static {
    habit("&& &", "both", "write (and A B)");
    habit("|| |", "either", "write (or A B)");
    habit("! ~", "neg negate", "write (not A), or (- a) for a number");
    habit("implies => ==>", "", "write (imply A B)");
    habit("iff <=> xor nand nor", "", "write it with and, or and not");
    habit(
        "for-all for_all foreach for-each",
        "for all every each",
        "write (forall (?x - type) BODY)");
    habit("exist there-exists", "some any", "write (exists (?x - type) CONDITION)");
    habit("== === eq equal equals", "same", "write (= a b)");
    habit("!= <> ~= neq not-equal distinct", "different", "write (not (= a b))");
    habit("gt lt geq leq =< ≤ ≥", "ge le greater less", "compare with <, <=, =, >= or >");
    habit(":= setq setf", "set let update", "write (assign FLUENT VALUE)");
    habit("incr incf", "inc increment", "write (increase FLUENT AMOUNT)");
    habit("decr decf", "dec decrement", "write (decrease FLUENT AMOUNT)");
    habit("", "add", "write a fact alone to add it, (increase FLUENT AMOUNT), or (+ a b)");
    habit("", "del delete remove", "write (not FACT)");
    habit("true false nil null", "", "write a fact as (p) or (not (p)); (and) always holds");
    habit(
        "",
        "sum count total",
        "write the terms out, or keep a total in a fluent that effects change");
    habit("", "minimum maximum", "write (min a b) or (max a b)");
    habit(
        "% mod div floor ceil ceiling",
        "round", "PDDL has no rounding; keep the whole part in a fluent");
    habit("pow", "power", "write a power as a product: (* a a)");
    habit("inf infinity", "", "leave the limit out, or write a number");
    habit("while", "loop repeat do", "PDDL has no loops; a plan may repeat an action");
  }

  private Keywords() {}

  private static void habit(String words, String plausibleNames, String fix) {
    for (String word : words.split(" ", -1)) {
      HABITS.put(word, new Habit(fix, false));
    }
    for (String word : plausibleNames.split(" ", -1)) {
      HABITS.put(word, new Habit(fix, true));
    }
    HABITS.remove("");
  }

  /** Throws if the form has an operator between its operands. */
  static void rejectInfix(Form form) {
    if (form instanceof Form.Group group
        && group.items().size() > 2
        && !group.items().get(0).is(Form.Kind.OPERATOR)
        && group.items().get(1) instanceof Form.Word second
        && (second.is(Form.Kind.OPERATOR)
            || List.of("and", "or", "&&", "||", ":=", "%").contains(second.text()))) {
      boolean updates = second.is(":=") || group.items().get(2).is("=");
      throw Report.wrong(
          second,
          "an operator comes before its operands",
          updates
              ? "write (assign FLUENT VALUE), (increase FLUENT AMOUNT) or (decrease FLUENT AMOUNT)"
              : "write as in (> (fuel) (+ 1 2)) and (and (p) (q))");
    }
  }

  /** Throws unless the form may be a fact or a fluent that lacks only its declaration. */
  static void reject(Form form, Site site) {
    rejectInfix(form);
    Form first = form instanceof Form.Group it && !it.items().isEmpty() ? it.items().get(0) : form;
    List<Form> operands = form instanceof Form.Group group ? group.operands() : List.of();
    boolean nested = operands.stream().anyMatch(Form.Group.class::isInstance);
    boolean atomic = !nested && operands.stream().noneMatch(it -> it.is(Form.Kind.NUMBER));
    String word = first.toString();
    String foreign = "'" + word + "' is not part of PDDL";
    Habit habit = HABITS.get(word);
    if (BRANCHES.contains(word)) {
      throw Report.wrong(first, foreign, branchFix(site));
    }
    if (habit != null && !(habit.plausibleName && atomic)) {
      throw Report.wrong(first, foreign, habit.fix);
    }
    if (form instanceof Form.Word && (CONNECTIVES.contains(word) || word.equals("when"))) {
      throw Report.wrong(first, "'" + word + "' needs brackets", "write (" + word + " ...)");
    }
    if (word.matches("[!~¬].+") && first.is(Form.Kind.NAME)) {
      throw Report.wrong(first, "'" + word.charAt(0) + "' is not part of PDDL", "write (not A)");
    }
    if (CONNECTIVES.contains(word)
        || (first.is(Form.Kind.OPERATOR) && form instanceof Form.Group)
        || (!atomic && (UPDATES.contains(word) || OTHERS.contains(word)))) {
      throw Report.wrong(
          first,
          "'" + word + "' cannot stand " + site.where,
          site == Site.RULE_HEAD && word.equals("not")
              ? "negate the body instead: (:derived (p) (not CONDITION))"
              : site.fix);
    }
    if (nested && first.is(Form.Kind.NAME)) {
      throw Report.wrong(
          first,
          "'" + word + "' is not a keyword, and only a keyword takes operands in brackets",
          Spelling.suggest(word, keywords(site), site.fix));
    }
  }

  private static List<String> keywords(Site site) {
    return switch (site) {
      case CONDITION -> CONNECTIVES;
      case EFFECT -> List.of("and", "not", "when", "forall", "assign", "increase", "decrease");
      case EXPRESSION -> List.of("min", "max", "abs");
      default -> List.of();
    };
  }

  private static String branchFix(Site site) {
    return switch (site) {
      case EFFECT -> "write (when CONDITION EFFECT), and (when (not CONDITION) EFFECT) for an else";
      case CONDITION -> "write (imply CONDITION CONDITION)";
      case EXPRESSION -> "use min or max, or one (when CONDITION EFFECT) for each value";
      default -> site.fix;
    };
  }
}
