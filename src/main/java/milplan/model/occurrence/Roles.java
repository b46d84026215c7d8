package milplan.model.occurrence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import milplan.limit.WorkMeter;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.model.occurrence.job.Jobs;
import milplan.model.occurrence.job.Loans;
import milplan.model.occurrence.job.Side;
import milplan.model.occurrence.job.StateVariable;
import milplan.model.occurrence.job.Variant;
import milplan.task.Task;

/**
 * Chooses the constraint that follows each variable and fluent from job to job. Any choice is
 * sound. The cheapest that loses nothing is taken: a sum, a clock, a stock, or else a sequence.
 */
public final class Roles {
  /** Jobs whose order a circuit chooses, with the variable and the fluents that its arcs carry. */
  public record Sequence(StateVariable variable, List<Variant> members, List<Integer> fluents) {}

  /** Loans that each last from one reading of a clock to another. */
  public record Stock(List<Loans.Loan> loans, Rational capacity, Side clock) {}

  private final Task task;
  private final WorkMeter meter;
  private final Jobs jobs;
  private final Trends trends;
  private final Preferences preferences;
  private final Map<Variant, Set<Integer>> followed = new HashMap<>();
  private final Map<Integer, Set<Variant>> users = new TreeMap<>();
  private final BitSet totals = new BitSet();
  private final List<Side> clocks = new ArrayList<>();
  private final List<Stock> stocks = new ArrayList<>();
  private final List<Sequence> sequences = new ArrayList<>();

  Roles(Task task, Jobs jobs, Trends trends, Preferences preferences, WorkMeter meter) {
    this.task = task;
    this.meter = meter;
    this.jobs = jobs;
    this.trends = trends;
    this.preferences = preferences;
    Set<Integer> inputs = new HashSet<>();
    jobs.repeatable().forEach(variant -> inputs.addAll(preferences.inputs(variant)));
    for (Variant variant : jobs.occurrences()) {
      meter.spend(5000L * variant.cases().size());
      inputs.addAll(preferences.inputs(variant));
      preferences.fluents(variant).forEach(fluent -> users(fluent).add(variant));
    }
    int[] fluents =
        IntStream.range(0, task.fluents().size()).filter(preferences::matters).toArray();
    for (int fluent : fluents) {
      totals.set(fluent, !inputs.contains(fluent) && isTotal(fluent));
      if (!totals.get(fluent)) {
        Side.both(fluent).stream().filter(trends::onlyRises).limit(1).forEach(clocks::add);
      }
    }
    placeVariables();
    Arrays.stream(fluents).forEach(this::placeFluent);
    for (int fluent : fluents) {
      if (!totals.get(fluent)) {
        users(fluent).forEach(user -> fluents(user).add(fluent));
      }
    }
  }

  /** Whether the changes are constants, and the final value's range implies every test of a job. */
  private boolean isTotal(int fluent) {
    Side up = new Side(fluent, 1);
    if (trends.writers(up).stream().anyMatch(writer -> writer.constantChange(up).isEmpty())
        || (!trends.isMonotone(fluent)
            && trends.writers(up).stream().anyMatch(jobs::isRepeatable))) {
      return false;
    }
    for (Variant user : users(fluent)) {
      Interval before =
          trends.range(fluent).plus(Interval.point(user.constantChange(up).orElseThrow().negate()));
      for (Linear row : user.conditions()) {
        if (!row.weightOf(fluent).isZero()
            && !(row.size() == 1
                && trends.isMonotone(fluent)
                && row.range(it -> before).isNonNegative())) {
          return false;
        }
      }
    }
    return true;
  }

  /** A variable that can go back gets a sequence, unless others have its facts or it is a lock. */
  private void placeVariables() {
    Set<Integer> covered = new HashSet<>();
    jobs.variables().stream().filter(jobs::isOneWay).forEach(it -> covered.addAll(it.facts()));
    for (StateVariable variable : jobs.variables()) {
      List<Integer> own = variable.facts().stream().filter(it -> !covered.contains(it)).toList();
      covered.addAll(own);
      if (!own.isEmpty() && !(own.size() == 1 && placeLock(own.get(0), variable))) {
        List<Variant> members =
            variable.users().stream().filter(user -> !jobs.isRepeatable(user)).toList();
        sequences.add(new Sequence(variable, members, new ArrayList<>()));
      }
    }
  }

