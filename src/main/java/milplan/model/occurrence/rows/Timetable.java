package milplan.model.occurrence.rows;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import milplan.math.Closure;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Outcome;
import milplan.model.occurrence.GapSearch;
import milplan.model.occurrence.Structure;
import milplan.model.occurrence.job.JobOrder;
import milplan.model.occurrence.job.Jobs;
import milplan.model.occurrence.job.Side;
import milplan.model.occurrence.job.Variant;
import milplan.task.Action;

/** The jobs of a solution with what it says of their order, from which a plan is made. */
final class Timetable {
  private final Structure structure;
  private final JobColumns columns;
  private final Outcome.Solution solution;

  /** By job. */
  private final Map<Integer, Variant> chosen = new TreeMap<>();

  private final BitSet[] earlier;

  Timetable(Structure structure, JobColumns columns, Outcome.Solution solution) {
    this.structure = structure;
    this.columns = columns;
    this.solution = solution;
    earlier = Closure.empty(structure.jobs().size());
    for (Variant variant : structure.jobs().occurrences()) {
      if (holds(columns.occurs(variant))) {
        chosen.put(structure.jobs().of(variant), variant);
      }
    }
  }

  private boolean holds(Linear literal) {
    structure.meter().spend(100);
    return !solution.valueOf(literal).isZero();
  }

  private boolean occurs(Jobs.Part part) {
    return chosen.containsKey(part.job()) && part.variants().contains(chosen.get(part.job()));
  }

  void order(JobOrder.Pair pair) {
    if (occurs(pair.first()) && occurs(pair.second())) {
      earlier[pair.second().job()].set(pair.first().job());
    }
  }

  void order(SequenceRows.Link link) {
    if (link.first() != SequenceRows.START
        && link.second() != SequenceRows.END
        && holds(link.literal())) {
      earlier[link.second()].set(link.first());
    }
  }

  /** Orders the parts by the middles of their periods on a clock. */
  void order(Side clock, List<Jobs.Part> parts) {
    Map<Integer, Rational> times = new TreeMap<>();
    for (Jobs.Part part : parts.stream().filter(this::occurs).toList()) {
      Linear ends =
          columns.before(part, clock.fluent()).plus(columns.after(part.job(), clock.fluent()));
      times.put(part.job(), solution.valueOf(clock.of(ends)));
    }
    structure.meter().spend(30L * times.size() * times.size());
    times.forEach(
        (job, time) ->
            times.forEach(
                (other, before) ->
                    earlier[job].set(other, earlier[job].get(other) || before.isBelow(time))));
  }

  /**
   * Applies the jobs in an order that agrees with the solution's, and fills the gaps by search.
   *
   * @param exact whether each job must find the fluents no worse than the solution has them
   */
  Optional<List<Action>> plan(boolean exact) {
    GapSearch walk = new GapSearch(structure);
    BitSet left = new BitSet();
    chosen.keySet().forEach(left::set);
    while (!left.isEmpty()) {
      structure.meter().spend(50L * chosen.size());
      List<Variant> ready =
          chosen.entrySet().stream()
              .filter(job -> left.get(job.getKey()) && !earlier[job.getKey()].intersects(left))
              .map(Map.Entry::getValue)
              .toList();
      Optional<Variant> next =
          ready.stream()
              .filter(it -> walk.append(it, side -> exact ? planned(it, side) : Optional.empty()))
              .findFirst();
      if (next.isEmpty()) {
        return Optional.empty();
      }
      left.clear(structure.jobs().of(next.get()));
    }
    return walk.finish();
  }

  private Optional<Rational> planned(Variant variant, Side side) {
    return columns.before(variant, side.value()).map(solution::valueOf);
  }
}
