package milplan.portfolio;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import milplan.counting.conflict.ConflictFinder;
import milplan.counting.cut.CutRows;
import milplan.counting.sequence.CountSequencer;
import milplan.limit.WorkMeter;
import milplan.method.Method;
import milplan.method.Settings;
import milplan.method.astar.OptimalSearch;
import milplan.method.counts.CountsMethod;
import milplan.method.cycles.ImprovingCycles;
import milplan.method.derived.DerivedGreedySearch;
import milplan.method.derived.DerivedSearch;
import milplan.method.derived.RelaxationMethod;
import milplan.method.derived.floating.EnclosedSearch;
import milplan.method.flows.FlowsMethod;
import milplan.method.greedy.GreedySearch;
import milplan.method.intervals.IntervalsMethod;
import milplan.method.milestones.MilestonesMethod;
import milplan.method.occurrences.OccurrencesMethod;
import milplan.method.rolled.RolledMethod;
import milplan.method.routes.RoutesMethod;
import milplan.method.stages.StagesMethod;
import milplan.task.DerivedTask;

/** The one list of the default strategy's methods. */
public final class Methods {
  /** A method under the name that results show and that switches it off. */
  record Entry(String name, Allotment allotment, Function<Inputs, Method> factory) {
    Entry(String name, Function<Inputs, Method> factory) {
      this(name, Allotment.USUAL, factory);
    }
  }

  private static final Allotment BEYOND_COUNTS = Allotment.strengthening("counts");

  /** In the order of their starts. Search settles a small task before a solver is loaded. */
  static final List<Entry> ALL =
      List.of(
          new Entry(
              "greedy",
              Allotment.priority(10),
              in -> new GreedySearch(in.task(), in.compilation(), in.meter())),
          new Entry(
              "search",
              Allotment.priority(10),
              in -> new OptimalSearch(in.task(), in.compilation(), in.meter())),
          new Entry(
              "routes", Allotment.priority(10), in -> new RoutesMethod(in.task(), in.meter())),
          new Entry(
              "stages",
              Allotment.MODEL,
              in -> new StagesMethod(in.task(), in.meter(), in::scope, in.settings())),
          new Entry(
              "occurrences",
              Allotment.share(OccurrencesMethod.SHARE),
              in -> new OccurrencesMethod(in.scope(), in.settings())),
          new Entry("counts", Allotment.MODEL, in -> new CountsMethod(in.scope(), in.settings())),
          new Entry("cycles", in -> new ImprovingCycles(in.task(), in.meter())),
          new Entry(
              "intervals", in -> new IntervalsMethod(in.task(), in.compilation(), in.meter())),
          new Entry(
              "milestones", BEYOND_COUNTS, in -> new MilestonesMethod(in.scope(), in.settings())),
          new Entry("ranges", BEYOND_COUNTS, in -> FlowsMethod.ranges(in.scope(), in.settings())),
          new Entry("flows", BEYOND_COUNTS, in -> FlowsMethod.agents(in.scope(), in.settings())),
          new Entry(
              "rolled", Allotment.priority(4), in -> new RolledMethod(in.scope(), in.settings())));

  /** Methods of earlier releases, which a command may still switch off. */
  private static final List<String> RETIRED = List.of("prefix", "legs");

  /** Makes a method for a task with derived variables. */
  interface DerivedFactory {
    Method make(DerivedTask task, Settings settings, WorkMeter meter);
  }

  record DerivedEntry(String name, int share, DerivedFactory factory) {}

  /** The last of these hands a linear relaxation to all the methods above. */
  static final List<DerivedEntry> FOR_DERIVED_TASKS =
      List.of(
          new DerivedEntry(
              "greedy", 1, (task, settings, meter) -> new DerivedGreedySearch(task, meter)),
          new DerivedEntry("search", 1, (task, settings, meter) -> new DerivedSearch(task, meter)),
          new DerivedEntry("search", 1, (task, settings, meter) -> new EnclosedSearch(task, meter)),
          new DerivedEntry(
              "relaxation",
              4,
              (task, settings, meter) ->
                  new RelaxationMethod(
                      task,
                      meter,
                      (relaxed, known) ->
                          Portfolio.solve(relaxed, settings.onOneThread(), known, meter::spend))));

  private Methods() {}

  /** What can be switched off: the methods, and the steps that the counting methods share. */
  public static List<String> names() {
    return Stream.of(
            ALL.stream().map(Entry::name),
            Stream.of(CountSequencer.NAME, ConflictFinder.NAME, CutRows.NAME),
            FOR_DERIVED_TASKS.stream().map(DerivedEntry::name))
        .flatMap(names -> names)
        .distinct()
        .toList();
  }

  /** Whether this may be switched off, if only to no effect. */
  public static boolean isKnown(String name) {
    return names().contains(name) || RETIRED.contains(name);
  }
}
