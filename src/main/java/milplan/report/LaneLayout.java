package milplan.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import milplan.pddl.LiftedTask;
import milplan.pddl.lifted.Schema;
import milplan.pddl.lifted.Term;
import milplan.pddl.lifted.Type;
import milplan.report.Timeline.Bar;
import milplan.report.Timeline.Lane;
import milplan.report.Timeline.View;
import milplan.validate.Application;
import milplan.validate.World;

/**
 * Makes the {@link Timeline} of a plan without time. With a clock, a lane's steps share their
 * period evenly, and the ticks have no bar. Without one, each step is a period of its own.
 */
final class LaneLayout implements StepObserver {
  private record Placed(int number, Application step, int period) {}

  private final LiftedTask task;
  private final Optional<PeriodClock> clock;
  private final List<String> periods = new ArrayList<>();
  private final List<Placed> steps = new ArrayList<>();

  LaneLayout(LiftedTask task) {
    this.task = task;
    clock = PeriodClock.of(task);
    clock.ifPresent(found -> periods.add(found.first()));
  }

  @Override
  public void after(Application step, World world) {
    if (clock.isPresent() && clock.get().isTick(step)) {
      periods.add(clock.get().next(task, step, periods.size() + 1));
    } else {
      int period = clock.isPresent() ? periods.size() - 1 : steps.size();
      steps.add(new Placed(world.steps(), step, period));
    }
  }

  Timeline timeline() {
    List<View> views = new ArrayList<>();
    ObjectTypes.of(task).stream()
        .filter(type -> stepsWith(type) > 0 && !namesPeriods(type))
        .sorted(Comparator.comparingLong(type -> -stepsWith(type)))
        .map(
            type ->
                view(
                    type.toString(),
                    step -> ObjectTypes.first(type, step.arguments()),
                    task.objects()::get))
        .forEach(views::add);
    List<String> actions = task.actions().stream().map(Schema::name).toList();
    views.add(view("action", step -> actions.indexOf(step.action().name()), actions::get));
    int used = steps.isEmpty() ? 0 : steps.get(steps.size() - 1).period + 1;
    if (clock.isEmpty()) {
      return new Timeline("step", used, List.of(), views);
    }
    int length = Math.max(used, periods.size() - 1);
    return new Timeline("period", length, List.copyOf(periods.subList(0, length)), views);
  }

  private long stepsWith(Type type) {
    return steps.stream()
        .filter(placed -> ObjectTypes.first(type, placed.step.arguments()) != Term.UNBOUND)
        .count();
  }

  /** In an untyped model the periods share their type with everything else. */
  private boolean namesPeriods(Type type) {
    return clock.isPresent()
        && clock.get().successor() >= 0
        && steps.stream()
            .mapToInt(placed -> ObjectTypes.first(type, placed.step.arguments()))
            .allMatch(
                first -> first == Term.UNBOUND || periods.contains(task.objects().get(first)));
  }

  private View view(String name, ToIntFunction<Application> laneOf, IntFunction<String> names) {
    Map<Integer, List<Placed>> byLane =
        steps.stream()
            .collect(
                Collectors.groupingBy(
                    placed -> laneOf.applyAsInt(placed.step), TreeMap::new, Collectors.toList()));
    List<Placed> others = byLane.remove(Term.UNBOUND);
    List<Lane> lanes = new ArrayList<>();
    byLane.forEach((lane, own) -> lanes.add(new Lane(names.apply(lane), bars(own))));
    if (others != null) {
      lanes.add(new Lane(Breakdown.OTHER, bars(others)));
    }
    return new View(name, lanes);
  }

  private static List<Bar> bars(List<Placed> lane) {
    List<Bar> bars = new ArrayList<>();
    while (bars.size() < lane.size()) {
      int first = bars.size();
      int period = lane.get(first).period;
      int count = 1;
      while (first + count < lane.size() && lane.get(first + count).period == period) {
        count++;
      }
      for (int i = 0; i < count; i++) {
        bars.add(
            new Bar(
                lane.get(first + i).number,
                period + (double) i / count,
                period + (i + 1.0) / count));
      }
    }
    return bars;
  }
}
