package milplan;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import milplan.Result.Arithmetic;
import milplan.Result.Ending;
import milplan.Result.Status;
import milplan.explain.Explanation;
import milplan.ground.Grounding;
import milplan.math.Rational;
import milplan.pddl.Diagnostic;
import milplan.pddl.LiftedTask;
import milplan.proof.BestKnown;
import milplan.proof.Standing;
import milplan.repair.OldPlan;
import milplan.task.Action;
import milplan.task.GroundTask;

/** Turns what a run has found into the user's terms. It can give a result at any moment. */
final class ResultRecorder {
  private final Consumer<Progress> listener;
  private final long start = System.nanoTime();
  private final Map<String, Duration> times = new LinkedHashMap<>();
  private final History history = new History();
  private String phase = "read";
  private Duration phaseStart = Duration.ZERO;
  private boolean maximizes;
  private List<String> warnings = List.of();
  private Optional<Result.Size> size = Optional.empty();
  private Optional<Plan> plan = Optional.empty();
  private Standing standing =
      new Standing(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
  private Optional<Explanation> explanation = Optional.empty();
  private Optional<OldPlan> oldPlan = Optional.empty();
  private Optional<Result.Repair> repair = Optional.empty();

  /** That of the run so far, and that of the run when its proof last changed. */
  private Arithmetic used = Arithmetic.EXACT;

  private Arithmetic arithmetic = Arithmetic.EXACT;
  private boolean satisfied;
  private boolean closed;

  ResultRecorder(Consumer<Progress> listener) {
    this.listener = listener;
  }

  synchronized void begin(String next) {
    phaseStart = updateTimes();
    phase = next;
    publish();
  }

  synchronized void read(LiftedTask task) {
    maximizes = task.maximizes();
    warnings = task.warnings().stream().map(Diagnostic::toString).toList();
  }

  synchronized void ground(Grounding grounding) {
    GroundTask task = grounding.task();
    warnings =
        Stream.concat(warnings.stream(), grounding.warnings().stream().map(Diagnostic::toString))
            .toList();
    size =
        Optional.of(
            new Result.Size(task.facts().size(), task.fluents().size(), task.actions().size()));
  }

  /** A warning that has no place in the input. */
  synchronized void warn(String text) {
    warnings = Stream.concat(warnings.stream(), Stream.of("warning: " + text)).distinct().toList();
  }

  /** A method has been given an unchecked verdict, on which any later proof may rest. */
  synchronized void noteFloatingPoint() {
    used = Arithmetic.FLOATING;
  }

  synchronized void repair(OldPlan old, Optional<String> failure) {
    oldPlan = Optional.of(old);
    repair = Optional.of(new Result.Repair(failure, old.length(), 0));
    plan.ifPresent(this::show);
  }

  private void show(Plan best) {
    if (oldPlan.isPresent()) {
      int kept = oldPlan.get().keptBy(best.steps().stream().map(Pipeline::name).toList());
      repair = repair.map(it -> new Result.Repair(it.failure(), it.oldSteps(), kept));
    }
    plan = Optional.of(best);
  }

  synchronized void startFrom(Plan given) {
    show(given);
    improvedBy(BestKnown.INITIAL_PLAN);
    publish();
  }

  /** Changes arrive one at a time. */
  synchronized void record(Standing next, boolean goodEnough) {
    boolean newPlan = !next.plan().equals(standing.plan());
    boolean newBound = next.bound().isPresent() && !next.bound().equals(standing.bound());
    Optional<BigDecimal> costBefore = plan.map(Plan::cost);
    // The plan comes first: if memory runs out here, no claim about it must be left behind.
    if (newPlan) {
      show(present(next.plan().orElseThrow()));
    }
    arithmetic = newBound || !next.verdict().equals(standing.verdict()) ? used : arithmetic;
    standing = next;
    satisfied = goodEnough;
    if (!plan.map(Plan::cost).equals(costBefore)) {
      improvedBy(next.plan().orElseThrow().method());
    } else if (newBound) {
      improvedBy(next.bound().orElseThrow().method());
    }
    publish();
  }

  /** The method that has proved the task unsolvable. */
  synchronized Optional<String> refutation() {
    return standing
        .verdict()
        .filter(verdict -> verdict.kind() == Standing.Verdict.Kind.UNSOLVABLE)
        .map(Standing.Verdict::method);
  }

  synchronized void explain(Explanation why) {
    explanation = Optional.of(why);
    arithmetic = used;
  }

  /** The final result. An answer outranks whatever stopped the run after it was found. */
  synchronized Result close(Ending ending) {
    closed = true;
    return result(satisfied || standing.isSettled() ? Ending.ANSWERED : ending);
  }

  private void improvedBy(String method) {
    history.add(new Result.Improvement(now(), plan.map(Plan::cost), bound(), method));
  }

  private void publish() {
    if (!closed) {
      listener.accept(
          new Progress(
              standing.activity().map(Standing.Activity::method).orElse(phase),
              standing.activity().map(Standing.Activity::horizon).orElse(OptionalInt.empty()),
              result(Ending.RUNNING)));
    }
  }

  private Result result(Ending ending) {
    updateTimes();
    return new Result(
        status(),
        ending,
        maximizes,
        plan,
        bound(),
        standing
            .verdict()
            .map(Standing.Verdict::method)
            .or(() -> standing.bound().map(Standing.Bound::method)),
        explanation
            .map(Explanation::reason)
            .or(() -> standing.verdict().map(Standing.Verdict::reason)),
        explanation.map(Explanation::lines).orElse(List.of()),
        size,
        history.entries(),
        Collections.unmodifiableMap(new LinkedHashMap<>(times)),
        warnings,
        arithmetic,
        repair);
  }

  private Status status() {
    if (standing.verdict().isPresent()) {
      return switch (standing.verdict().get().kind()) {
        case UNSOLVABLE -> Status.UNSOLVABLE;
        case UNBOUNDED -> Status.UNBOUNDED;
      };
    }
    return standing.isOptimal()
        ? Status.OPTIMAL
        : plan.isPresent() ? Status.FEASIBLE : Status.UNKNOWN;
  }

  private Plan present(Standing.Plan found) {
    return new Plan(
        found.actions().stream()
            .map(Action::name)
            .filter(name -> !name.isHelper())
            .map(name -> new Plan.Step(name.symbol(), name.arguments()))
            .toList(),
        present(found.cost(), RoundingMode.HALF_EVEN),
        found.method());
  }

  private BigDecimal present(Rational minimized, RoundingMode rounding) {
    BigDecimal decimal = minimized.toDecimal(rounding);
    return maximizes ? decimal.negate() : decimal;
  }

  private Optional<BigDecimal> bound() {
    return standing.bound().map(bound -> present(bound.value(), RoundingMode.FLOOR));
  }

  private Duration updateTimes() {
    Duration now = now();
    times.put(phase, now.minus(phaseStart));
    return now;
  }

  private Duration now() {
    return Duration.ofNanos(System.nanoTime() - start);
  }
}
