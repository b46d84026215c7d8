package milplan.repair;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import milplan.limit.Deadline;
import milplan.limit.WorkMeter;
import milplan.math.Rational;
import milplan.proof.Plans;
import milplan.search.agenda.GoalAgenda;
import milplan.search.agenda.RuinAndRecreate;
import milplan.search.heuristic.CostWeights;
import milplan.search.heuristic.RelaxedTask;
import milplan.search.space.Priced;
import milplan.search.space.Space;
import milplan.task.Action;
import milplan.task.GroundTask;
import milplan.task.State;
import milplan.task.Task;

/** Offers plans near to an old one. Its work is bounded, and it may find none. */
public record PlanRepair(GroundTask task, OldPlan old, Plans plans) {
  /** What its plans are credited to. */
  public static final String NAME = "repair";

  /** The units of work for each of the two ways to achieve what is lacking. */
  private static final double COMPLETING_WORK = 0.03;

  /** The old steps that still apply, and the state after them. */
  private record Remainder(List<Action> steps, State end) {}

  /** Tries several ways to mend the old plan, the quickest first. */
  public void mend(Deadline deadline) {
    WorkMeter meter = new WorkMeter(deadline);
    List<Action> steps = old.in(task);
    Remainder remainder = remainder(steps, deadline);
    plans.offer(task.withHelpers(remainder.steps));
    if (task instanceof Task linear) {
      if (!plans.isDone()) {
        search(linear, meter, priced -> withInsertions(priced, steps)).ifPresent(plans::offer);
      }
      if (plans.bestCost().isEmpty()) {
        extended(linear, remainder, meter).ifPresent(plans::offer);
      }
      if (!plans.isDone()) {
        EditSearch.of(linear, steps, plans, meter).ifPresent(EditSearch::mend);
      }
    }
  }

  /** Looks for a plan that is as good as the best, and nearer to the old one. */
  public void approach(Deadline deadline) {
    List<Action> best = plans.standing().plan().orElseThrow().actions();
    if (task instanceof Task linear && old.distanceTo(best) > 0) {
      EditSearch.of(linear, old.in(task), plans, new WorkMeter(deadline))
          .ifPresent(search -> search.approach(best));
    }
  }

  private Remainder remainder(List<Action> steps, Deadline deadline) {
    List<Action> applied = new ArrayList<>();
    State state = task.initial();
    for (Action step : steps) {
      deadline.check();
      if (step.precondition().holds(state)) {
        applied.add(step);
        state = task.after(state, step);
      }
    }
    return new Remainder(applied, state);
  }

  /** Before each step, achieves what it lacks. */
  private static Optional<IntList> withInsertions(Priced priced, List<Action> steps) {
    Space space = priced.space();
    Int2IntOpenHashMap positions = new Int2IntOpenHashMap();
    space.task().actions().forEach(action -> positions.put(action.id(), positions.size()));
    IntList relevant =
        IntArrayList.toList(
            steps.stream().mapToInt(Action::id).filter(positions::containsKey).map(positions::get));
    return new RuinAndRecreate(space, new RelaxedTask(space), new CostWeights(priced).ofActions())
        .complete(relevant, COMPLETING_WORK);
  }

  /** After the steps that still apply, achieves the goals that they leave open. */
  private static Optional<List<Action>> extended(Task task, Remainder first, WorkMeter meter) {
    Task rest =
        new Task(
            task.facts(), task.fluents(), task.actions(), first.end, task.goal(), Rational.ZERO);
    return search(
            rest,
            meter,
            priced ->
                new GoalAgenda(
                        priced.space(),
                        new RelaxedTask(priced.space()),
                        new CostWeights(priced).ofActions(),
                        false)
                    .run(Long.MAX_VALUE, meter.after(COMPLETING_WORK)))
        .map(last -> Stream.concat(first.steps.stream(), last.stream()).toList());
  }

  /** Runs a search on the task in machine integers. It finds nothing if they cannot hold it. */
  private static Optional<List<Action>> search(
      Task task, WorkMeter meter, Function<Priced, Optional<IntList>> search) {
    List<Rational> costs =
        task.actions().stream()
            .map(it -> it.effect().cost().constant().max(Rational.ZERO))
            .toList();
    try {
      return Priced.of(task, costs, meter)
          .flatMap(priced -> search.apply(priced).map(priced.space()::actions));
    } catch (ArithmeticException tooLarge) {
      return Optional.empty();
    }
  }
}
