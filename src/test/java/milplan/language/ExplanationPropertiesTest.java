package milplan.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import milplan.explain.Explainer;
import milplan.explain.SentenceChecker;
import milplan.milp.Backend;
import milplan.testing.Runs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every sentence that explains a random task without a plan is true of that task. */
class ExplanationPropertiesTest {
  private static final int SEEDS = Integer.getInteger("seeds", 300);

  @Test
  void tasksOfTheCoreLanguage() {
    assertThat(formsChecked(seed -> withAnotherGoal(seed, Set.of()), SEEDS)).hasSizeGreaterThan(12);
  }

  @ParameterizedTest
  @EnumSource(Feature.class)
  void tasksOfTheWiderLanguage(Feature feature) {
    assertThat(
            formsChecked(
                seed ->
                    withAnotherGoal(
                        seed, seed % 4 == 0 ? Set.of(Feature.values()) : Set.of(feature)),
                SEEDS / 4))
        .hasSizeGreaterThan(6);
  }

  @Test
  void tasksThatRunOutOfSomething() {
    assertThat(formsChecked(ExplanationPropertiesTest::workshop, SEEDS / 3))
        .anyMatch(form -> form.startsWith("reaching that"))
        .anyMatch(form -> form.startsWith("the whole goal would"))
        .anyMatch(form -> form.contains("is never deleted"));
  }

  @Test
  void tasksWithLimitsOnSeveralObjects() {
    assertThat(formsChecked(ExplanationPropertiesTest::barges, SEEDS / 6))
        .anyMatch(form -> form.startsWith("reaching that"))
        .anyMatch(form -> form.contains("instead of"))
        .anyMatch(form -> form.startsWith("or if"));
  }

  private static Set<String> formsChecked(LongFunction<TaskText> tasks, int seeds) {
    Set<String> forms = new HashSet<>();
    for (long seed = 0; seed < seeds; seed++) {
      TaskText text = tasks.apply(seed);
      if (SentenceChecker.hasNoPlan(text.lifted())) {
        List<String> lines =
            Explainer.explain(text.lifted(), "search", Runs.settings(Backend.AUTO))
                .orElseThrow()
                .lines();
        assertThat(lines).as("seed %d", seed).hasSizeBetween(1, 7);
        SentenceChecker checker = new SentenceChecker(text);
        // What follows a formula that was cut short cannot be judged.
        for (String line : lines.stream().takeWhile(it -> !it.matches(".+\\.\\.\\..*")).toList()) {
          try {
            forms.add(checker.check(line));
          } catch (AssertionError | RuntimeException untrue) {
            throw new AssertionError(
                "seed " + seed + ": " + line + "\n" + String.join("\n", lines) + "\n" + text,
                untrue);
          }
        }
      }
    }
    return forms;
  }

  private static TaskText withAnotherGoal(long seed, Set<Feature> features) {
    TaskText text = RandomTask.of(seed, Dialect.PLAIN, false, features).text();
    RandomParts parts = new RandomParts(seed + 1, Dialect.PLAIN, false, features);
    String goal = String.join(" ", parts.several(1, 2, () -> parts.condition(1))).replace("#", "");
    return new TaskText(
        text.domain(), text.problem().replaceFirst("\\)$", " (:goal (and " + goal + ")))"));
  }

  /** Three crates and two barges, which may be unloaded, or emptied once by the tide. */
  private static TaskText barges(long seed) {
    RandomParts parts = new RandomParts(seed, Dialect.PLAIN, false, Set.of());
    String more =
        parts.oneOf(
            "",
            "",
            "(:action unload :parameters (?c - crate ?b - barge) :precondition (on ?c ?b) :effect (and (not (on ?c ?b)) (decrease (load ?b) (mass ?c))))",
            "(:action tide :precondition (not (late)) :effect (and (late) (forall (?b - barge) (assign (load ?b) 0))))");
    StringBuilder init = new StringBuilder();
    for (String crate : List.of("a", "b", "c")) {
      init.append("(= (mass %s) %s)".formatted(crate, parts.oneOf("2", "3", "3", "4", "4.5")));
    }
    for (String barge : List.of("x", "y")) {
      init.append(
          "(= (load %s) 0) (= (limit %1$s) %s)".formatted(barge, parts.oneOf("2", "3", "4", "5")));
    }
    return TaskText.of(
        """
        (:types crate barge) (:predicates (sent ?c - crate) (on ?c - crate ?b - barge) (late))
        (:functions (mass ?c - crate) (load ?b - barge) (limit ?b - barge))
        (:action stow :parameters (?c - crate ?b - barge)
          :precondition (and (not (sent ?c)) (<= (+ (load ?b) (mass ?c)) (limit ?b)))
          :effect (and (sent ?c) (on ?c ?b) (increase (load ?b) (mass ?c))))
        """
            + more,
        "(:objects a b c - crate x y - barge) (:init "
            + init
            + ") (:goal (forall (?c - crate) (sent ?c)))");
  }

  /** Jobs that take stock, time and perhaps a tool, with a source of stock that runs dry. */
  private static TaskText workshop(long seed) {
    RandomParts parts = new RandomParts(seed, Dialect.PLAIN, false, Set.of());
    StringBuilder actions = new StringBuilder();
    for (String job : List.of("a", "b", "b", "c")) {
      String stock = parts.oneOf("(stock wood)", "(stock wood)", "(stock iron)");
      String amount = parts.oneOf("1", "2", "3", "0.5", "5");
      boolean tool = parts.chance(25);
      actions.append(
          "\n(:action make%d :precondition (and (not (made %s)) (%s %s %s) %s %s) :effect (and (made %s) (decrease %s %s) (increase (time) %s) %s))"
              .formatted(
                  actions.length(),
                  job,
                  parts.oneOf(">=", ">=", ">"),
                  stock,
                  parts.oneOf(amount, amount, "1", "4"),
                  tool ? "(tool)" : "",
                  parts.oneOf("", "", "(made a)", "(<= (time) 3)"),
                  job,
                  stock,
                  amount,
                  parts.oneOf("1", "2"),
                  tool ? "(not (tool))" : ""));
    }
    if (parts.chance(50)) {
      actions.append(
          "\n(:action buy :parameters (?m - material) :precondition (and (not (bought)) %s) :effect (and (bought) (%s (stock ?m) %s)))"
              .formatted(
                  parts.oneOf("", "(made b)", "(made c)"),
                  parts.oneOf("increase", "increase", "assign"),
                  parts.oneOf("1", "2", "3")));
    }
    return TaskText.of(
        "(:types job material) (:constants a b c - job wood iron - material) (:predicates (made ?j - job) (tool) (bought)) (:functions (stock ?m - material) (time))"
            + actions,
        "(:init (tool) (= (time) 0) (= (stock wood) %s) (= (stock iron) %s)) (:goal (and (forall (?j - job) (made ?j)) %s))"
            .formatted(
                parts.oneOf("4", "5", "6", "7"),
                parts.oneOf("3", "5"),
                parts.oneOf("", "", "(<= (time) 4)", "(>= (stock wood) 2)")));
  }
}
