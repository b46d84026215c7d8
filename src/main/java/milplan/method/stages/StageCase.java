package milplan.method.stages;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import milplan.analysis.Scope;
import milplan.math.Interval;
import milplan.math.Rational;
import milplan.milp.Model;
import milplan.milp.Outcome.Solution;
import milplan.model.solve.SeparableModel;
import milplan.model.stage.StageModel;
import milplan.model.stage.StageModel.Part;
import milplan.proof.Plans;
import milplan.proof.Standing;
import milplan.task.Action;
import org.jspecify.annotations.Nullable;

/** The plans with one number of dividing actions: their bound, and the search for the best. */
final class StageCase {
  /** A guessed cost limit lies this part of the bound above it at first. */
  private static final Rational FIRST_ROOM = Rational.of(1, 4);

  private final StageModel stages;
  private final Scope scope;
  private final SeparableModel.Factory factory;

  /** It admits the plans up to the limit. There is none before it is built, and once it is over. */
  private @Nullable SeparableModel model;

  private @Nullable Rational limit;
  private @Nullable Rational room;
  private @Nullable Rational bound;
  private boolean isEmpty;
  private double work;
  private @Nullable Solution tried;
  private Standing.@Nullable Plan adopted;
  private List<Part> suspects = List.of();
  private boolean hasGivenPlan;

  StageCase(
      StageModel stages, Optional<Rational> bound, Scope scope, SeparableModel.Factory factory) {
    this.stages = stages;
    this.bound = bound.orElse(null);
    this.scope = scope;
    this.factory = factory;
  }

  /** None of its plans costs less. */
  Optional<Rational> bound() {
    return Optional.ofNullable(bound);
  }

  /** Whether it may have a plan that is better than the best. */
  boolean isOpen(Plans plans) {
    return !isEmpty && bound().flatMap(it -> plans.bestCost().map(it::isBelow)).orElse(true);
  }

  /** Whether more work can give nothing. */
  boolean isFinished() {
    return model != null && model.isFinished();
  }

  /** The parts of its best solution if that is no plan, from the first one that went wrong. */
  List<Part> suspects() {
    return suspects;
  }

  boolean hasGivenPlan() {
    return hasGivenPlan;
  }

  /** The units of work that it has had. */
  double work() {
    return work;
  }

  /** Builds the model, and bounds it by its linear relaxation. */
  void relax(Plans plans) {
    build(plans.bestCost());
    if (model != null) {
      SeparableModel built = model;
      built.solveRelaxation();
      offerBest(built, plans);
      readBound(built);
    }
  }

  void advance(Plans plans) {
    long start = scope.meter().ticks();
    if (model == null || !isCapped(model.model())) {
      Optional<Rational> tighter = tighterLimit(plans);
      if (model == null || !tighter.equals(limit())) {
        build(tighter);
        Optional.ofNullable(model).ifPresent(SeparableModel::solveRelaxation);
      }
    }
    SeparableModel current = model;
    if (current != null) {
      // A poor plan would only mislead the solver's first dive.
      plans
          .standing()
          .plan()
          .filter(it -> current.hasBeenSearched() && !stages.isForBoundsOnly())
          .ifPresent(best -> adopt(current, best));
      current.advance(plans.bestCost().or(this::limit));
      offerBest(current, plans);
      readBound(current);
    }
    work += scope.meter().workSince(start);
  }

  private Optional<Rational> limit() {
    return Optional.ofNullable(limit);
  }

  /** Counts need caps, which any limit on the cost gives soundly. It rises while it is too low. */
  private Optional<Rational> tighterLimit(Plans plans) {
    Rational least = bound;
    if (plans.bestCost().isPresent() || least == null) {
      return plans.bestCost();
    }
    if (limit != null && least.isBelow(limit)) {
      return limit();
    }
    Rational spent = least.minus(scope.task().initialCost()).abs();
    room =
        room != null
            ? room.times(2)
            : spent.times(FIRST_ROOM).max(scope.leastPrice().orElse(Rational.ONE));
    return Optional.of(least.plus(room));
  }

  private static boolean isCapped(Model model) {
    return model.columns().stream().allMatch(column -> column.bounds().isBounded());
  }

  private void build(Optional<Rational> most) {
    limit = most.orElse(null);
    model =
        stages
            .costing(new Interval(null, limit))
            .map(it -> factory.of(it, stages.decisions()))
            .orElse(null);
    adopted = null;
    if (model == null) {
      refute();
    }
  }

  private void readBound(SeparableModel solved) {
    if (solved.isInfeasible()) {
      refute();
      return;
    }
    solved.bound().map(it -> limit().map(it::min).orElse(it)).ifPresent(this::raiseBound);
    if (limit != null && limit.equals(bound)) {
      model = null;
    }
  }

  /** No plan is within the limit. */
  private void refute() {
    model = null;
    limit().ifPresentOrElse(this::raiseBound, () -> isEmpty = true);
  }

  private void raiseBound(Rational proved) {
    bound = bound == null ? proved : bound.max(proved);
  }

  /** Another method's plan is a solution to start from, and a test of the rows. */
  private void adopt(SeparableModel current, Standing.Plan best) {
    boolean isKnown =
        best.equals(adopted)
            || limit().filter(best.cost()::isAbove).isPresent()
            || current
                .best()
                .filter(it -> !it.valueOf(current.model().objective()).isAbove(best.cost()))
                .isPresent();
    adopted = best;
    if (!isKnown
        && stages.counts(best.actions()).filter(counts -> !current.adopt(counts)).isPresent()
        && stages.admitsEveryPlan()) {
      throw new IllegalStateException("the stages refute a plan of cost " + best.cost());
    }
    // That it is a plan says nothing of the model.
    current
        .best()
        .filter(it -> !isKnown && !it.valueOf(current.model().objective()).isBelow(best.cost()))
        .ifPresent(it -> tried = it);
  }

  private void offerBest(SeparableModel current, Plans plans) {
    if (!stages.isForBoundsOnly()) {
      current.best().filter(it -> !it.equals(tried)).ifPresent(it -> offer(current, it, plans));
    }
  }

  private void offer(SeparableModel current, Solution solution, Plans plans) {
    tried = solution;
    Rational promised = solution.valueOf(current.model().objective());
    if (hasGivenPlan && plans.bestCost().filter(best -> !promised.isBelow(best)).isPresent()) {
      return;
    }
    List<Part> parts = stages.decode(solution);
    StageSequencer.Sequence sequence = new StageSequencer(scope).sequence(parts);
    List<Action> steps = sequence.steps();
    boolean isExact = plans.offer(steps).filter(cost -> !cost.isAbove(promised)).isPresent();
    hasGivenPlan |= isExact;
    suspects = new ArrayList<>(isExact ? List.of() : parts);
    Collections.rotate(suspects, -sequence.exactParts());
  }
}
