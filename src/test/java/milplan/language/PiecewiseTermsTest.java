package milplan.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import milplan.math.Rational;
import milplan.task.Condition;
import milplan.task.Effect;
import milplan.task.GroundTask;
import milplan.task.Task;
import milplan.testing.Exhaustive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The functions min, max and abs, from the text to the ground task. */
class PiecewiseTermsTest {
  private static final String DIALS =
      """
      (:functions (x) (y) (b) (unset))
      (:action up :precondition (< (x) 4) :effect (increase (x) 1))
      (:action down :precondition (> (y) -3) :effect (decrease (y) 1))
      """;
  private static final String START = "(:init (= (x) 0) (= (y) 2) (= (b) 0))";

  @Test
  void randomTasksKeepTheirOptimum() {
    Set<String> kinds = new HashSet<>();
    for (long seed = 0; seed < Integer.getInteger("seeds", 150); seed++) {
      kinds.add(GroundingPropertiesTest.checkRewritten(seed, Feature.withExtrema(seed)));
    }
    assertThat(kinds).contains("linear", "with helpers", "derived", "no plan");
  }

  @Test
  void anAssignmentOfAMaximumIsAPairOfConditionalEffects() {
    assertThat(effects("(assign (b) (max (x) (y)))"))
        .hasSize(3)
        .isEqualTo(
            effects(
                "(and (when (>= (x) (y)) (assign (b) (x))) (when (< (x) (y)) (assign (b) (y))))"));
  }

  private static List<Effect> effects(String text) {
    return TaskText.of(DIALS + "(:action note :effect " + text + ")", START + "(:goal (= (b) 3))")
        .ground()
        .actions()
        .get(2)
        .effects();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (<= (max (x) (y)) 1)            | (and (<= (x) 1) (<= (y) 1))
          (> (max (x) (y)) 1)             | (or (> (x) 1) (> (y) 1))
          (>= (min (x) (y)) 1)            | (and (>= (x) 1) (>= (y) 1))
          (not (>= (min (x) (y)) 1))      | (or (< (x) 1) (< (y) 1))
          (<= (abs (- (x) (y))) 1)        | (and (<= (- (x) (y)) 1) (<= (- (y) (x)) 1))
          (>= (max (x) -1 (min 1 -2)) 3)  | (>= (x) 3)
          """)
  void aComparisonIsAConjunctionWhereItIsConvex(String written, String meant) {
    assertThat(goal(written)).isEqualTo(goal(meant));
  }

  private static Condition goal(String text) {
    return TaskText.of(DIALS, START + "(:goal " + text + ")").ground().goal();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (>= (x) (abs (min -3 2)))       | (total-time)                                  | 3
          (and)                           | (+ (total-time) (* 3 (abs (- (x) (y)))))      | 2
          (>= (x) 1)                      | (max (total-time) (* 3 (y)))                  | 3
          (and)                           | (* (min (x) 3) (max (y) -2))                  | -6
          (and)                           | (abs (+ 5 (* (x) (y))))                       | 1
          (= (/ 6 (max (y) 0)) 6)         | (total-time)                                  | 1
          (< (/ 6 (max (y) 0)) 1)         | (total-time)                                  |
          (>= (max 1 (unset)) 0)          | (total-time)                                  |
          (not (>= (min 1 (unset)) 9))    | (total-time)                                  |
          (preference p (>= (x) 4))       | (max (total-time) (* 9 (is-violated p)))      | 4
          """)
  void hasTheOptimum(String goal, String metric, Integer cost) {
    TaskText text =
        TaskText.of(DIALS, START + "(:goal " + goal + ") (:metric minimize " + metric + ")");
    assertThat(Exhaustive.optimum(text.grounding().task()).orElse(null))
        .isEqualTo(cost == null ? null : Rational.of(cost));
  }

  @Test
  void aMakespanOfManyMachinesCostsEachActionOneConditionalEffect() {
    Task task =
        machines(200, "(increase (load ?m) 2)", "(forall (?m) (> (load ?m) 0))", "max").ground();
    assertThat(task.actions()).hasSize(200).allMatch(it -> it.conditionalEffects().size() == 1);
    assertThat(task.costOf(task.actions())).contains(Rational.of(2));
  }

  @Test
  void aMaximumThatCanFallIsPaidAtTheEnd() {
    GroundTask task =
        machines(40, "(decrease (load ?m) 2)", "(forall (?m) (< (load ?m) 0))", "max")
            .grounding()
            .task();
    assertThat(task).isInstanceOf(Task.class);
    assertThat(task.actions().subList(0, 40)).allMatch(it -> it.conditionalEffects().isEmpty());
    assertThat(task.costOf(task.withHelpers(task.actions().subList(0, 40))))
        .contains(Rational.of(-2));
  }

  @Test
  void aLongSumOfDistancesIsTrackedRatherThanWrittenOut() {
    String sum = "(+ " + each(40, m -> "(abs (- (load m" + m + ") 1))") + ")";
    Task task = machines(40, "(increase (load ?m) 1)", "(<= " + sum + " 2)", "+").ground();
    assertThat(task.goal()).isInstanceOf(Condition.Comparison.class);
    assertThat(task.costOf(task.actions().subList(0, 38))).contains(Rational.of(38));
    assertThat(task.costOf(task.actions().subList(0, 37))).isEmpty();
  }

  private static TaskText machines(int count, String effect, String goal, String operator) {
    return TaskText.of(
        "(:functions (load ?m)) (:action run :parameters (?m) :effect " + effect + ")",
        "(:objects %s) (:init %s) (:goal %s) (:metric minimize (%s %s))"
            .formatted(
                each(count, m -> "m" + m),
                each(count, m -> "(= (load m" + m + ") 0)"),
                goal,
                operator,
                each(count, m -> "(load m" + m + ")")));
  }

  private static String each(int count, IntFunction<String> text) {
    return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining(" "));
  }

  @Test
  void aDeclaredFunctionKeepsItsName() {
    TaskText text =
        TaskText.of(
            "(:functions (max ?a ?b) (abs) (x)) (:action up :precondition (< (x) 9) :effect (increase (x) (abs)))",
            "(:objects a b) (:init (= (max a b) 6) (= (abs) 2) (= (x) (min 0 1))) (:goal (>= (x) (max a b)))");
    assertThat(Exhaustive.optimum(text.ground())).contains(Rational.of(3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          (:goal (> (max (x)) 1))                            | 'max' takes 2 or more operands, not 1
          (:goal (> (min) 1))                                | 'min' takes 2 or more operands, not 0
          (:goal (> (abs (x) (y)) 1))                        | (abs (- a b))
          (:goal (and)) (:metric minimize (abs (* (x) (y)))) | without --horizon
          """)
  void isRefused(String sections, String message) {
    assertThat(TaskText.of(DIALS, START + sections).refusal()).hasMessageContaining(message);
  }

  @Test
  void tooManyCasesAreRefusedByTheirLimit() {
    String nested = "(abs (- 1 ".repeat(30) + "(y)" + "))".repeat(30);
    assertThat(TaskText.of(DIALS, START + "(:goal (= " + nested + " 1))").refusal())
        .hasMessageContaining("cases of min, max and abs");
  }
}
