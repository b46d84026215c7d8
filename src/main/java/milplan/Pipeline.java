package milplan;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import milplan.Result.Ending;
import milplan.analysis.Grids;
import milplan.explain.Explainer;
import milplan.ground.Grounder;
import milplan.ground.Grounding;
import milplan.limit.Deadline;
import milplan.method.Settings;
import milplan.method.paper.PaperStrategy;
import milplan.milp.Backend;
import milplan.milp.ortools.OrToolsSolver;
import milplan.pddl.LiftedTask;
import milplan.pddl.Pddl;
import milplan.portfolio.Portfolio;
import milplan.proof.BestKnown;
import milplan.repair.OldPlan;
import milplan.repair.PlanRepair;
import milplan.task.Action;
import milplan.task.GroundTask;
import milplan.task.Name;
import milplan.task.Task;
import org.jspecify.annotations.Nullable;

/** One run, from the text to the proof. All that it finds goes into the recorder. */
final class Pipeline {
  private final Input domain;
  private final Input problem;
  private final Options options;
  private final ResultRecorder recorder;
  private volatile @Nullable LiftedTask read;
  private volatile @Nullable PlanRepair repair;

  Pipeline(Input domain, Input problem, Options options, ResultRecorder recorder) {
    this.domain = domain;
    this.problem = problem;
    this.options = options;
    this.recorder = recorder;
  }

  /** What works on the ground task. */
  interface Strategy {
    void solve(GroundTask task, Settings settings, BestKnown known);
  }

  Ending run(Deadline deadline) {
    return run(
        deadline,
        isByHorizons()
            ? (task, settings, known) -> PaperStrategy.solve((Task) task, settings, known)
            : Portfolio::solve);
  }

  Ending run(Deadline deadline, Strategy strategy) {
    recorder.begin("read");
    LiftedTask lifted = Pddl.read(domain.source(), problem.source(), deadline);
    read = lifted;
    recorder.read(lifted);
    PlanVerifier verifier = new PlanVerifier(lifted, options, deadline, recorder);
    Optional<Plan> given = options.initialPlan.map(verifier::admit);
    Optional<Plan> stillValid = options.repair.flatMap(verifier::compareWith);

    recorder.begin("ground");
    Grounding ground =
        isByHorizons()
            ? Grounder.groundForHorizons(lifted, deadline)
            : Grounder.groundWithWarnings(lifted, deadline);
    recorder.ground(ground);

    recorder.begin("analyse");
    GroundTask task = ground.task() instanceof Task linear ? Grids.rescale(linear) : ground.task();
    BestKnown known = new BestKnown(task, verifier);
    stillValid.or(() -> given).ifPresent(plan -> startFrom(plan, task, known));

    recorder.begin("solve");
    if (verifier.oldPlan().isPresent()) {
      PlanRepair mender = new PlanRepair(task, verifier.oldPlan().get(), known.by(PlanRepair.NAME));
      repair = mender;
      if (stillValid.isEmpty()) {
        mender.mend(deadline);
      }
    }
    strategy.solve(task, settings(deadline), known);
    return ending(known, deadline);
  }

  boolean isByHorizons() {
    return options.strategy == Options.Strategy.PAPER || options.horizon.isPresent();
  }

  /** Whether the run has a plan, and an old one to come near to. */
  boolean canApproach() {
    PlanRepair mender = repair;
    return mender != null && mender.plans().bestCost().isPresent();
  }

  /** Follows such a run. */
  Ending approach(Deadline deadline) {
    Objects.requireNonNull(repair).approach(deadline);
    return Ending.ANSWERED;
  }

  static Name name(Plan.Step step) {
    return new Name(step.action(), step.arguments());
  }

  /** Follows a run that has proved the task unsolvable. */
  Ending explain(String method, Deadline deadline) {
    recorder.begin("explain");
    Explainer.tryToExplain(Objects.requireNonNull(read), method, settings(deadline))
        .ifPresent(recorder::explain);
    return Ending.ANSWERED;
  }

  /** Steps that the grounder found irrelevant are left out, which cannot make the plan worse. */
  private static void startFrom(Plan plan, GroundTask task, BestKnown known) {
    List<Action> actions = new OldPlan(plan.steps().stream().map(Pipeline::name).toList()).in(task);
    if (known.by(BestKnown.INITIAL_PLAN).offer(task.withHelpers(actions)).isEmpty()) {
      throw new IllegalStateException("the ground task rejects the valid initial plan");
    }
  }

  private Settings settings(Deadline deadline) {
    OrToolsSolver solver = new OrToolsSolver(Backend.valueOf(options.solver.name()));
    return new Settings(
        options.confirm
            ? solver.confirmed(recorder::warn)
            : solver.watched(recorder::noteFloatingPoint),
        deadline,
        options.threads,
        options.horizon,
        options.maxHorizon,
        options.disabled);
  }

  private Ending ending(BestKnown known, Deadline deadline) {
    if (known.isDone()) {
      return Ending.ANSWERED;
    }
    deadline.check();
    if (options.horizon.isPresent() && known.standing().cost().isPresent()) {
      return Ending.ANSWERED;
    }
    return known.lackedMemory() ? Ending.OUT_OF_MEMORY : Ending.GAVE_UP;
  }
}
