package milplan.strategy.counting;

import java.util.List;
import java.util.Optional;
import milplan.encoding.counts.Counts;
import milplan.encoding.counts.Scope;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.milp.Solver;
import milplan.proof.Method;
import milplan.proof.Plans;
import milplan.proof.Rung;
import milplan.strategy.Settings;
import milplan.strategy.schedule.Scheduler;
import milplan.task.Action;
import milplan.task.Task;

/** One rung's tools, and the deterministic work that it has done with them. */
final class Workshop {
  /** Unwinds the building of a model whose slice is spent. */
  static final class Paused extends RuntimeException {
    private static final long serialVersionUID = 1;

    Paused() {
      super("slice spent", null, false, false);
    }
  }

  private static final double WORK_PER_NON_ZERO = 1.5e-6;
  private static final double WORK_PER_ACTION = 1.5e-4;

  /** Ordering a solution may take this much, and a share of what it took to find. */
  private static final double SCHEDULING_WORK = 0.02;

  private static final double SCHEDULING_SHARE = 0.3;

  /**
   * No style is best on all counting models, so one that runs out of work hands over to the next.
   */
  private static final List<Solver.Style> COUNTING_STYLES =
      List.of(Solver.Style.LINEAR, Solver.Style.BRANCHING, Solver.Style.LEARNING);

  private List<Solver.Style> styles;
  private int style;
  private final Settings settings;
  private final Scope everything;
  private final Scheduler scheduler;
  private double work;
  private double lastSolve;
  private double sliceStart;
  private double sliceEnd;

  Workshop(Scope everything, Settings settings) {
    this(everything, settings, COUNTING_STYLES);
  }

  Workshop(Scope everything, Settings settings, List<Solver.Style> styles) {
    this.styles = styles;
    this.settings = settings;
    this.everything = everything;
    this.scheduler = new Scheduler(everything.task(), everything.ranges(), settings.deadline());
  }

  Task task() {
    return everything.task();
  }

  /** The scope of all plans. */
  Scope everything() {
    return everything;
  }

  /**
   * Says whether the slice is worth beginning: building a model of a large task may take it all.
   */
  boolean beginSlice(double slice) {
    sliceStart = work;
    sliceEnd = work + slice;
    return WORK_PER_ACTION * task().actions().size() <= slice;
  }

  boolean hasWorkLeft() {
    return work < sliceEnd;
  }

  void pauseIfSpent() {
    if (!hasWorkLeft()) {
      throw new Paused();
    }
  }

  Rung.Report report(boolean exhausted) {
    return new Rung.Report(work - sliceStart, exhausted);
  }

  void charge(double done) {
    settings.deadline().check();
    work += done;
  }

  /** Solves with a whole slice, so that a late start does not waste the solve. */
  Outcome solve(Model model) {
    return solve(model, 1);
  }

  Outcome solve(Model model, double shareOfSlice) {
    settings.deadline().check();
    Outcome outcome =
        settings
            .solver()
            .solve(
                model,
                Solver.Effort.of(settings.deadline(), shareOfSlice * (sliceEnd - sliceStart))
                    .in(styles.get(style)));
    if (outcome.status() == Outcome.Status.LIMIT && shareOfSlice == 1) {
      style = (style + 1) % styles.size();
    }
    lastSolve = outcome.status() == Outcome.Status.SOLVED ? outcome.work() : 0;
    work += outcome.work() + WORK_PER_NON_ZERO * (double) model.nonZeros();
    return outcome;
  }

  /** On models with many dense cuts, that style takes several times the work that it reports. */
  void stopBranching() {
    styles = List.of(Solver.Style.LEARNING, Solver.Style.LINEAR);
    style = 0;
  }

  /** The part of a slice that the last solve took, if it finished. */
  double shareOfLastSolve() {
    return lastSolve / (sliceEnd - sliceStart);
  }

  /** The proved maximum of an expression over a model's linear relaxation. */
  Optional<Rational> most(Model model, Linear expression) {
    Model relaxed = model.linearRelaxation();
    relaxed.minimize(expression.negate());
    return solve(relaxed).bound().map(Rational::negate);
  }

  /** Tries to order the counts, offers the plan, and says whether there was one. */
  boolean schedule(List<Counts> segments, Plans plans, Method method) {
    if (!settings.allows(Method.SCHEDULE)) {
      return false;
    }
    double before = scheduler.work();
    Optional<List<Action>> plan =
        scheduler.schedule(segments, SCHEDULING_WORK + SCHEDULING_SHARE * lastSolve);
    work += scheduler.work() - before;
    return plan.flatMap(actions -> plans.offer(actions, method)).isPresent();
  }
}
