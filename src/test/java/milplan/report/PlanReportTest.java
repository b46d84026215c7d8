package milplan.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import milplan.limit.Deadline;
import milplan.pddl.LiftedTask;
import milplan.pddl.Pddl;
import milplan.pddl.Source;
import milplan.report.Timeline.Bar;
import milplan.report.Timeline.Lane;
import milplan.report.Timeline.View;
import milplan.validate.PlanReader;
import milplan.validate.Step;
import org.junit.jupiter.api.Test;

class PlanReportTest {
  private static final String DOMAIN =
      """
      (define (domain press) (:types day machine)
        (:predicates (today ?d - day) (next ?d ?e - day))
        (:functions (made ?m - machine) (jobs) (crew) (wear) (rent))
        (:action run :parameters (?m - machine)
          :precondition (and (< (jobs) (crew)) (<= (+ (made ?m) 10) 21) (<= (wear) 1000))
          :effect (and (increase (jobs) 1) (increase (made ?m) 10) (increase (wear) 1)))
        (:action close :parameters (?d ?e - day)
          :precondition (and (today ?d) (next ?d ?e))
          :effect (and (not (today ?d)) (today ?e) (assign (jobs) 0)
            (forall (?m - machine) (increase (rent) (made ?m))))))
      """;
  private static final List<Step> PLAN =
      PlanReader.read(Source.of("plan", "(run a) (run a) (close mon tue) (run b) (close tue wed)"));

  private static LiftedTask task(String metric, String links) {
    String problem =
        """
        (define (problem p) (:domain press) (:objects mon tue wed - day a b - machine)
          (:init (today mon) (next mon tue) (next tue wed) %s
            (= (made a) 0) (= (made b) 0) (= (jobs) 0) (= (crew) 2) (= (wear) 1) (= (rent) 0))
          (:goal (and (today wed) (>= (made b) 10))) (:metric %s))
        """
            .formatted(links, metric);
    return Pddl.read(Source.of("d", DOMAIN), Source.of("p", problem), Deadline.never());
  }

  private static PlanReport report(String metric, String links) {
    return PlanReport.of(task(metric, links), PLAN, Deadline.never());
  }

  private static List<String> texts(List<Breakdown.Part> parts) {
    return parts.stream().map(part -> part.name() + " " + part.cost()).toList();
  }

  @Test
  void thirdsAddUpAndAQuantifiedCostGoesToItsObject() {
    Breakdown parts = report("minimize (+ (/ (wear) 3) (* 2 (rent)))", "").breakdown();
    assertThat(texts(parts.terms())).containsExactly("(* 2 (rent)) 100", "(* (/ 1 3) (wear)) 4/3");
    assertThat(texts(parts.actions())).containsExactly("close 100", "run 1", "initial state 1/3");
    assertThat(parts.objects().values().stream().map(PlanReportTest::texts))
        .containsExactly(
            List.of("a 242/3", "b 61/3", "initial state 1/3"),
            List.of("tue 60", "mon 40", "all else 1", "initial state 1/3"));
  }

  @Test
  void aProductStaysOneTermAndAMaximizedMetricKeepsItsSign() {
    Breakdown parts = report("maximize (- (* (wear) (rent)) (total-time))", "").breakdown();
    assertThat(texts(parts.terms()))
        .containsExactly("(* (wear) (rent)) 200", "(* -1 (total-time)) -5");
    assertThat(texts(parts.actions())).containsExactly("close 178", "run 17");
  }

  @Test
  void aChainOfDaysIsAClock() {
    Timeline timeline = report("minimize (rent)", "").timeline();
    assertThat(timeline.marks()).containsExactly("mon", "tue");
    assertThat(timeline.views()).extracting(View::name).containsExactly("machine", "action");
    assertThat(timeline.views().get(0).lanes())
        .containsExactly(
            new Lane("a", List.of(new Bar(1, 0, 0.5), new Bar(2, 0.5, 1))),
            new Lane("b", List.of(new Bar(4, 1, 2))));
  }

  @Test
  void aRingOfDaysIsNone() {
    Timeline timeline = report("minimize (rent)", "(next wed mon)").timeline();
    assertThat(timeline.unit()).isEqualTo("step");
    assertThat(timeline.views().get(0).lanes().get(2))
        .isEqualTo(new Lane("all else", List.of(new Bar(3, 2, 3), new Bar(5, 4, 5))));
  }

  @Test
  void onlyLimitsThatAreReachedOrNearlyAreTight() {
    assertThat(report("minimize (rent)", "").tight())
        .map(it -> it.condition() + " " + it.role() + " " + it.step() + " " + it.slack())
        .containsExactly(
            "(< (jobs) (crew)) run 2 0",
            "(>= (made b) 10) the goal 5 0",
            "(<= (+ (made a) 10) 21) run 2 1");
  }

  @Test
  void aStepHasItsPeriodItsCostAndItsChanges() {
    List<String> steps = new ArrayList<>();
    StepValues.forEach(
        task("minimize (rent)", ""),
        PLAN,
        Deadline.never(),
        it -> steps.add(it.time() + " " + it.period() + " " + it.cost() + " " + it.changes()));
    assertThat(steps.subList(2, 4))
        .containsExactly(
            "2 mon 20 {(jobs)=0, (rent)=20}", "3 tue 20 {(jobs)=1, (made b)=10, (wear)=4}");
  }
}
