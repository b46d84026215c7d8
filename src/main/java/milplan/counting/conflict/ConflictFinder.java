package milplan.counting.conflict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import milplan.limit.WorkMeter;
import milplan.search.space.Companions;
import milplan.search.space.VariableSet;
import milplan.task.Action;
import milplan.task.Task;

/**
 * Looks for small patterns in whose projections some counts have no order. A pattern starts empty.
 * While its projection has an order, it takes in what keeps that order from working in the task.
 * Any choice is sound.
 */
public final class ConflictFinder {
  /** The name that switches it off. */
  public static final String NAME = "conflicts";

  /** It gives up after so many additions that made a pattern too large to search. */
  private static final int MOST_REFUSALS = 3;

  /** A search keeps a successor for each state and label. */
  private static final int MOST_LABELS = 400;

  /** Longer plans take too long to replay. */
  private static final int MOST_STEPS = 20_000;

  private static final long MOST_BYTES = 20 << 20;

  private final Task task;
  private final WorkMeter meter;
  private final List<VariableSet> touched;
  private final Companions companions;
  private final Map<VariableSet, Optional<LabelledSpace>> spaces = new HashMap<>();

  public ConflictFinder(Task task, WorkMeter meter) {
    this.task = task;
    this.meter = meter;
    touched = task.actions().stream().map(VariableSet::touchedBy).toList();
    companions = new Companions(task);
    meter.spend(6500L * touched.size());
  }

  /**
   * Conflicts that these counts fall into.
   *
   * @param counts by action id
   * @param orders is given an order of all the counts, if one turns up; it need not be a plan
   */
  public List<Conflict> find(long[] counts, double work, Consumer<List<Action>> orders) {
    if (Arrays.stream(counts).asDoubleStream().sum() > MOST_STEPS) {
      return List.of();
    }
    long until = meter.after(work);
    List<Conflict> conflicts = new ArrayList<>();
    VariableSet ignored = VariableSet.none();
    List<VariableSet> parts = new ArrayList<>();
    List<List<Action>> order = List.of();
    for (int refusals = 0; refusals < MOST_REFUSALS && meter.ticks() < until; ) {
      Replay replay =
          new Replay(
              task,
              counts,
              space(parts).map(LabelledSpace::pattern).orElseGet(VariableSet::none),
              ignored,
              meter);
      VariableSet flaw = companions.addedTo(replay.flaw(order));
      if (flaw.size() == 0) {
        if (ignored.size() == 0) {
          orders.accept(replay.applied());
        }
        break;
      }
      parts.add(flaw);
      LabelledSpace space = space(parts).orElse(null);
      Quotas.Finding finding =
          space == null ? Quotas.Finding.NOTHING : Quotas.of(space, counts).search();
      if (space != null && finding.path().isPresent()) {
        order = finding.path().get().intStream().mapToObj(space.labels()::get).toList();
        continue;
      }
      if (finding.refutes()) {
        conflicts.add(widened(parts, counts, meter.after(work)));
      } else {
        refusals++;
      }
      parts.remove(flaw);
      ignored = ignored.with(flaw);
      if (finding.refutes()) {
        parts.clear();
        order = List.of();
      }
    }
    if (spaces.values().stream().flatMap(Optional::stream).mapToLong(LabelledSpace::bytes).sum()
        > MOST_BYTES) {
      spaces.clear();
    }
    return conflicts;
  }

  /**
   * It first leaves out each part that the refutation does not need, so that more actions look
   * alike.
   */
  private Conflict widened(List<VariableSet> parts, long[] counts, long until) {
    List<VariableSet> kept = parts;
    for (VariableSet part : parts.subList(0, parts.size() - 1)) {
      List<VariableSet> fewer = kept.stream().filter(other -> !other.equals(part)).toList();
      if (meter.ticks() < until
          && space(fewer).filter(space -> Quotas.of(space, counts).areRefuted()).isPresent()) {
        kept = fewer;
      }
    }
    return new Widening(Quotas.of(space(kept).orElseThrow(), counts), () -> meter.ticks() < until)
        .run();
  }

  private Optional<LabelledSpace> space(List<VariableSet> parts) {
    return parts.stream()
        .reduce(VariableSet::with)
        .flatMap(pattern -> spaces.computeIfAbsent(pattern, this::project));
  }

  /**
   * Projects onto the variables and all that decides how they change, if machine integers hold
   * them.
   */
  private Optional<LabelledSpace> project(VariableSet variables) {
    VariableSet pattern = variables.with(VariableSet.none());
    List<Action> touching = List.of();
    for (int size = -1; size < pattern.size(); ) {
      size = pattern.size();
      touching =
          task.actions().stream()
              .filter(action -> touched.get(action.id()).overlaps(pattern))
              .toList();
      touching.forEach(action -> action.effects().forEach(pattern::addInputs));
      meter.spend(30L * touched.size() + 200L * touching.size());
    }
    if (!pattern.fluents().stream().allMatch(fluent -> task.fluents().get(fluent).integral())) {
      return Optional.empty();
    }
    try {
      return Optional.of(new LabelledSpace(task, touching, pattern, meter))
          .filter(space -> space.labels().size() <= MOST_LABELS);
    } catch (ArithmeticException tooLarge) {
      return Optional.empty();
    }
  }
}
