package milplan.validate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import milplan.language.TaskText;
import milplan.limit.Deadline;
import milplan.math.Rational;
import milplan.pddl.LiftedTask;
import milplan.pddl.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValidatorTest {
  private static final LiftedTask TASK =
      TaskText.of(
              """
              (:types truck place) (:predicates (at ?p - place)) (:functions (fuel) (spare) (tip))
              (:action drive :parameters (?a ?b - place) :precondition (and (at ?a) (>= (fuel) 0.1))
               :effect (and (not (at ?a)) (at ?b) (decrease (fuel) 0.05) (decrease (fuel) 0.05)))
              (:action swap :effect (and (assign (fuel) (spare)) (assign (spare) (fuel))))
              (:action torn :effect (and (assign (fuel) 1) (increase (fuel) 1)))
              (:action pay :effect (increase (tip) 1))
              (:action thank :precondition (> (tip) 0))""",
              """
              (:objects a b - place t - truck) (:init (at a) (= (fuel) 0.3) (= (spare) 0))
              (:goal (at b)) (:metric minimize (+ (fuel) (total-time)))""")
          .lifted();

  private static List<Step> read(String plan) {
    return PlanReader.read(Source.of("plan", plan));
  }

  @ParameterizedTest
  @CsvSource({
    "(drive a b), 1.2",
    "(drive a a) (drive a a) (drive a b), 3",
    "(drive a b) (swap) (swap), 3.2"
  })
  void aValidPlanCostsItsMetricExactly(String plan, String cost) {
    assertThat(new Validator(TASK).validate(read(plan)))
        .isEqualTo(new Verdict.Valid(Rational.parse(cost)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          (swap) (drive a b) | step 2, (drive a b): the precondition (>= (fuel) 0.1) is false; (fuel) = 0
          (drive b a) | step 1, (drive b a): the precondition (at b) is false
          (swap) | after 1 step: the goal (at b) is false
          (torn) | step 1, (torn): the effect (increase (fuel) 1) conflicts with another on (fuel)
          (pay) | step 1, (pay): the effect (increase (tip) 1) reads an undefined value; (tip) is undefined
          (drvie a b) | step 1, (drvie a b): unknown action 'drvie'; did you mean 'drive'?
          (drive a) | step 1, (drive a): the number of arguments is 1, not 2; declared as (drive ?a - place
          (drive a t) | step 1, (drive a t): 't' is not of type place
          (drive a far) | step 1, (drive a far): unknown object 'far'
          """)
  void theFirstFailureIsNamedWithItsValues(String plan, String summary) {
    assertThat(((Verdict.Invalid) new Validator(TASK).validate(read(plan))).summary())
        .startsWith(summary);
  }

  @Test
  void anObserverSeesEveryState() {
    List<String> seen = new ArrayList<>();
    new Validator(TASK)
        .validate(
            read("(drive a b) (swap)"),
            Deadline.never(),
            world -> seen.add(world.values().values().toString()));
    assertThat(seen).containsExactly("[3/10, 0]", "[1/5, 0]", "[0, 1/5]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(drive a b)\n(swap )\n; cost = 2 (unit cost)\n",
        "0.0: (drive a b)\n1.0: (swap)",
        "1.001: (SWAP) [1.000]\r\n0.001: (DRIVE A B) [1.000]\r\n",
        "> get plan\nplan: \n0:\t(drive a b)\t[5]\n5.001:\t(swap)\t[5]\n> run\n",
        "plan: \n0\t(drive a b)\t5\n5.001\t(swap)\t5\n> ",
        "5.001 (swap) 5\n0 (drive a b) 5",
        "1. (drive a b)\n2. (swap)",
        "Grounding..\nProblem Solved\n\nFound Plan:\n0.0: (drive a b)\n1.0: (swap)\n\nPlan-Length:2\n",
        "ff: found legal plan as follows\n\nstep    0: DRIVE A B\n        1: SWAP\n\ntime spent: 0.00\n"
      })
  void plansAreReadAsOtherToolsWriteThem(String text) {
    assertThat(read(text)).hasToString("[(drive a b), (swap)]");
  }

  @ParameterizedTest
  @CsvSource({
    "(drive a b (swap), plan:1:1",
    "(swap) drive a b, plan:1:8",
    "(swap) (), plan:1:8",
    "(swap) [1, plan:1:8",
    "0:, plan:1:3"
  })
  void aMalformedPlanGetsAPlace(String text, String place) {
    assertThatThrownBy(() -> read(text)).hasMessageStartingWith(place + ": error: ");
  }
}
