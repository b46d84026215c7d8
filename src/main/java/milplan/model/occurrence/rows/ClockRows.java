package milplan.model.occurrence.rows;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Constraint;
import milplan.milp.Model;
import milplan.model.occurrence.Roles;
import milplan.model.occurrence.Structure;
import milplan.model.occurrence.job.JobOrder;
import milplan.model.occurrence.job.Jobs;
import milplan.model.occurrence.job.Loans;
import milplan.model.occurrence.job.Side;
import milplan.model.occurrence.job.Variant;

/** The rows of the clocks: precedences, no-overlap, and the stocks that are lent out for a time. */
final class ClockRows {
  /** The readings of a clock from a start to an end, which are at least so far apart. */
  record Stretch(Linear start, Linear end, Rational least, Linear present, Rational amount) {}

  /** Stretches that share a capacity. A lock allows one at a time, even of length zero. */
  private record Resource(List<Stretch> stretches, Rational capacity, boolean isLock) {}

  private final Structure structure;
  private final JobColumns columns;
  private final Model model;
  private final List<Resource> resources = new ArrayList<>();
  private final Map<Side, List<Jobs.Part>> timed = new LinkedHashMap<>();
  private final Set<Side> clocks;

  ClockRows(Structure structure, JobColumns columns, Model model) {
    this.structure = structure;
    this.columns = columns;
    this.model = model;
    clocks = new HashSet<>(structure.roles().clocks());
    structure.roles().clocks().forEach(this::add);
    structure.roles().stocks().forEach(this::add);
  }

  private void add(Side clock) {
    int fluent = clock.fluent();
    Set<Variant> users = structure.roles().users(fluent);
    List<Jobs.Part> parts = structure.jobs().parts(users);
    structure.meter().spend(30L * parts.size() * parts.size());
    for (Jobs.Part part : parts) {
      Linear rest = columns.last(fluent).minus(columns.after(part.job(), fluent));
      columns.require(List.of(columns.occurs(part)), clock.of(rest));
    }
    List<JobOrder.Pair> pairs = structure.order().among(parts);
    for (JobOrder.Pair pair : pairs) {
      order(List.of(columns.occurs(pair.first()), columns.occurs(pair.second())), pair, clock);
    }
    List<Stretch> stretches = new ArrayList<>();
    List<Jobs.Part> alike = structure.jobs().parts(users, user -> user.leastChange(clock));
    for (Jobs.Part part : alike) {
      stretches.add(
          new Stretch(
              clock.of(columns.before(part, fluent)),
              clock.of(columns.after(part.job(), fluent)),
              part.variants().get(0).leastChange(clock).orElseThrow(),
              columns.occurs(part),
              Rational.ONE));
    }
    boolean takesTime = stretches.stream().anyMatch(it -> !it.start.equals(it.end));
    if (takesTime && !structure.order().isChain(parts)) {
      resources.add(new Resource(stretches, Rational.ONE, true));
    }
    if (takesTime || structure.trends().isLoweredFreely(clock.opposite())) {
      timed.put(clock, alike);
    }
  }

  private void add(Roles.Stock stock) {
    Side clock = stock.clock();
    List<Stretch> stretches = new ArrayList<>();
    for (Loans.Loan loan : stock.loans()) {
      stretches.add(
          new Stretch(
              clock.of(columns.after(loan.take().job(), clock.fluent())),
              clock.of(columns.after(loan.give().job(), clock.fluent())),
              Rational.ZERO,
              columns.occurs(loan.give()),
              loan.amount()));
    }
    Rational least = stretches.stream().map(Stretch::amount).reduce(Rational::min).orElseThrow();
    resources.add(
        new Resource(stretches, stock.capacity(), least.times(2).isAbove(stock.capacity())));
  }

  /** Where the literals are 1, no clock of both parts, except these, runs back between them. */
  void order(List<Linear> literals, JobOrder.Pair pair, Collection<Integer> except) {
    for (int fluent : structure.roles().fluents(pair.first().variants().get(0))) {
      if (!except.contains(fluent)
          && columns.follows(pair.first(), fluent)
          && columns.follows(pair.second(), fluent)) {
        Side.both(fluent).stream()
            .filter(clocks::contains)
            .forEach(it -> order(literals, pair, it));
      }
    }
  }

  private void order(List<Linear> literals, JobOrder.Pair pair, Side clock) {
    Linear start = columns.before(pair.second(), clock.fluent());
    columns.require(
        literals, clock.of(start.minus(columns.after(pair.first().job(), clock.fluent()))));
  }

  /** The clocks whose readings tell the order of their jobs, with those jobs. */
  Map<Side, List<Jobs.Part>> timed() {
    return timed;
  }

  /** The constraints of {@link #finish} stay true if none of these expressions turns negative. */
  List<Linear> separations() {
    List<Linear> separations = new ArrayList<>();
    for (Resource resource : resources) {
      for (Stretch one : resource.stretches) {
        structure.meter().spend(500L * resource.stretches.size());
        separations.add(one.end.minus(one.start).plus(one.least.negate()));
        resource.stretches.forEach(other -> separations.add(other.start.minus(one.end)));
      }
    }
    return separations;
  }

  /** Adds the constraints over periods, once every column has its bounds. */
  void finish() {
    for (Resource resource : resources) {
      List<Constraint.Demand> demands =
          resource.stretches.stream()
              .map(it -> new Constraint.Demand(period(it), it.amount.longValueExact()))
              .toList();
      model.require(
          resource.isLock
              ? new Constraint.NoOverlap(demands.stream().map(Constraint.Demand::period).toList())
              : new Constraint.Cumulative(demands, resource.capacity.longValueExact()));
    }
  }

  private Constraint.Period period(Stretch stretch) {
    Linear size = stretch.end.minus(stretch.start);
    if (!size.isConstant()) {
      Rational most = model.range(size).max().max(stretch.least);
      size = model.variable(new Interval(stretch.least, most), true, () -> "size");
    }
    return new Constraint.Period(stretch.start, size, stretch.end, stretch.present);
  }
}
