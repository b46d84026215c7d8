package milplan.report;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import milplan.limit.Deadline;
import milplan.math.Rational;
import milplan.pddl.LiftedTask;
import milplan.pddl.lifted.GroundAtom;
import milplan.validate.Application;
import milplan.validate.Step;
import milplan.validate.World;
import org.jspecify.annotations.Nullable;

/**
 * One step of a plan, and what it changes.
 *
 * @param time the number of steps before it
 * @param period the period that it lies in or ends; null where the model has no clock
 * @param cost the metric's value after it; null where that is undefined
 * @param changes the new value of each fluent whose value it changes
 */
public record StepValues(
    Step step,
    int time,
    @Nullable String period,
    @Nullable Rational cost,
    Map<String, Rational> changes) {

  /** Replays a valid plan, and keeps nothing of a step once it is handed on. */
  public static void forEach(
      LiftedTask task, List<Step> plan, Deadline deadline, Consumer<StepValues> reader) {
    Optional<PeriodClock> clock = PeriodClock.of(task);
    Map<GroundAtom, Rational> values = new HashMap<>(task.values());
    StepObserver.replay(
        task,
        plan,
        deadline,
        new StepObserver() {
          private @Nullable String period = clock.map(PeriodClock::first).orElse(null);
          private int periods = 1;

          @Override
          public void after(Application step, World world) {
            Map<String, Rational> changes = new LinkedHashMap<>();
            for (GroundAtom fluent : world.written()) {
              Rational value = Objects.requireNonNull(world.values().get(fluent));
              if (!value.equals(values.put(fluent, value))) {
                changes.put(task.show(fluent), value);
              }
            }
            int time = world.steps() - 1;
            reader.accept(new StepValues(plan.get(time), time, period, world.metric(), changes));
            if (clock.isPresent() && clock.get().isTick(step)) {
              period = clock.get().next(task, step, ++periods);
            }
          }
        });
  }
}
