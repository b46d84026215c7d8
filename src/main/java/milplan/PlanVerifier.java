package milplan;

import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import milplan.limit.Deadline;
import milplan.math.Gap;
import milplan.math.Rational;
import milplan.pddl.LiftedTask;
import milplan.pddl.PddlException;
import milplan.proof.BestKnown;
import milplan.proof.Standing;
import milplan.repair.OldPlan;
import milplan.task.Action;
import milplan.task.Name;
import milplan.validate.PlanReader;
import milplan.validate.Step;
import milplan.validate.Validator;
import milplan.validate.Verdict;

/** Replays every plan on the lifted task before it counts, and says when a plan is good enough. */
final class PlanVerifier implements BestKnown.Owner {
  private final LiftedTask task;
  private final Validator validator;
  private final Options options;
  private final Deadline deadline;
  private final ResultRecorder recorder;

  /** The minimized cost of the user's own plan, which the ground task must be able to match. */
  private Optional<Rational> givenCost = Optional.empty();

  private Optional<OldPlan> oldPlan = Optional.empty();

  PlanVerifier(LiftedTask task, Options options, Deadline deadline, ResultRecorder recorder) {
    this.task = task;
    this.validator = new Validator(task);
    this.options = options;
    this.deadline = deadline;
    this.recorder = recorder;
  }

  /** Takes the user's plan as the best so far, so that no limit can lose it. */
  Plan admit(Input file) {
    List<Step> steps = PlanReader.read(file.source());
    Verdict verdict = validator.validate(steps, deadline, world -> {});
    if (verdict instanceof Verdict.Invalid invalid) {
      throw new PddlException(
          invalid.step() == null
              ? file.source().whole().error(invalid.summary())
              : invalid.diagnostic());
    }
    return admit(steps, ((Verdict.Valid) verdict).cost());
  }

  /**
   * Replays the plan to repair, and from now on prefers plans that are near to it. If it is valid
   * and the best so far, it is admitted and returned.
   */
  Optional<Plan> compareWith(Input file) {
    List<Step> steps = PlanReader.read(file.source());
    Verdict verdict = validator.validate(steps, deadline, world -> {});
    OldPlan old =
        new OldPlan(steps.stream().map(step -> new Name(step.action(), step.arguments())).toList());
    oldPlan = Optional.of(old);
    if (verdict instanceof Verdict.Invalid invalid) {
      recorder.repair(old, Optional.of(invalid.summary()));
      return Optional.empty();
    }
    recorder.repair(old, Optional.empty());
    Rational cost = ((Verdict.Valid) verdict).cost();
    return givenCost.filter(flipIfMaximized(cost)::isAbove).isPresent()
        ? Optional.empty()
        : Optional.of(admit(steps, cost));
  }

  Optional<OldPlan> oldPlan() {
    return oldPlan;
  }

  @Override
  public boolean prefers(List<Action> plan, List<Action> best) {
    return oldPlan.filter(old -> old.distanceTo(plan) < old.distanceTo(best)).isPresent();
  }

  private Plan admit(List<Step> steps, Rational cost) {
    givenCost = Optional.of(flipIfMaximized(cost));
    Plan plan =
        new Plan(
            steps.stream().map(step -> new Plan.Step(step.action(), step.arguments())).toList(),
            cost.toDecimal(RoundingMode.HALF_EVEN),
            BestKnown.INITIAL_PLAN);
    recorder.startFrom(plan);
    return plan;
  }

  @Override
  public void confirm(List<Action> plan, Rational cost) {
    List<Step> steps =
        plan.stream()
            .map(Action::name)
            .filter(n -> !n.isHelper())
            .map(n -> new Step(n.symbol(), n.arguments()))
            .toList();
    Verdict verdict = validator.validate(steps);
    if (verdict instanceof Verdict.Invalid invalid) {
      throw new IllegalStateException("a ground plan fails its replay: " + invalid.summary());
    }
    Rational replayed = flipIfMaximized(((Verdict.Valid) verdict).cost());
    if (!replayed.equals(cost) || givenCost.filter(cost::isAbove).isPresent()) {
      throw new IllegalStateException(
          "a plan costs "
              + cost
              + " on the ground task and "
              + givenCost.orElse(replayed)
              + " in its replay");
    }
  }

  @Override
  public void changed(Standing standing) {
    recorder.record(standing, isSatisfied(standing));
    if (standing.isSettled()) {
      deadline.cancel();
    }
  }

  @Override
  public boolean isSatisfied(Standing standing) {
    if (standing.plan().isEmpty()) {
      return false;
    }
    Rational cost = standing.plan().get().cost();
    return options.satisficing
        || options
            .gap
            .flatMap(
                allowed ->
                    standing
                        .bound()
                        .flatMap(bound -> Gap.between(cost, bound.value()))
                        .filter(gap -> !gap.isAbove(allowed)))
            .isPresent();
  }

  private Rational flipIfMaximized(Rational cost) {
    return task.maximizes() ? cost.negate() : cost;
  }
}
