package milplan.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Optional;
import milplan.Input;
import milplan.InputException;
import milplan.Options;
import milplan.Plan;
import milplan.Planner;
import milplan.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanRepairTest {
  private static final Input DOMAIN =
      Input.text(
          "d",
          """
          (define (domain vans) (:types van box)
            (:predicates (loaded ?b - box) (hired ?v - van))
            (:functions (room ?v - van) (size ?b - box) (total-cost))
            (:action hire :parameters (?v - van)
              :effect (and (hired ?v) (increase (total-cost) 10)))
            (:action load :parameters (?b - box ?v - van)
              :precondition (and (hired ?v) (not (loaded ?b)) (>= (room ?v) (size ?b)))
              :effect (and (loaded ?b) (decrease (room ?v) (size ?b)) (increase (total-cost) 1))))
          """);
  private static final String OLD = "(hire u) (load a u) (load b u) (load c u)";

  private static Result repair(int room, String old, Options options) {
    String problem =
        """
        (define (problem p) (:domain vans) (:objects u v - van a b c - box)
          (:init (= (room u) %d) (= (room v) %d) (= (size a) 2) (= (size b) 3) (= (size c) 4)
            (= (total-cost) 0))
          (:goal (forall (?b - box) (loaded ?b))) (:metric minimize (total-cost)))
        """
            .formatted(room, room);
    return new Planner(DOMAIN, Input.text("p", problem), options.withRepair(Input.text("old", old)))
        .solve();
  }

  private static Options noMethods() {
    Options options = Options.defaults();
    for (String method : Options.methods()) {
      options = options.without(method);
    }
    return options;
  }

  @Test
  void mendsAPlanWithoutAnyMethodAndClaimsNoProof() {
    Result result = repair(8, OLD, noMethods());
    assertThat(result.status()).isEqualTo(Result.Status.FEASIBLE);
    assertThat(result.cost()).contains(BigDecimal.valueOf(23));
    assertThat(result.plan().map(Plan::method)).contains(PlanRepair.NAME);
    String failure =
        "step 4, (load c u): the precondition (>= (room u) (size c)) is false;"
            + " (room u) = 3, (size c) = 4";
    assertThat(result.repair()).contains(new Result.Repair(Optional.of(failure), 4, 3));
  }

  @Test
  void leavesADeadEndThatNoInsertionCan() {
    String old = "(hire u) (hire v) (load a u) (load b v) (load c u)";
    Result result = repair(5, old, noMethods());
    assertThat(result.cost()).contains(BigDecimal.valueOf(23));
    assertThat(result.repair().orElseThrow().keptSteps()).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource({"u", "v"})
  void ofTwoOptimaTakesTheOneNearerToTheOldPlan(String van) {
    String old = "(hire u) (load gone u) (load a u) (fly) (load c u)".replace(" u", " " + van);
    Result result = repair(9, old, Options.defaults());
    assertThat(result.status()).isEqualTo(Result.Status.OPTIMAL);
    assertThat(result.plan().orElseThrow().steps()).allMatch(it -> it.arguments().contains(van));
    assertThat(result.repair().flatMap(Result.Repair::failure).orElseThrow())
        .startsWith("step 2, (load gone " + van + "): unknown object 'gone'");
  }

  @Test
  void movesAnOptimumFromElsewhereTowardsTheOldPlan() {
    Options options = Options.defaults().withInitialPlan(Input.text("optimum", OLD));
    Result result = repair(9, "(hire v) (hire v) (load a v) (load b v) (load c v)", options);
    assertThat(result.cost()).contains(BigDecimal.valueOf(13));
    assertThat(result.repair()).contains(new Result.Repair(Optional.empty(), 5, 4));
  }

  @Test
  void anUnsolvableTaskIsStillProvedAndExplained() {
    Result result = repair(3, OLD, Options.defaults());
    assertThat(result.status()).isEqualTo(Result.Status.UNSOLVABLE);
    assertThat(result.explanation()).isNotEmpty();
    assertThat(result.repair().orElseThrow().keptSteps()).isZero();
  }

  @Test
  void aFileThatIsNoPlanIsAnErrorWithItsPlace() {
    assertThatThrownBy(() -> repair(9, "(hire u)\nhello", Options.defaults()))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("old:2:1: error: expected a step");
  }
}
