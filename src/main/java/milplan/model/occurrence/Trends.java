package milplan.model.occurrence;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import milplan.analysis.Footprint;
import milplan.math.Interval;
import milplan.math.Rational;
import milplan.model.occurrence.job.JobOrder;
import milplan.model.occurrence.job.Jobs;
import milplan.model.occurrence.job.Loans;
import milplan.model.occurrence.job.Side;
import milplan.model.occurrence.job.Variant;
import milplan.task.Action;
import milplan.task.State;

/** How far each fluent can go, and which variants move it which way. */
public final class Trends {
  private final Jobs jobs;
  private final State initial;
  private final Interval[] ranges;
  private final List<List<Variant>> writers = new ArrayList<>();
  private final Map<Side, Boolean> rising = new HashMap<>();

  /** Narrows the ranges in place, since the cases share them, and pins what the jobs know. */
  Trends(Jobs jobs, JobOrder order, State initial, Interval[] ranges) {
    this.jobs = jobs;
    this.initial = initial;
    this.ranges = ranges;
    Stream.generate(ArrayList<Variant>::new).limit(ranges.length).forEach(writers::add);
    for (List<Variant> variants : List.of(jobs.repeatable(), jobs.occurrences())) {
      variants.forEach(it -> it.changed().forEach(fluent -> writers.get(fluent).add(it)));
    }
    jobs.occurrences().forEach(variant -> pinUnchanged(variant, order));
    for (Side side : sides()) {
      if (Loans.of(side, writers(side), jobs).isPresent()) {
        raiseFloor(side, start(side));
      }
    }
    for (Side side : sides()) {
      if (floor(side).isEmpty()) {
        leastResult(side).or(() -> leastSum(side)).ifPresent(least -> raiseFloor(side, least));
      }
    }
  }

  /** A fluent has its initial value at a variant that no writer of it can come before. */
  private void pinUnchanged(Variant variant, JobOrder order) {
    Action action = variant.cases().get(0).action();
    for (int fluent : Footprint.touchedBy(action).fluents().toArray()) {
      if (writers.get(fluent).stream().allMatch(writer -> order.isNeverBefore(writer, variant))) {
        variant.pin(fluent, initial.value(fluent));
      }
    }
  }

  /** The least of the start and of what a variant leaves that may lower the side. */
  private Optional<Rational> leastResult(Side side) {
    Rational least = start(side);
    for (Variant writer : writers(side)) {
      for (Variant.Case part : writer.cases()) {
        if (!part.states().implies(part.change(side))) {
          Rational result = part.states().least(part.result(side));
          if (result == null) {
            return Optional.empty();
          }
          least = least.min(result);
        }
      }
    }
    return Optional.of(least);
  }

  /** The start after every job has lowered the side as far as it can, if only jobs lower it. */
  private Optional<Rational> leastSum(Side side) {
    if (isLoweredFreely(side)
        || writers(side).stream().anyMatch(writer -> writer.leastChange(side).isEmpty())) {
      return Optional.empty();
    }
    Rational least = start(side);
    for (Jobs.Part part : jobs.parts(writers(side))) {
      least =
          least.plus(
              part.variants().stream()
                  .map(writer -> writer.leastChange(side).orElseThrow())
                  .reduce(Rational.ZERO, Rational::min));
    }
    return Optional.of(least);
  }

  private void raiseFloor(Side side, Rational floor) {
    Interval above = Interval.atLeast(floor).times(Rational.of(side.sign()));
    ranges[side.fluent()] = ranges[side.fluent()].intersect(above);
  }

  public List<Side> sides() {
    return IntStream.range(0, ranges.length).boxed().flatMap(it -> Side.both(it).stream()).toList();
  }

  public Rational start(Side side) {
    return side.value().evaluate(initial::value);
  }

  public Interval range(int fluent) {
    return ranges[fluent];
  }

  /** A number that the side is never below. */
  public Optional<Rational> floor(Side side) {
    return Optional.ofNullable(side.value().range(this::range).lower());
  }

  public List<Variant> writers(Side side) {
    return writers.get(side.fluent());
  }

  /** Whether no variant lowers the side. */
  public boolean onlyRises(Side side) {
    return rising.computeIfAbsent(
        side, key -> writers(side).stream().noneMatch(writer -> writer.mayLower(side)));
  }

  public boolean isMonotone(int fluent) {
    return Side.both(fluent).stream().anyMatch(this::onlyRises);
  }

  /** Whether a repeatable variant may lower the side. */
  public boolean isLoweredFreely(Side side) {
    return writers(side).stream().anyMatch(it -> jobs.isRepeatable(it) && it.mayLower(side));
  }

  /** Whether a repeatable variant that changes no fact may lower the side. */
  boolean isLoweredInPlace(Side side) {
    return writers(side).stream()
        .anyMatch(it -> jobs.isRepeatable(it) && it.writes().isEmpty() && it.mayLower(side));
  }
}
