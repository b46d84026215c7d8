package milplan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import milplan.Result.Ending;
import milplan.analysis.Grids;
import milplan.ground.Grounder;
import milplan.ground.Grounding;
import milplan.limit.Deadline;
import milplan.milp.Backend;
import milplan.milp.ortools.OrToolsSolver;
import milplan.pddl.LiftedTask;
import milplan.pddl.Pddl;
import milplan.proof.Ledger;
import milplan.proof.Method;
import milplan.strategy.AutoStrategy;
import milplan.strategy.Settings;
import milplan.strategy.Strategy;
import milplan.strategy.paper.PaperStrategy;
import milplan.task.Action;
import milplan.task.Name;
import milplan.task.Task;

/** One run, from the text to the proof. All that it finds goes into the journal. */
record Pipeline(Input domain, Input problem, Options options, Deadline deadline, Journal journal) {
  Ending run() {
    journal.begin("read");
    LiftedTask lifted = Pddl.read(domain.source(), problem.source(), deadline);
    journal.read(lifted);
    Referee referee = new Referee(lifted, options, deadline, journal);
    Optional<Plan> given = options.initialPlan.map(referee::admit);

    journal.begin("ground");
    Grounding ground = Grounder.groundWithWarnings(lifted, deadline);
    journal.ground(ground);

    journal.begin("analyse");
    Task task = Grids.rescale(ground.task());
    Ledger ledger = new Ledger(task, referee);
    given.ifPresent(plan -> startFrom(plan, task, ledger));

    journal.begin("solve");
    strategy().solve(task, settings(), ledger);
    return ending(ledger);
  }

  /** Steps that the grounder found irrelevant are left out, which cannot make the plan worse. */
  private static void startFrom(Plan plan, Task task, Ledger ledger) {
    Map<Name, Action> byName = new HashMap<>();
    task.actions().forEach(action -> byName.put(action.name(), action));
    List<Action> actions =
        plan.steps().stream()
            .map(step -> byName.get(new Name(step.action(), step.arguments())))
            .filter(Objects::nonNull)
            .toList();
    if (ledger.offer(actions, Method.INITIAL_PLAN).isEmpty()) {
      throw new IllegalStateException("the ground task rejects the valid initial plan");
    }
  }

  private Strategy strategy() {
    return options.strategy == Options.Strategy.PAPER || options.horizon.isPresent()
        ? new PaperStrategy()
        : new AutoStrategy();
  }

  private Settings settings() {
    return new Settings(
        new OrToolsSolver(Backend.valueOf(options.solver.name())),
        deadline,
        options.threads,
        options.horizon,
        options.maxHorizon,
        options.disabled);
  }

  private Ending ending(Ledger ledger) {
    if (ledger.isDone()) {
      return Ending.ANSWERED;
    }
    deadline.check();
    return options.horizon.isPresent() && ledger.bestCost().isPresent()
        ? Ending.ANSWERED
        : Ending.GAVE_UP;
  }
}