  private boolean placeLock(int fact, StateVariable variable) {
    List<Variant> concerned =
        variable.users().stream()
            .filter(user -> user.literals().containsKey(fact) || user.writes().containsKey(fact))
            .toList();
    return Loans.ofLock(fact, task.initial().isTrue(fact), variable, jobs)
        .filter(loans -> placeStock(loans, Rational.ONE, concerned))
        .isPresent();
  }

  /** Notes the stock if the loans are all that concerns it, and all read one clock. */
  private boolean placeStock(List<Loans.Loan> loans, Rational capacity, Collection<Variant> all) {
    Set<Variant> lending = new HashSet<>();
    for (Loans.Loan loan : loans) {
      lending.addAll(loan.take().variants());
      lending.addAll(loan.give().variants());
    }
    Optional<Side> clock =
        clocks.stream().filter(side -> users(side.fluent()).containsAll(lending)).findFirst();
    return !loans.isEmpty()
        && capacity.isIntegerWithin(31)
        && loans.stream().allMatch(loan -> loan.amount().isIntegerWithin(31))
        && lending.containsAll(all)
        && clock.isPresent()
        && stocks.add(new Stock(loans, capacity, clock.get()));
  }

  private void placeFluent(int fluent) {
    Set<Variant> own = users(fluent);
    List<Variant> free =
        trends.writers(new Side(fluent, 1)).stream().filter(jobs::isRepeatable).toList();
    List<Sequence> hosts =
        sequences.stream().filter(it -> new HashSet<>(it.members).containsAll(own)).toList();
    Optional<Sequence> host =
        hosts.stream().filter(it -> free.stream().anyMatch(it.variable::isChangedBy)).findFirst();
    if (host.isEmpty() && (totals.get(fluent) || isPlainClock(fluent))) {
      return;
    }
    host = host.or(() -> hosts.stream().min(Comparator.comparingInt(it -> it.members.size())));
    if (host.isEmpty() && Side.both(fluent).stream().anyMatch(this::placeStock)) {
      own.clear();
      return;
    }
    Sequence sequence = host.orElseGet(() -> newSequence(own));
    sequence.fluents.add(fluent);
    own.addAll(sequence.members);
  }

  /** Whether it loses nothing to let the clock jump ahead between two jobs. */
  private boolean isPlainClock(int fluent) {
    return Side.both(fluent).stream()
        .filter(clocks::contains)
        .map(Side::opposite)
        .anyMatch(back -> !preferences.isWantedLow(back) || trends.isLoweredFreely(back));
  }

  /** The capacity must be all that the jobs test. */
  private boolean placeStock(Side side) {
    Optional<Rational> capacity =
        trends.floor(side.opposite()).map(floor -> floor.negate().minus(trends.start(side)));
    Set<Variant> own = users(side.fluent());
    return capacity.isPresent()
        && !preferences.isWantedLow(side.opposite())
        && own.stream().noneMatch(user -> preferences.inputs(user).contains(side.fluent()))
        && Loans.of(side, trends.writers(side), jobs)
            .filter(loans -> placeStock(loans, capacity.get(), own))
            .isPresent();
  }

  private Sequence newSequence(Set<Variant> members) {
    StateVariable constant = new StateVariable(List.of(), false, task.initial(), List.of(), meter);
    sequences.add(new Sequence(constant, List.copyOf(members), new ArrayList<>()));
    return sequences.get(sequences.size() - 1);
  }

  /** The variants of jobs that have the fluent's value before and after them in the model. */
  public Set<Variant> users(int fluent) {
    return users.computeIfAbsent(fluent, key -> new LinkedHashSet<>());
  }

  /** The fluents whose values before and after this variant are in the model. */
  public Set<Integer> fluents(Variant variant) {
    return followed.computeIfAbsent(variant, key -> new TreeSet<>());
  }

  /** Whether only the fluent's final value is in the model. */
  public boolean hasOnlyTotal(int fluent) {
    return totals.get(fluent);
  }

  /** The sides that only rise and that are followed from job to job. */
  public List<Side> clocks() {
    return clocks;
  }

  public List<Stock> stocks() {
    return stocks;
  }

  public List<Sequence> sequences() {
    return sequences;
  }
}
