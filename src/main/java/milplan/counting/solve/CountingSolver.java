package milplan.counting.solve;

import java.util.List;
import java.util.Optional;
import milplan.analysis.Scope;
import milplan.counting.Counts;
import milplan.counting.CountsModel;
import milplan.counting.conflict.Conflict;
import milplan.counting.conflict.ConflictFinder;
import milplan.counting.cut.CutRows;
import milplan.counting.sequence.CountRepair;
import milplan.counting.sequence.CountSequencer;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.method.Settings;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.milp.Solver;
import milplan.milp.StyleRotation;
import milplan.proof.Plans;
import milplan.task.Task;
import org.jspecify.annotations.Nullable;

/** Solves one method's counting models, with a budget that grows with the method's work. */
public final class CountingSolver {
  /** A solve may take this many units of work, or this part of all the work so far if more. */
  private static final double LEAST_BUDGET = 0.1;

  private static final double BUDGET_GROWTH = 0.8;

  /** A larger model needs more before a solve can get anywhere, so the least grows up to this. */
  private static final double LARGE_LEAST_BUDGET = 0.4;

  private static final double BUDGET_PER_NON_ZERO = 8e-5;

  /**
   * Ordering a solution may take this many units of work, and this part of what finding it took.
   */
  private static final double SEQUENCING_WORK = 0.02;

  private static final double SEQUENCING_SHARE = 0.3;

  private static final List<Solver.Style> COUNTING_STYLES =
      List.of(Solver.Style.LINEAR, Solver.Style.BRANCHING, Solver.Style.LEARNING);

  private final Settings settings;
  private final Scope everything;
  private final CountSequencer sequencer;
  private final CountRepair repair;
  private @Nullable ConflictFinder conflictFinder;
  private StyleRotation styles;
  private double lastSolve;

  /** What the next solve is expected to take, judged by the last few. */
  private double likelyWork;

  public CountingSolver(Scope everything, Settings settings) {
    this(everything, settings, COUNTING_STYLES);
  }

  public CountingSolver(Scope everything, Settings settings, List<Solver.Style> styles) {
    this.styles = new StyleRotation(styles);
    this.settings = settings;
    this.everything = everything;
    this.sequencer = new CountSequencer(everything.task(), everything.ranges());
    this.repair = new CountRepair(everything.task(), everything.meter());
  }

  public Task task() {
    return everything.task();
  }

  /** The scope of all plans. */
  public Scope everything() {
    return everything;
  }

  private double budget(Model model) {
    double bySize = Math.min(LARGE_LEAST_BUDGET, BUDGET_PER_NON_ZERO * (double) model.nonZeros());
    return Math.max(Math.max(LEAST_BUDGET, bySize), BUDGET_GROWTH * everything.meter().work());
  }

  public Outcome solve(Model model) {
    return solve(model, 1);
  }

  /** See {@link Solver#series}. */
  Solver.Series series() {
    return settings.solver().series();
  }

  Outcome solve(Solver.Series series, Model model, Solver.Style style) {
    return settings.withSolver(series).solve(model, budget(model), 0, style, everything.meter());
  }

  public Outcome solve(Model model, double shareOfBudget) {
    double budget = budget(model);
    Outcome outcome =
        settings.solve(
            model, shareOfBudget * budget, likelyWork, styles.current(), everything.meter());
    likelyWork =
        outcome.status() == Outcome.Status.LIMIT
            ? budget(model)
            : Math.max(outcome.work(), likelyWork / 2);
    if (outcome.status() == Outcome.Status.LIMIT && shareOfBudget == 1) {
      styles.handOver(outcome.bound());
    }
    lastSolve = outcome.status() == Outcome.Status.SOLVED ? outcome.work() : 0;
    return outcome;
  }

  /** On models with many dense cuts, that style takes several times the work that it reports. */
  public void stopBranching() {
    styles = new StyleRotation(List.of(Solver.Style.LEARNING, Solver.Style.LINEAR));
  }

  /** The part of this model's budget that the last solve took, if it finished. */
  double shareOfLastSolve(Model model) {
    return lastSolve / budget(model);
  }

  /** The proved maximum of an expression over a model's linear relaxation. */
  public Optional<Rational> most(Model model, Linear expression) {
    return maximize(model, expression).bound().map(Rational::negate);
  }

  /** The outcome is that of minimizing the negated expression. */
  Outcome maximize(Model model, Linear expression) {
    Model relaxed = model.linearRelaxation();
    relaxed.minimize(expression.negate());
    return solve(relaxed);
  }

  /** Tries to order the counts, offers the plan, and says whether there was one. */
  public boolean schedule(List<Counts> segments, Plans plans) {
    return settings.allows(CountSequencer.NAME)
        && sequencer
            .schedule(segments, SEQUENCING_WORK + SEQUENCING_SHARE * lastSolve)
            .flatMap(plans::offer)
            .isPresent();
  }

  /** Offers a plan that is near the counts, if it finds one. */
  public void repair(long[] counts, Plans plans) {
    if (settings.allows(CountSequencer.NAME) && !plans.isDone()) {
      repair.offer(counts, SEQUENCING_WORK + SEQUENCING_SHARE * likelyWork, plans);
    }
  }

  /** Adds cuts that the solution breaks, and says whether there was any. */
  boolean addBrokenCuts(CountsModel counts, Outcome.Solution solution) {
    return settings.allows(CutRows.NAME) && counts.cutRows().addBroken(solution);
  }

  /** Reasons why the counts have no order, as far as they are found. */
  public List<Conflict> conflicts(List<Counts> segments, Plans plans) {
    if (!settings.allows(ConflictFinder.NAME)) {
      return List.of();
    }
    conflictFinder =
        conflictFinder == null ? new ConflictFinder(task(), everything.meter()) : conflictFinder;
    return conflictFinder.find(
        Counts.totals(segments),
        2 * SEQUENCING_WORK + SEQUENCING_SHARE * lastSolve,
        order -> {
          if (settings.allows(CountSequencer.NAME)) {
            plans.offer(order);
          }
        });
  }
}
