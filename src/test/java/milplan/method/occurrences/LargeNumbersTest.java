package milplan.method.occurrences;

import static org.assertj.core.api.Assertions.assertThat;

import milplan.analysis.Grids;
import milplan.analysis.Scope;
import milplan.language.TaskText;
import milplan.milp.Backend;
import milplan.model.occurrence.Gaps;
import milplan.model.occurrence.Structure;
import milplan.proof.Proofs;
import milplan.task.Task;
import milplan.testing.Exhaustive;
import milplan.testing.Runs;
import org.junit.jupiter.api.Test;

class LargeNumbersTest {
  /** CP-SAT calls 9,000,000,000,002 the optimum of these rows, which is 10¹² too much. */
  @Test
  void clocksBeyond32BitsAreLeftToTheLabels() {
    String domain =
        """
        (:predicates (d0) (s0) (d1) (s1) (d2) (s2)) (:functions (x) (y) (load))
        (:action a0 :parameters ()
          :precondition (and (not (d0)) (>= (x) 3) (<= (load) 2))
          :effect (and (d0) (s0) (assign (x) (+ 4000000000000 (max (x) 2))) (increase (load) 2)))
        (:action a1 :parameters () :precondition (s0) :effect (and (not (s0)) (decrease (load) 2)))
        (:action a2 :parameters ()
          :precondition (and (not (d1)) (d0) (<= (load) 3) (>= (x) 1))
          :effect (and (d1) (s1) (increase (load) 1)
            (assign (x) (+ 1000000000000 (max (x) 5000000000000)))))
        (:action a3 :parameters ()
          :precondition (and (not (d1)) (<= (load) 3))
          :effect (and (d1) (s1) (increase (y) 3000000000000) (increase (load) 1)))
        (:action a4 :parameters () :precondition (s1)
          :effect (and (not (s1)) (decrease (load) 1) (increase (x) 2000000000001)))
        (:action a5 :parameters ()
          :precondition (and (not (d2)) (<= (load) 1))
          :effect (and (d2) (s2) (increase (x) 2000000000001) (increase (load) 3)))
        (:action a6 :parameters () :precondition (and (s2) (>= (x) 2))
          :effect (and (not (s2)) (decrease (load) 3)))
        """;
    String problem =
        """
        (:init (= (x) 0) (= (y) 0) (= (load) 0))
        (:goal (and (d0) (not (s0)) (d1) (not (s1)) (d2) (not (s2))))
        (:metric minimize (max (x) (max 2 (y))))
        """;
    Task task = Grids.rescale(TaskText.of(domain, problem).ground());
    Structure structure = Structure.of(Scope.of(task));
    Proofs proofs = Runs.proofs(task);
    new SolverRounds(structure, Gaps.of(structure), Runs.settings(Backend.AUTO), proofs).next();
    Runs.assertSound(task, proofs.standing(), "rows");
    new LabelPasses(structure, Gaps.of(structure), proofs).next();
    assertThat(proofs.lowerBound()).isEqualTo(Exhaustive.optimum(task));
  }
}
