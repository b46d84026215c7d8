package milplan.ground;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import milplan.language.TaskText;
import milplan.limit.Deadline;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.pddl.LiftedTask;
import milplan.pddl.PddlException;
import milplan.task.Condition;
import milplan.task.Fluent;
import milplan.task.Task;
import milplan.task.Update;
import milplan.testing.Exhaustive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GrounderTest {
  private static List<String> names(List<?> items) {
    return items.stream()
        .map(item -> item instanceof Fluent fluent ? fluent.name() : item)
        .map(Object::toString)
        .toList();
  }

  private static String repeat(int count, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(" "));
  }

  private static void assertOptimum(Task task, long cost) {
    assertThat(Exhaustive.optimum(task)).contains(Rational.of(cost));
  }

  @Test
  void joinsStayClearOfTheCrossProduct() {
    Task task =
        TaskText.of(
                """
                (:predicates (at ?a) (road ?a ?b))
                (:action hop :parameters (?e ?d ?c ?b ?a)
                 :precondition (and (road ?a ?b) (road ?c ?d) (or (road ?d ?e) (road ?e ?d))
                                    (road ?b ?c) (at ?a) (not (= ?c ?e)))
                 :effect (and (not (at ?a)) (at ?e)))""",
                "(:objects "
                    + repeat(2001, i -> "o" + i)
                    + ") (:init (at o0) "
                    + repeat(2000, i -> "(road o" + i + " o" + (i + 1) + ")")
                    + ") (:goal (at o2000))")
            .ground();
    assertThat(task.actions()).hasSize(500);
    assertThat(task.actions().get(0)).hasToString("(hop o4 o3 o2 o1 o0)");
    assertThat(task.facts()).hasSize(501);
  }

  @Test
  void aQuantifierOverADisjunctionKeepsItsShape() {
    Task task =
        TaskText.of(
                """
                (:predicates (p ?x) (q ?x) (done))
                (:action set-p :parameters (?x) :effect (p ?x))
                (:action set-q :parameters (?x) :effect (q ?x))
                (:action end :precondition (forall (?x) (or (p ?x) (q ?x))) :effect (done))""",
                "(:objects " + repeat(100, i -> "o" + i) + ") (:goal (done))")
            .ground();
    assertThat(task.actions()).hasSize(201);
    assertThat(task.actions().get(200).precondition().conjuncts())
        .hasSize(100)
        .allMatch(Condition.Any.class::isInstance);
  }

  @Test
  void aFluentThatOnlyUnreachableActionsChangeIsANumber() {
    Task task =
        TaskText.of(
                """
                (:functions (x) (rate) (level))
                (:action sink :effect (decrease (level) 1))
                (:action tune :precondition (> (level) 0) :effect (increase (rate) 1))
                (:action grow :precondition (< (x) 9) :effect (increase (x) (* (x) (rate))))""",
                "(:init (= (x) 1) (= (rate) 2) (= (level) 0)) (:goal (>= (x) 9))")
            .ground();
    assertThat(names(task.fluents())).containsExactly("(x)");
    assertThat(names(task.actions())).containsExactly("(grow)");
    assertOptimum(task, 2);
  }

  @Test
  void theMetricBecomesCostsAndItsFluentsGo() {
    Task task =
        TaskText.of(
                "(:predicates (p)) (:functions (gain)) (:action a :precondition (not (p)) :effect (and (p) (increase (gain) 5)))",
                "(:init (= (gain) 7)) (:goal (p)) (:metric maximize (- (* 2 (gain)) (total-time)))")
            .ground();
    assertThat(task.fluents()).isEmpty();
    assertThat(task.initialCost()).isEqualTo(Rational.of(-14));
    assertThat(task.actions().get(0).effect().cost()).isEqualTo(Linear.constant(-9));
  }

  @Test
  void anActionStaysIfItHelpsOrPays() {
    Task task =
        TaskText.of(
                """
                (:predicates (paid) (noise)) (:functions (x) (total-cost))
                (:action up :precondition (< (x) 2) :effect (increase (x) 1))
                (:action hum :effect (noise))
                (:action cash :precondition (not (paid)) :effect (and (paid) (decrease (total-cost) 3)))
                (:action spoil :effect (paid))""",
                "(:init (= (x) 0)) (:goal (>= (x) 2)) (:metric minimize (total-cost))")
            .ground();
    assertThat(names(task.actions())).containsExactly("(up)", "(cash)");
    assertThat(names(task.facts())).containsExactly("(paid)");
    assertOptimum(task, -3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ":precondition (>= (- (u) (u)) 0) :effect (p)",
        ":precondition (not (< (* 0 (u)) 0)) :effect (p)",
        ":effect (and (p) (increase (unread) (u)))",
        ":effect (and (p) (increase (u) 0))",
        ":effect (and (p) (when (not (p)) (assign (unread) (u))))"
      })
  void aReadNeedsAValueEvenWhereItChangesNothing(String body) {
    assertOptimum(
        TaskText.of(
                "(:predicates (p)) (:functions (u) (unread)) (:action set :effect (assign (u) 1)) (:action use "
                    + body
                    + ")",
                "(:init (= (unread) 0)) (:goal (p))")
            .ground(),
        2);
  }

  @Test
  void settingUpANewObjectIsAConstantEffectWithoutADefinedFact() {
    Task task =
        TaskText.of(
                """
                (:predicates (spare) (built)) (:functions (room))
                (:action build :precondition (spare) :effect (and (not (spare)) (built) (assign (room) 3)))
                (:action load :precondition (and (built) (>= (room) 0)) :effect (decrease (room) 1))""",
                "(:init (spare)) (:goal (and (built) (<= (room) 1)))")
            .ground();
    assertThat(names(task.facts())).containsExactly("(spare)", "(built)");
    assertThat(task.actions().get(0).effect().updates())
        .containsExactly(new Update(0, Linear.constant(3)));
    assertOptimum(task, 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(when (armed) (decrease (x) 1))",
        "(when (armed) (increase (total-cost) 9))",
        "(decrease (x) (leak))",
        "(increase (total-cost) (* 9 (leak)))"
      })
  void anActionStaysIfItAvertsHarm(String harm) {
    assertOptimum(
        TaskText.of(
                """
                (:predicates (armed) (done)) (:functions (x) (leak) (total-cost))
                (:action avert :precondition (> (leak) 0) :effect (and (not (armed)) (decrease (leak) 1)))
                (:action go :precondition (not (done)) :effect (and (done) %s))"""
                    .formatted(harm),
                """
                (:init (armed) (= (x) 0) (= (leak) 1)) (:goal (and (done) (>= (x) 0)))
                (:metric minimize (+ (total-cost) (total-time)))""")
            .ground(),
        2);
  }

  @Test
  void anActionSeesWhatItDoesToAFluentThatItReads() {
    Task task =
        TaskText.of(
                """
                (:functions (x) (y))
                (:action a :effect (and (increase (x) (y)) (increase (y) 3) (decrease (y) 1)))""",
                "(:init (= (x) 0) (= (y) 0)) (:goal (= (x) 2))")
            .ground();
    assertThat(Exhaustive.optimum(task, 2)).contains(Rational.of(2));
  }

  @Test
  void conflictingEffectsBarTheActionOnlyWhereBothFire() {
    assertOptimum(
        TaskText.of(
                """
                (:predicates (p) (done)) (:functions (x))
                (:action clear :effect (not (p)))
                (:action go :effect (and (done) (assign (x) 1) (when (p) (increase (x) 1))))""",
                "(:init (p) (= (x) 0)) (:goal (done))")
            .ground(),
        2);
  }

  @Test
  void aHopelessGoalKeepsItsNamesAndGetsAWarning() {
    Grounding grounding =
        TaskText.of(
                """
                (:types t u) (:predicates (p ?x - t) (key)) (:functions (x))
                (:action open :parameters (?x - t) :precondition (key) :effect (p ?x))
                (:action other :parameters (?x - u) :effect (key))
                (:action up :effect (increase (x) 1))""",
                "(:objects a - t) (:init (= (x) 0)) (:goal (and (> (x) 5) (forall (?x - t) (p ?x)) (< (x) 0)))")
            .grounding();
    assertThat(names(grounding.task().facts())).containsExactly("(p a)", "(< (x) 0)");
    assertThat(Exhaustive.optimum(grounding.task())).isEmpty();
    assertThat(grounding.warnings().stream().map(each -> each.message() + "; " + each.hint()))
        .containsExactly(
            "the action 'open' can never apply; it needs 'key', which is never true",
            "the action 'other' can never apply; there is no object of type u",
            "nothing achieves the goal (p a); the task has no plan",
            "nothing achieves the goal (< (x) 0); the task has no plan");
  }

  @Test
  void aGoalThatOnlyPruningShowsFalseLeavesNoActions() {
    Task task =
        TaskText.of(
                """
                (:predicates (p) (q)) (:functions (x))
                (:action fine :effect (q))
                (:action torn :effect (and (p) (assign (x) 1) (assign (x) 2)))""",
                "(:goal (and (q) (p)))")
            .ground();
    assertThat(task.actions()).isEmpty();
    assertThat(task.facts().get(((Condition.Literal) task.goal()).fact())).hasToString("(p)");
  }

  @Test
  void everyNonLinearPlaceIsNamed() {
    PddlException refusal =
        TaskText.of(
                """
                (:functions (x) (y))
                (:action a :effect (and (increase (y) 1) (increase (x) (* (x) (y)))))
                (:action b :effect (scale-down (x) (y)))""",
                "(:init (= (x) 1) (= (y) 1)) (:goal (> (x) 5))")
            .refusal();
    assertThat(refusal.isUnsupported()).isTrue();
    assertThat(refusal.errors().stream().map(error -> error.place() + " " + error.message()))
        .containsExactly(
            "domain:2:56 a product of changing fluents is not linear: (* (x) (y))",
            "domain:3:20 a division by a changing fluent is not linear: (/ (x) (y))");
  }

  @Test
  void groundingObeysTheDeadline() {
    LiftedTask lifted =
        TaskText.of(
                "(:predicates (p)) (:action a :parameters ("
                    + repeat(12, i -> "?v" + i)
                    + ") :precondition (not (= ?v11 ?v11)) :effect (p))",
                "(:objects " + repeat(50, i -> "o" + i) + ") (:goal (p))")
            .lifted();
    assertThatThrownBy(() -> Grounder.ground(lifted, Deadline.after(Duration.ofMillis(20))))
        .isInstanceOf(Deadline.Reached.class);
  }
}
