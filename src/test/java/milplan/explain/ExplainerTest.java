package milplan.explain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import milplan.Input;
import milplan.Options;
import milplan.Planner;
import milplan.Result;
import milplan.language.TaskText;
import milplan.task.Task;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Typical mistakes in a model, and what the answer says of each. */
class ExplainerTest {
  private static final String VAN =
      """
      (:types place box van)
      (:predicates (at ?v - van ?p - place) (lies ?b - box ?p - place) (in ?b - box ?v - van)
        (road ?a ?b - place) (for ?b - box ?p - place) (delivered ?b - box))
      (:functions (fuel ?v - van) (length ?a ?b - place) (limit ?v - van) (weight ?b - box))
      (:action drive :parameters (?v - van ?a ?b - place)
        :precondition (and (at ?v ?a) (road ?a ?b) (>= (fuel ?v) (length ?a ?b)))
        :effect (and (not (at ?v ?a)) (at ?v ?b) (decrease (fuel ?v) (length ?a ?b))))
      (:action load :parameters (?b - box ?v - van ?p - place)
        :precondition (and (at ?v ?p) (lies ?b ?p) (<= (weight ?b) (limit ?v)))
        :effect (and (not (lies ?b ?p)) (in ?b ?v)))
      (:action drop :parameters (?b - box ?v - van ?p - place)
        :precondition (and (at ?v ?p) (in ?b ?v) (for ?b ?p))
        :effect (and (delivered ?b) (not (in ?b ?v))))
      """;

  private static final String DELIVERY =
      """
      (:objects a b c - place box - box van - van)
      (:init (at van a) (= (fuel van) 20) (= (limit van) 5)
        (lies box a) (for box c) (= (weight box) 2)
        (road a b) (road b a) (road b c) (road c b)
        (= (length a b) 3) (= (length b a) 3) (= (length b c) 4) (= (length c b) 4))
      (:goal (delivered box))
      """;

  private static Result solve(TaskText text, Options options) {
    return new Planner(
            Input.text("domain", text.domain()), Input.text("problem", text.problem()), options)
        .solve();
  }

  private static List<String> why(String domain, String problem) {
    return why(TaskText.of(domain, problem));
  }

  private static List<String> why(TaskText text) {
    Result result = solve(text, Options.defaults());
    assertThat(result.status()).isEqualTo(Result.Status.UNSOLVABLE);
    assertThat(result.explanation())
        .hasSizeBetween(1, 7)
        .allSatisfy(new SentenceChecker(text)::check);
    return result.explanation();
  }

