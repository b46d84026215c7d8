package milplan.model.occurrence.rows;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Constraint;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.model.occurrence.Gaps;
import milplan.model.occurrence.Roles;
import milplan.model.occurrence.Structure;
import milplan.model.occurrence.Trends;
import milplan.model.occurrence.job.JobOrder;
import milplan.model.occurrence.job.Jobs;
import milplan.model.occurrence.job.Side;
import milplan.model.occurrence.job.Unsuited;
import milplan.model.occurrence.job.Variant;
import milplan.task.Action;
import milplan.task.State;

/**
 * A relaxation that has a switch for each variant of a job, and rows for the order of the jobs. For
 * every plan it has a solution that is no dearer.
 */
public final class OccurrenceModel {
  /** More arcs than these take too much memory, and leave the solver no time to search. */
  private static final int MOST_ARCS = 40_000;

  /** From here on CP-SAT 9.15 has given wrong optima for these models, even without presolve. */
  private static final Rational TOO_WIDE = Rational.of(1L << 31);

  private final Structure structure;
  private final Model model;
  private final JobColumns columns;
  private final ClockRows clocks;
  private final List<SequenceRows> sequences = new ArrayList<>();
  private final List<JobOrder.Pair> precedences;

  /**
   * Builds the model.
   *
   * @throws Unsuited if the model would be too large, or its numbers, or a column has no bound
   */
  public OccurrenceModel(Structure structure, List<Gaps> gaps) {
    this.structure = structure;
    Jobs jobs = structure.jobs();
    long arcs = 0;
    for (Roles.Sequence sequence : structure.roles().sequences()) {
      long members = jobs.parts(sequence.members()).size();
      arcs += members * members;
    }
    Unsuited.unless(arcs <= MOST_ARCS, "too many arcs");
    model = new Model(structure.meter());
    columns = new JobColumns(structure, model);
    Linear sum = structure.costs().sum();
    Linear.Builder cost = Linear.builder().add(structure.task().initialCost());
    cost.add(sum.substitute(columns::last))
        .add(sum.evaluate(structure.task().initial()::value).negate());
    jobs.all().forEach(job -> cost.add(EffectRows.add(structure, columns, model, job)));
    OneWayRows.add(structure, columns, model);
    clocks = new ClockRows(structure, columns, model);
    precedences = new ArrayList<>(structure.order().among(jobs.all()));
    precedences.addAll(structure.order().ofParts());
    addPrecedences();
    addSequences(gaps);
    sequences.forEach(sequence -> cost.add(sequence.cost()));
    structure.trends().sides().stream()
        .filter(structure.preferences()::isWantedLow)
        .forEach(this::addTotal);
    structure.goalRows().forEach(row -> columns.require(List.of(), row.substitute(columns::last)));
    model.minimize(cost.build());
    Horizon.close(model, clocks.separations(), structure.meter());
    clocks.finish();
    Unsuited.unless(expressions().allMatch(this::isNarrow), "the numbers are too large");
  }

  private Stream<Linear> expressions() {
    return Stream.of(
            Stream.of(model.objective()),
            IntStream.range(0, model.columns().size()).mapToObj(column -> Linear.of(column)),
            model.rows().stream().map(Model.Row::terms),
            model.constraints().stream().flatMap(Constraint::expressions))
        .flatMap(some -> some);
  }

  /** Whether the expression, over coprime weights, stays within 32 bits. */
  private boolean isNarrow(Linear expression) {
    structure.meter().spend(200 + 100L * expression.size());
    if (expression.isConstant()) {
      return expression.constant().abs().isBelow(TOO_WIDE);
    }
    Interval range = model.range(expression.withoutConstant()).hull(Interval.ZERO);
    return range.max().minus(range.min()).isBelow(TOO_WIDE.times(expression.weightGcd()));
  }

  private void addPrecedences() {
    for (JobOrder.Pair pair : precedences) {
      List<Linear> both = List.of(columns.occurs(pair.first()), columns.occurs(pair.second()));
      Linear step = columns.rank(pair.second().job()).minus(columns.rank(pair.first().job()));
      columns.require(both, step.minus(Linear.ONE));
      clocks.order(both, pair, List.of());
    }
  }

