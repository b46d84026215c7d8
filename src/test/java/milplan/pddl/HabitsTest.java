package milplan.pddl;

import static org.assertj.core.api.Assertions.assertThat;

import milplan.language.TaskText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A keyword, or a habit from another language, gets one error with its own fix. */
class HabitsTest {
  private static final String DECLARATIONS =
      "(:types box) (:constants a b - box) (:predicates (p) (q) (r ?x)) (:functions (f) (g))\n";
  private static final String PROBLEM = "(:init (= (f) 0) (= (g) 0)) (:goal (p))";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          :effect (if (p) (q))                          ; write (when CONDITION EFFECT)
          :effect (if (p) then (q) else (p))            ; (when (not CONDITION) EFFECT)
          :effect (and (when (p) (q)) (else (p)))       ; (when (not CONDITION) EFFECT)
          :effect (whne (p) (q))                        ; did you mean 'when'?
          :effect (foreach (?x) (r ?x))                 ; write (forall
          :effect (not (and (p) (q)))                   ; delete one fact at a time
          :effect (delete (p))                          ; write (not FACT)
          :effect (set (f) 1)                           ; write (assign FLUENT VALUE)
          :effect (inc f 1)                             ; write (increase FLUENT AMOUNT)
          :effect (incraese (f) 1)                      ; did you mean 'increase'?
          :effect (f := 1)                              ; write (assign FLUENT VALUE)
          :effect ((f) += 1)                            ; (increase FLUENT AMOUNT)
          :effect (increase (+ (f) (g)) 1)              ; name one fluent
          :effect (assign (f) (if (p) 1 2))             ; use min or max
          :effect (assign (f) (sum (?x) (g)))           ; write the terms out
          :effect (assign (f) (mod (g) 2))              ; no rounding
          :effect (assign (f) (g + 1))                  ; an operator comes before
          :effect (assign (f) (1 + (g)))                ; an operator comes
          :effect (assign (f) (+ 1 (> (g) 0)))          ; '>' cannot stand in an expression
          :effect (assign (f) inf)                      ; leave the limit out
          :effect (assign (f) (p))                      ; 'p' is a predicate, not a function
          :precondition (if (p) (q))                    ; write (imply
          :precondition (implies (p) (q))               ; write (imply A B)
          :precondition (&& (p) (q))                    ; write (and A B)
          :precondition (! (p))                         ; write (not A)
          :precondition (and not (p))                   ; 'not' needs brackets
          :precondition ((p) or (q))                    ; an operator comes before
          :precondition (f > 3)                         ; an operator comes before
          :precondition (!= a b)                        ; write (not (= a b))
          :precondition (== (f) 1)                      ; write (= a b)
          :precondition (neq a b)                       ; write (not (= a b))
          :precondition (exist (?x) (r ?x))             ; write (exists
          :precondition (adn (p) (q))                   ; did you mean 'and'?
          :precondition true                            ; (and) always holds
          :precondition (max (f) (g))                   ; 'max' cannot stand in a condition
          :precondition (r "a")                         ; without quotes
          :precondition (f)                             ; 'f' is a function, not a predicate
          ) (:derived (not (p)) (q)                     ; negate the body
          ) (:derived (and (p) (q)) (r a)               ; the head is one predicate
          ) (:derived (r a) (q)                         ; (= ?x a)
          """)
  void inADomain(String text, String fix) {
    PddlException refusal =
        TaskText.of(DECLARATIONS + "(:action act " + text + ")", PROBLEM).refusal();
    assertThat(refusal.errors()).singleElement().asString().contains(fix);
    assertThat(refusal.getMessage()).doesNotContain("unknown", "declare it");
  }

  @ParameterizedTest
  @ValueSource(strings = {"(increase (f) 1)", "(when (p) (q))", "(exists (?x) (r ?x))"})
  void inTheInitialState(String text) {
    assertThat(TaskText.of(DECLARATIONS, "(:init " + text + ") (:goal (p))").refusal())
        .hasMessageContaining("cannot stand in :init");
  }

  @ParameterizedTest
  @ValueSource(strings = {"set", "count", "same", "assign", "for"})
  void aWordThatMayBeAPredicateIsStillUnknown(String word) {
    assertThat(TaskText.of(DECLARATIONS, "(:goal (" + word + " a b))").refusal())
        .hasMessageContaining("unknown predicate '" + word + "'");
  }

  @Test
  void aDeclaredNameIsNoHabit() {
    TaskText text =
        TaskText.of("(:predicates (if) (true)) (:action act :effect (if))", "(:goal (if))");
    assertThat(text.ground().actions()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "// fills a box (once",
        "# fills a box",
        "#fills a box",
        "/* fills\n a box */",
        "% fills a box",
        "-- fills a box"
      })
  void aCommentOfAnotherLanguageIsOneError(String comment) {
    TaskText text = TaskText.of(DECLARATIONS + comment + "\n(:action act :effect (p))", PROBLEM);
    assertThat(text.refusal().diagnostics())
        .singleElement()
        .asString()
        .startsWith("domain:2:1: error: ")
        .contains("with ';'");
  }

  @Test
  void oneThatReadsAsNamesGetsAWarning() {
    assertThat(
            TaskText.of(DECLARATIONS, "(:objects c # spare\n #1) " + PROBLEM).lifted().warnings())
        .singleElement()
        .asString()
        .contains("'#' does not start a comment");
  }

  @Test
  void aTypeOfAnotherLanguageIsNotJustUndeclared() {
    TaskText text = TaskText.of(DECLARATIONS + "(:action act :parameters (?n - int))", PROBLEM);
    assertThat(text.lifted().warnings()).singleElement().asString().contains("keep a number in");
  }
}
