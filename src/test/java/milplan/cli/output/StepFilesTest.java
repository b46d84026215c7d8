package milplan.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import milplan.Input;
import milplan.Plan;
import milplan.Result;
import milplan.limit.Deadline;
import milplan.pddl.Source;
import milplan.validate.PlanReader;
import org.junit.jupiter.api.Test;

class StepFilesTest {
  private static final Input DOMAIN =
      Input.text(
          "d",
          """
          (define (domain shop) (:functions (sold) (open) (debt))
            (:action wait :effect (scale-up (debt) 1.01))
            (:action sell :parameters (?x) :precondition (>= (open) 1)
              :effect (and (decrease (open) 1) (increase (sold) 1)))
            (:action night :effect (assign (open) 1)))
          """);
  private static final Input PROBLEM =
      Input.text(
          "p",
          """
          (define (problem p) (:domain shop) (:objects tea true)
            (:init (= (sold) 0) (= (open) 1) (= (debt) 1)) (:goal (>= (sold) 2))
            (:metric minimize (/ (sold) 3)))
          """);
  private static final String PLAN = "(sell tea) (night) (sell true)";

  private static Result result(String plan) {
    List<Plan.Step> steps =
        PlanReader.read(Source.of("plan", plan)).stream()
            .map(step -> new Plan.Step(step.action(), step.arguments()))
            .toList();
    return new Result(
        Result.Status.FEASIBLE,
        Result.Ending.ANSWERED,
        false,
        Optional.of(new Plan(steps, new BigDecimal("0.666666666666667"), "test")),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        List.of(),
        Map.of(),
        List.of());
  }

  private static JsonNode json(String plan, Deadline deadline) throws IOException {
    return new ObjectMapper()
        .readTree(ResultJson.of(DOMAIN, PROBLEM, false, result(plan), deadline));
  }

  @Test
  void theSpreadsheetHasARowForEachStepAndNamesStayText() {
    assertThat(StepsCsv.of(DOMAIN, PROBLEM, result(PLAN)))
        .isEqualTo(
            """
            step,time,period,action,argument_1,cost_so_far,changes
            1,0,1,sell,tea,0.333333333333333,(open) = 0; (sold) = 1
            2,1,1,night,,0.333333333333333,(open) = 1
            3,2,2,sell,'true,0.666666666666667,(open) = 0; (sold) = 2
            """);
  }

  @Test
  void theJsonFileHasStepsAndExactParts() throws IOException {
    JsonNode json = json(PLAN, Deadline.never());
    assertThat(json.at("/steps/2").toString().replace('"', '\''))
        .isEqualTo(
            "{'action':'sell','arguments':['true'],'time':2,'period':'2',"
                + "'cost':0.666666666666667,'changes':{'(open)':0,'(sold)':2}}");
    assertThat(json.at("/breakdown/objects/object").findValuesAsText("exact"))
        .containsExactly("1/3", "1/3");
    assertThat(json.at("/tight/0/reached").intValue()).isEqualTo(2);
  }

  @Test
  void aValueOfAThousandDigitsLeavesTheFileReadable() throws IOException {
    JsonNode json = json(PLAN + "(wait)".repeat(600), Deadline.never());
    assertThat(json.at("/steps/602/changes/(debt)").doubleValue()).isBetween(391.58, 391.59);
  }

  @Test
  void aLongPlanOrAPassedLimitLeavesOutOnlyTheReplay() throws IOException {
    JsonNode tooLong = json(PLAN + "(night)".repeat(10_000), Deadline.never());
    JsonNode tooLate = json(PLAN, Deadline.after(Duration.ZERO));
    assertThat(tooLong.get("steps").isNull()).isTrue();
    assertThat(tooLate.get("breakdown").isNull()).isTrue();
    assertThat(tooLate.get("plan").size()).isEqualTo(3);
  }
}