  @Test
  void aFluentWithoutAValue() {
    assertThat(why(VAN, DELIVERY.replace("(= (fuel van) 20)", "")))
        .containsExactly(
            "the goal needs (delivered box), which only drop adds (domain:11)",
            "drop needs (at van c), which only drive adds (domain:5)",
            "drive needs (at van b), which only drive adds (domain:5)",
            "(drive van a b) needs (>= (fuel van) (length a b)), and (fuel van) has no value in :init (domain:6)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      (road b c)         |                    | (drive van b c) needs (road b c), which is not in :init and which nothing adds (domain:6); :init has (road c b)
      (for box c)        |                    | drop needs (for box ?p), but :init has no such fact and nothing adds one (domain:12)
      (lies box a)       |                    | load needs (lies box ?p), but :init has no such fact and nothing adds one (domain:9)
      (at van a)         |                    | drive needs (at van b), which only drive adds (domain:5); :init has no (at van ?a)
      (= (length b c) 4) |                    | (drive van b c) needs a value for (length b c), but :init gives none (domain:7); :init has (length c b)
      (= (weight box) 2) | (= (weight box) 7) | (load box van a) needs (<= (weight box) (limit van)), but (weight box) is always 7 and (limit van) is always 5 (domain:9)
      (= (fuel van) 20)  | (= (fuel van) 6)   | reaching that would use up at least 7 of (fuel van), but only 6 is available
      (delivered box)    | (delivered box) (>= (fuel van) 15) | reaching that would use up at least 7 of (fuel van), but only 5 is available
      (delivered box)    | (delivered box) (at van a) (at van b) | the goal needs (at van a) and (at van b), which never hold together (problem:6)
      (delivered box)    | (exists (?p - place) (for box a)) | one alternative needs (for box a), which is not in :init and which nothing adds (problem:6)
      """)
  void aMistakeInTheProblem(String right, String wrong, String cause) {
    assertThat(why(VAN, DELIVERY.replace(right, wrong == null ? "" : wrong))).contains(cause);
  }

  @Test
  void aTypeWithoutObjects() {
    assertThat(
            why(VAN, "(:objects a - place box - box) (:init (lies box a)) (:goal (delivered box))"))
        .endsWith("drop needs an object of type van, and there is none (domain:11)");
  }

  @Test
  void anObjectOfTheWrongType() {
    assertThat(
            why(
                "(:types box key) (:predicates (held ?x)) (:action pick :parameters (?x - box) :effect (held ?x))",
                "(:objects k - key) (:goal (held k))"))
        .endsWith("pick would add it, but k is not of type box (domain:1)");
  }

  @Test
  void eachActionThatCouldHelpGetsItsCause() {
    assertThat(
            why(
                """
        (:predicates (locked) (key) (ladder) (inside))
        (:action unlock :precondition (key) :effect (not (locked)))
        (:action enter :precondition (not (locked)) :effect (inside))
        (:action climb :precondition (ladder) :effect (inside))
        """,
                "(:init (locked)) (:goal (inside))"))
        .containsExactly(
            "the goal needs (inside), which only enter and climb add (domain:3, 4)",
            "enter needs (not (locked)), but (locked) is in :init and only unlock deletes it (domain:2)",
            "unlock needs (key), which is not in :init and which nothing adds (domain:2)",
            "climb needs (ladder), which is not in :init and which nothing adds (domain:4)");
  }

  @Test
  void aLongChainKeepsBothEnds() {
    String steps =
        IntStream.range(0, 30)
            .mapToObj(
                n -> "(:action a%d :precondition (p%d) :effect (p%d))\n".formatted(n, n, n + 1))
            .collect(Collectors.joining());
    String facts =
        IntStream.rangeClosed(0, 30).mapToObj(n -> "(p" + n + ")").collect(Collectors.joining());
    assertThat(why("(:predicates " + facts + ")" + steps, "(:goal (p30))"))
        .startsWith("the goal needs (p30), which only a29 adds (domain:30)")
        .contains("...")
        .endsWith("a0 needs (p0), which is not in :init and which nothing adds (domain:1)");
  }

  @Test
  void aComparisonOutOfReach() {
    assertThat(
            why(
                """
        (:predicates (open)) (:functions (level))
        (:action fill :precondition (< (level) 2) :effect (increase (level) 0.75))
        (:action spill :precondition (>= (level) 2.5) :effect (open))
        """,
                "(:init (= (level) 0)) (:goal (open))"))
        .containsExactly(
            "the goal needs (open), which only spill adds (domain:3)",
            "spill needs (>= (level) 2.5), but (level) is never above 2.25 (domain:3)",
            "only fill can raise (level) (domain:2)",
            "fill needs (< (level) 2) (domain:2)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      (increase (x) 2)                      | (= (x) 7)  | the goal needs (= (x) 7), but (x) starts at 0 and changes only by multiples of 2 (problem:1)
      (increase (x) 2)                      | (< (x) 0)  | nothing can lower (x)
      (increase (x) (/ 1 (y)))              | (> (x) 0)  | go needs a value for (/ 1 (y)), which divides by zero (domain:1)
      (and (done) (assign (x) 1) (increase (x) 1)) | (done) | go never applies, since two of its effects on (x) conflict (domain:1)
      """)
  void aMistakeInAnEffect(String effect, String goal, String cause) {
    assertThat(
            why(
                "(:predicates (done)) (:functions (x) (y)) (:action go :effect " + effect + ")",
                "(:init (= (x) 0) (= (y) 0)) (:goal " + goal + ")"))
        .contains(cause);
  }

  @Test
  void aMetricWithoutAValue() {
    assertThat(
            why(
                "(:predicates (done)) (:functions (price)) (:action go :effect (done))",
                "(:goal (done)) (:metric minimize (price))"))
        .containsExactly("the metric needs a value for (price), but :init gives none (problem:1)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"search", "counts"})
  void theReasonNamesTheConflictAndTheResource(String switchedOff) {
    TaskText text =
        TaskText.of(
            """
        (:functions (wood) (chairs) (tables) (songs))
        (:action chair :precondition (>= (wood) 2) :effect (and (decrease (wood) 2) (increase (chairs) 1)))
        (:action table :precondition (>= (wood) 3) :effect (and (decrease (wood) 3) (increase (tables) 1)))
        (:action sing :effect (increase (songs) 1))
        """,
            """
        (:init (= (wood) 5) (= (chairs) 0) (= (tables) 0) (= (songs) 0))
        (:goal (and (>= (chairs) 2) (>= (songs) 1) (>= (tables) 1)))
        """);
    Result result = solve(text, Options.defaults().without(switchedOff));
    assertThat(result.reason())
        .contains(
            "no plan reaches the goals (>= (chairs) 2) and (>= (tables) 1) together; what falls short is (wood)");
    assertThat(result.explanation())
        .containsExactly(
            "the goal needs (>= (chairs) 2) and (>= (tables) 1), which never hold together (problem:2)",
            "reaching that would use up at least 7 of (wood), but only 5 is available",
            "(wood) starts at 5 and cannot end below 0; only chair and table lower it (domain:2, 3)",
            "nothing can raise (wood)",
            "the whole goal can be reached if (wood) is 7 instead of 5; 6 would not do",
            "proved by an exhaustive search");
  }

  @Test
  void whatSearchRefutesFirstIsExplainedToo() {
    Result result =
        solve(
            TaskText.of(
                """
        (:functions (x) (fuel))
        (:action step :precondition (>= (fuel) 2) :effect (and (increase (x) 2) (decrease (fuel) 2)))
        (:action creep :precondition (>= (fuel) 1) :effect (and (increase (x) 1) (decrease (fuel) 1)))
        """,
                "(:init (= (x) 0) (= (fuel) 3)) (:goal (>= (x) 4))"),
            Options.defaults());
    assertThat(result.proof()).contains("search");
    assertThat(result.reason().orElseThrow()).contains("fuel");
    assertThat(result.explanation())
        .startsWith("the goal needs (>= (x) 4), but (x) is never above 3 (problem:1)");
  }

  @Test
  void aStockTooLargeToSearchIsCounted() {
    assertThat(
            why(
                """
        (:functions (ore) (bars) (nails))
        (:action smelt :precondition (>= (ore) 2) :effect (and (decrease (ore) 2) (increase (bars) 1)))
        (:action forge :precondition (>= (bars) 1) :effect (and (decrease (bars) 1) (increase (nails) 10)))
        """,
                "(:init (= (ore) 19000) (= (bars) 0) (= (nails) 0)) (:goal (>= (nails) 100000))"))
        .contains(
            "reaching that would use up at least 20000 of (ore), but only 19000 is available");
  }

  @Test
  void theAmountCountsActionsThatTheStockCannotAfford() {
    assertThat(
            why(
                """
        (:predicates (half) (there)) (:functions (fuel))
        (:action first :precondition (>= (fuel) 4) :effect (and (half) (decrease (fuel) 4)))
        (:action second :precondition (and (half) (>= (fuel) 3)) :effect (and (there) (decrease (fuel) 3)))
        (:action glide :precondition (>= (fuel) 9) :effect (and (there) (decrease (fuel) 6)))
        """,
                "(:init (= (fuel) 5)) (:goal (there))"))
        .contains("reaching that would use up at least 6 of (fuel), but only 5 is available");
  }

  @Test
  void aCeilingThatTheGoalSets() {
    assertThat(
            why(
                "(:predicates (done ?x)) (:functions (time)) (:action do :parameters (?x) :effect (and (done ?x) (increase (time) 4)))",
                "(:objects a b c) (:init (= (time) 0)) (:goal (and (forall (?x) (done ?x)) (<= (time) 10)))"))
        .contains("reaching that would add at least 12 to (time), but there is room for only 10");
  }

  @Test
  void aFactThatIsNeverGivenBack() {
    assertThat(
            why(
                """
        (:predicates (free) (held ?x) (done ?x))
        (:action pick :parameters (?x) :precondition (free) :effect (and (held ?x) (not (free))))
        (:action put :parameters (?x) :precondition (held ?x) :effect (and (done ?x) (not (held ?x))))
        """,
                "(:objects a b c) (:init (free)) (:goal (forall (?x) (done ?x)))"))
        .containsExactly(
            "the goal needs (done a) and (done b), which never hold together (problem:1)",
            "that can be reached if (free) is never deleted; only pick deletes it (domain:2)",
            "nothing can add (free)",
            "proved by an exhaustive search");
  }

  @Test
  void aFactThatCannotBeGivenBack() {
    assertThat(
            why(
                """
        (:predicates (clean) (soap) (cooked ?x))
        (:action cook :parameters (?x) :precondition (clean) :effect (and (cooked ?x) (not (clean))))
        (:action wash :precondition (soap) :effect (clean))
        """,
                "(:objects a b) (:init (clean)) (:goal (and (cooked a) (cooked b)))"))
        .contains(
            "only wash can add (clean) (domain:3)",
            "wash needs (soap), which is not in :init and which nothing adds (domain:3)");
  }

  @Test
  void anItemThatFitsNowhere() {
    assertThat(why(Trades.buildingSite(3)))
        .anyMatch(line -> line.contains("no (spare ?c) is above 12 and (tons b3) is always 14"))
        .contains(
            "(placed b3) can be reached if (spare large) is 14 instead of 12; 13 would not do");
  }

  @Test
  void itNeedsNoSearch() {
    Task task = Trades.buildingSite(60).ground();
    assertThat(task.actions()).isEmpty();
    assertThat(task.goal().holds(task.initial())).isFalse();
  }

  @Test
  void objectsThatShareAResourceAreAddedUp() {
    assertThat(why(Trades.surgery(7, 2)))
        .contains(
            "reaching that would add at least 25 to all (booked ?t) together, but there is room for only 18");
  }

  @Test
  void aLimitThatRulesOutTheFastWay() {
    assertThat(why(Trades.irrigation(3, 3)))
        .contains(
            "(>= (moisture f3) (target f3)) can be reached if (pump) is 15 instead of 12; 14 would not do")
        .anyMatch(line -> line.startsWith("(water f3 sprinkler) needs"));
  }

  @Test
  void howMuchIsGainedOfWhatIsNeeded() {
    assertThat(
            why(
                "(:functions (x) (fuel)) (:action step :precondition (>= (fuel) 2) :effect (and (increase (x) 3) (decrease (fuel) 2)))",
                "(:init (= (x) 10) (= (fuel) 5)) (:goal (>= (x) 18))"))
        .contains("(x) starts at 10, so it gains at most 6 of the 8 needed");
  }

  @Test
  void aLimitThatOnlyAnEffectReads() {
    assertThat(why(Trades.bakery(3)))
        .anyMatch(line -> line.endsWith("if (shift) is 90 instead of 80; 89 would not do"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"(step a b) (step b c)", "(step a b) (step b c) (step a c)"})
  void noClockIsTurnedBack(String order) {
    assertThat(
            why(
                """
        (:predicates (now ?t) (step ?t ?u) (seen ?t))
        (:action tick :parameters (?t ?u) :precondition (and (now ?t) (step ?t ?u))
          :effect (and (not (now ?t)) (now ?u) (seen ?u)))
        """,
                "(:objects a b c) (:init (now a) " + order + ") (:goal (and (seen c) (now b)))"))
        .noneMatch(line -> line.contains("(step "));
  }

  @ParameterizedTest
  @CsvSource({"next, false", "road, true"})
  void aSingleStepIsReversedUnlessItIsNamedLikeAClock(String step, boolean reversed) {
    List<String> lines =
        why(
            "(:predicates (at ?p) (%s ?p ?q) (seen ?p)) (:action go :parameters (?p ?q) :precondition (and (at ?p) (%1$s ?p ?q)) :effect (and (not (at ?p)) (at ?q) (seen ?q)))"
                .formatted(step),
            "(:objects a b) (:init (at a) (" + step + " a b)) (:goal (and (seen b) (at a)))");
    assertThat(lines.toString().contains("(" + step + " b a)")).isEqualTo(reversed);
  }

  @Test
  void roadsWithLengthsAreNoClock() {
    String problem =
        DELIVERY
            .replaceAll("\\(road (b a|c b)\\)|\\(= \\(length (b a|c b)\\) \\d\\)", "")
            .replace("(delivered box)", "(delivered box) (at van b)");
    assertThat(why(VAN, problem)).anyMatch(line -> line.contains(":init also has (road c b)"));
  }

  @Test
  void aRoadWithNoWayBack() {
    String problem =
        DELIVERY
            .replace("(road c b)", "")
            .replace("(= (length c b) 4)", "")
            .replace("(delivered box)", "(delivered box) (at van a)");
    assertThat(why(VAN, problem))
        .startsWith(
            "the goal needs (delivered box) and (at van a), which never hold together (problem:6)",
            "that can be reached if :init also has (road c b) and (= (length c b) 4); it has only the reverse");
  }

  @Test
  void aConflictInAPrecondition() {
    assertThat(
            why(
                """
        (:predicates (on) (off) (done))
        (:action switch :precondition (off) :effect (and (on) (not (off))))
        (:action finish :precondition (and (on) (off)) :effect (done))
        """,
                "(:init (off)) (:goal (done))"))
        .startsWith(
            "the goal needs (done), which only finish adds (domain:3)",
            "finish needs (on) and (off), which never hold together (domain:3)");
  }

  @Test
  void aDerivedFactIsFollowedThroughItsRules() {
    assertThat(
            why(
                """
        (:predicates (source ?x) (pipe ?x ?y) (supplied ?x) (open))
        (:derived (supplied ?x) (and (source ?x) (open)))
        (:derived (supplied ?y) (exists (?x) (and (supplied ?x) (pipe ?x ?y))))
        (:action turn :effect (open))
        """,
                "(:objects a b c) (:init (source a) (pipe a b) (pipe c b)) (:goal (supplied c))"))
        .startsWith("the goal needs (supplied c), which only a rule derives (domain:2, 3)")
        .anyMatch(line -> line.contains("(pipe b c), which is not in :init"));
  }

  @Test
  void aNonLinearGoal() {
    assertThat(
            why(
                """
        (:functions (width) (depth))
        (:action widen :precondition (< (width) 3) :effect (increase (width) 1))
        (:action deepen :precondition (< (depth) 3) :effect (increase (depth) 1))
        """,
                "(:init (= (width) 1) (= (depth) 1)) (:goal (and (>= (width) 2) (= (* (width) (depth)) 5)))"))
        .startsWith("the goal needs (= (* (width) (depth)) 5), which never holds (problem:1)");
  }

  @Test
  void theConstraintThatIsInTheWay() {
    String constraints =
        """
        (:constraints (and (sometime (in box van))
          (always (>= (fuel van) 15))
          (preference near (always (at van a)))))
        """;
    assertThat(why(VAN, DELIVERY + constraints))
        .containsExactly(
            "the goal needs (delivered box), which no plan reaches under this constraint (problem:6)",
            "(always (>= (fuel van) 15)) (problem:8)",
            "that can be reached if (fuel van) is 22 instead of 20; 21 would not do",
            "proved by an exhaustive search");
  }

  @Test
  void aTaskWithAPlanHasNoExplanation() {
    Result result = solve(TaskText.of(VAN, DELIVERY), Options.defaults());
    assertThat(result.explanation()).isEmpty();
    assertThat(result.times()).doesNotContainKey("explain");
  }

  @Test
  void cancellingTheExplanationKeepsTheAnswer() {
    TaskText text = TaskText.of(VAN, DELIVERY.replace("(road b c)", ""));
    Planner planner =
        new Planner(
            Input.text("domain", text.domain()),
            Input.text("problem", text.problem()),
            Options.defaults());
    Result result =
        planner.solve(
            progress -> {
              if (progress.best().times().containsKey("explain")) {
                planner.cancel();
              }
            });
    assertThat(result.status()).isEqualTo(Result.Status.UNSOLVABLE);
    assertThat(result.ending()).isEqualTo(Result.Ending.ANSWERED);
    assertThat(result.explanation()).isEmpty();
  }
}
