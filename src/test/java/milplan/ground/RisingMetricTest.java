package milplan.ground;

import static org.assertj.core.api.Assertions.assertThat;

import milplan.analysis.Costs;
import milplan.language.TaskText;
import milplan.math.Rational;
import org.junit.jupiter.api.Test;

class RisingMetricTest {
  @Test
  void aMakespanIsBoundedByItsStartThoughAFirstStepReadsAConstant() {
    String domain =
        """
        (:types job) (:predicates (begun ?j - job) (done ?j - job))
        (:functions (time ?j - job) (span))
        (:action begin :parameters (?j - job) :precondition (not (begun ?j))
          :effect (and (begun ?j) (increase (time ?j) 4)
            (when (> (+ (time ?j) 4) (span)) (assign (span) (+ (time ?j) 4)))))
        (:action end :parameters (?j - job) :precondition (and (begun ?j) (not (done ?j)))
          :effect (and (done ?j) (increase (time ?j) 3)
            (when (> (+ (time ?j) 3) (span)) (assign (span) (+ (time ?j) 3)))))
        """;
    String problem =
        """
        (:objects a b - job) (:init (= (time a) 0) (= (time b) 1) (= (span) 2))
        (:goal (and (done a) (done b))) (:metric minimize (span))
        """;
    assertThat(Costs.lowerBound(TaskText.of(domain, problem).ground())).contains(Rational.of(2));
  }
}
