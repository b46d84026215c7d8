package milplan.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import milplan.explain.trace.Chains;
import milplan.explain.trace.Phrases;
import milplan.explain.trace.Requirement;
import milplan.ground.Grounder;
import milplan.limit.Deadline;
import milplan.pddl.LiftedTask;
import milplan.pddl.lifted.Formula;
import milplan.pddl.lifted.Printer;
import milplan.pddl.lifted.Term;
import milplan.pddl.lifted.TrajectoryConstraint;
import milplan.proof.Standing;

/**
 * Names few goals and constraints that conflict, by grounding the task again for each question.
 * That serves every task, also one with recursive rules or non-linear terms.
 */
record WiderConflicts(LiftedTask task, BoundedProver prover, Deadline deadline) {
  /**
   * Nothing if no conflict is proved.
   *
   * @param method what has refuted all goals and constraints together, if anything has
   */
  Optional<Explanation> explain(Optional<String> method) {
    List<Formula> goals =
        task.goal() instanceof Formula.Junction and && and.all()
            ? and.parts()
            : List.of(task.goal());
    return method
        .or(() -> refute(goals, task.constraints()))
        .flatMap(
            proof -> {
              Refuted<TrajectoryConstraint> constraints =
                  new Refuted<>(task.constraints(), proof)
                      .shrink(prover, some -> refute(goals, some));
              return describe(
                  new Refuted<>(goals, constraints.method())
                      .shrink(prover, some -> refute(some, constraints.parts())),
                  constraints.parts());
            });
  }

  private Optional<String> refute(List<Formula> goals, List<TrajectoryConstraint> constraints) {
    LiftedTask variant =
        Loosening.asking(task, Formula.junction(true, goals, task.goal().place()), constraints);
    return prover
        .reach(Grounder.groundWithWarnings(variant, deadline).task())
        .verdict()
        .map(Standing.Verdict::method);
  }

  private Optional<Explanation> describe(
      Refuted<Formula> goals, List<TrajectoryConstraint> constraints) {
    int[] binding = Term.emptyBinding(task.goalSlots());
    Conflicts.Conflict conflict =
        new Conflicts.Conflict(
            goals.parts().stream()
                .map(goal -> new Requirement(goal, binding, task.objects()))
                .toList(),
            goals.method());
    String these =
        constraints.size() == 1
            ? "this constraint"
            : "these " + constraints.size() + " constraints";
    List<String> lines = new ArrayList<>();
    String reason;
    if (!goals.parts().isEmpty()) {
      reason = conflict.reason() + (constraints.isEmpty() ? "" : " under the constraints");
      lines.add(
          conflict.sentence(
              "the goal",
              constraints.isEmpty() ? conflict.never() : "which no plan reaches under " + these));
    } else if (!constraints.isEmpty()) {
      reason = "no plan obeys the constraints";
      lines.add("whatever the goal, no plan obeys " + these);
    } else {
      return Optional.empty();
    }
    Printer printer = new Printer(task.objects(), binding);
    constraints.forEach(
        constraint ->
            lines.add(Phrases.clipped(printer.show(constraint)) + Phrases.at(constraint.place())));
    if (!goals.parts().isEmpty()) {
      Formula goal = Formula.junction(true, goals.parts(), task.goal().place());
      lines.addAll(
          Remedies.sentences(
              "that",
              Remedies.find(
                  Loosening.asking(task, goal, constraints),
                  function -> true,
                  1,
                  prover,
                  deadline)));
    }
    lines.add(BoundedProver.proof(goals.method()));
    return Optional.of(new Explanation(reason, Chains.shortened(lines, Explanation.MOST_LINES)));
  }
}
