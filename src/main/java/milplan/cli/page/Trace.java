package milplan.cli.page;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import milplan.limit.Deadline;
import milplan.math.Rational;
import milplan.pddl.LiftedTask;
import milplan.pddl.lifted.GroundAtom;
import milplan.validate.Step;
import milplan.validate.Validator;
import milplan.validate.World;

/**
 * The values along a plan, each as the words of a {@link Series}.
 *
 * @param steps how many of the plan's steps are covered
 */
record Trace(int steps, String metric, Map<String, String> fluents) {
  /** Replays the plan to its end, or until the values fill this many characters. */
  static Trace of(LiftedTask task, List<Step> steps, long room) {
    Recorder recorder = new Recorder(room);
    try {
      new Validator(task).validate(steps, Deadline.never(), recorder::see);
    } catch (Deadline.Reached full) {
      // The recorder keeps the steps that it has seen.
    }
    Map<String, String> fluents = new LinkedHashMap<>();
    new TreeMap<>(recorder.fluents)
        .forEach((fluent, series) -> fluents.put(task.show(fluent), series.words()));
    return new Trace(recorder.steps, recorder.metric.words(), fluents);
  }

  private static final class Recorder {
    final Map<GroundAtom, Series> fluents = new HashMap<>();
    final Series metric = new Series();
    int steps;
    private long room;

    Recorder(long room) {
      this.room = room;
    }

    void see(World world) {
      if (room < 0) {
        throw new Deadline.Reached();
      }
      steps = world.steps();
      Map<GroundAtom, Rational> values = world.values();
      room -= metric.note(steps, world.metric());
      for (GroundAtom fluent : steps == 0 ? values.keySet() : world.written()) {
        room -=
            fluents.computeIfAbsent(fluent, key -> new Series()).note(steps, values.get(fluent));
      }
    }
  }
}