  private void addSequences(List<Gaps> gaps) {
    int[] ties = new int[structure.jobs().size()];
    for (JobOrder.Pair pair : precedences) {
      ties[pair.first().job()]++;
      ties[pair.second().job()]++;
    }
    List<Roles.Sequence> all = structure.roles().sequences();
    Map<Variant, Integer> memberships = new HashMap<>();
    all.forEach(it -> it.members().forEach(member -> memberships.merge(member, 1, Integer::sum)));
    for (Gaps own : gaps) {
      // A circuit that shares no job with another order cannot contradict one.
      boolean ranked =
          own.sequence().members().stream()
              .anyMatch(
                  it -> memberships.getOrDefault(it, 0) > 1 || ties[structure.jobs().of(it)] > 0);
      sequences.add(new SequenceRows(structure, columns, clocks, model, own, ranked));
    }
  }

  /** A side ends no lower than its start plus the least that the jobs and the gaps add. */
  private void addTotal(Side side) {
    Trends trends = structure.trends();
    Optional<Linear> gaps =
        sequences.stream().flatMap(sequence -> sequence.total(side).stream()).findFirst();
    if (gaps.isEmpty() && trends.isLoweredFreely(side)) {
      return;
    }
    Linear.Builder least = Linear.builder().add(trends.start(side)).add(gaps.orElse(Linear.ZERO));
    for (Variant writer : trends.writers(side)) {
      if (!structure.jobs().isRepeatable(writer)) {
        Optional<Rational> change = writer.leastChange(side);
        if (change.isEmpty()) {
          return;
        }
        least.add(columns.occurs(writer), change.get());
      }
    }
    model.atLeast(side.of(columns.last(side.fluent())), least.build(), () -> "total");
  }

  public Model model() {
    return model;
  }

  /** Whether moves cost something, so that the solver gains from its linear relaxation. */
  public boolean hasRoutes() {
    return sequences.stream().anyMatch(sequence -> !sequence.cost().isConstant());
  }

  /** Candidate plans with the jobs of a solution, in its order. */
  public List<List<Action>> plans(Outcome.Solution solution) {
    Timetable timetable = new Timetable(structure, columns, solution);
    precedences.forEach(timetable::order);
    sequences.forEach(sequence -> sequence.links().forEach(timetable::order));
    clocks.timed().forEach(timetable::order);
    return Stream.of(true, false)
        .flatMap(exact -> timetable.plan(exact).stream())
        .distinct()
        .toList();
  }

  /** Values for the switches, and for the arcs that it does not take, that follow a valid plan. */
  public Map<Integer, Rational> hint(List<Action> plan) {
    Map<Action, Set<Variant>> variants = new HashMap<>();
    for (Variant variant : structure.jobs().occurrences()) {
      for (Variant.Case part : variant.cases()) {
        variants.computeIfAbsent(part.action(), key -> new LinkedHashSet<>()).add(variant);
      }
    }
    Map<Integer, Rational> hint = new TreeMap<>();
    BiConsumer<Linear, Rational> note =
        (column, value) -> column.variables().forEach(index -> hint.put(index, value));
    structure.jobs().occurrences().forEach(it -> note.accept(columns.occurs(it), Rational.ZERO));
    List<Variant> applied = new ArrayList<>();
    State state = structure.task().initial();
    for (Action step : plan) {
      structure.meter().spend(5000);
      Action action = structure.task().actions().get(step.id());
      State next = state.after(action);
      for (Variant variant : variants.getOrDefault(action, Set.of())) {
        if (variant.appliesIn(state)) {
          applied.add(variant);
          note.accept(columns.occurs(variant), Rational.ONE);
          for (int fluent : structure.roles().fluents(variant)) {
            note.accept(columns.after(structure.jobs().of(variant), fluent), next.value(fluent));
          }
        }
      }
      state = next;
    }
    for (SequenceRows sequence : sequences) {
      sequence.untaken(applied).forEach(literal -> note.accept(literal, Rational.ZERO));
    }
    return hint;
  }
}
