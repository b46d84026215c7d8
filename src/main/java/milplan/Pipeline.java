package milplan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

    recorder.begin("ground");
    Grounding ground =
        isByHorizons()
            ? Grounder.groundForHorizons(lifted, deadline)
            : Grounder.groundWithWarnings(lifted, deadline);
    recorder.ground(ground);

    recorder.begin("analyse");
    GroundTask task = ground.task() instanceof Task linear ? Grids.rescale(linear) : ground.task();
    BestKnown known = new BestKnown(task, verifier);
    given.ifPresent(plan -> startFrom(plan, task, known));

    recorder.begin("solve");
    strategy.solve(task, settings(deadline), known);
    return ending(known, deadline);
  }

  boolean isByHorizons() {
    return options.strategy == Options.Strategy.PAPER || options.horizon.isPresent();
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
    Map<Name, Action> byName = new HashMap<>();
    task.actions().forEach(action -> byName.put(action.name(), action));
    List<Action> actions =
        plan.steps().stream()
            .map(step -> byName.get(new Name(step.action(), step.arguments())))
            .filter(Objects::nonNull)
            .toList();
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
