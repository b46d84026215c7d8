package milplan;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import milplan.Result.Ending;
import milplan.limit.Deadline;
import milplan.limit.WorkMeter;
import milplan.method.Settings;
import milplan.method.paper.PaperStrategy;
import milplan.milp.Outcome;
import milplan.portfolio.MeteredPortfolio;
import milplan.task.Task;

/** Plans under a limit on work instead of time, so that a run ends alike on every machine. */
public final class MeteredPlanner {
  private MeteredPlanner() {}

  public static Result solve(Input domain, Input problem, Options options, double work) {
    Deadline deadline = Deadline.never();
    AtomicLong spent = new AtomicLong();
    LongConsumer meter =
        ticks -> {
          if (spent.addAndGet(ticks) > WorkMeter.ticksIn(work)) {
            deadline.cancel();
          }
        };
    ResultRecorder recorder = new ResultRecorder(progress -> {});
    Pipeline pipeline = new Pipeline(domain, problem, options, recorder);
    try {
      Ending ending =
          pipeline.run(
              deadline,
              pipeline.isByHorizons()
                  ? (task, settings, known) ->
                      PaperStrategy.solve((Task) task, metered(settings, work, meter), known)
                  : (task, settings, known) ->
                      MeteredPortfolio.solve(task, settings, known, meter));
      recorder.refutation().ifPresent(method -> pipeline.explain(method, Deadline.never()));
      return recorder.close(ending);
    } catch (Deadline.Reached outOfWork) {
      return recorder.close(Ending.OUT_OF_TIME);
    }
  }

  /** The horizons count no work but their solver's. */
  private static Settings metered(Settings settings, double work, LongConsumer meter) {
    return settings.withSolver(
        (model, effort) -> {
          Outcome outcome =
              settings.solver().solve(model, effort.withWork(Math.min(work, effort.work())));
          meter.accept(WorkMeter.ticksIn(outcome.work()));
          return outcome;
        });
  }
}
