package milplan.method.stages;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import milplan.analysis.Scope;
import milplan.math.Rational;
import milplan.method.Settings;
import milplan.model.solve.SeparableModel;
import milplan.model.stage.PlanPrefix;
import milplan.model.stage.StageModel;
import milplan.model.stage.StageModel.Part;
import milplan.proof.Proofs;
import org.jspecify.annotations.Nullable;

/**
 * Splits the plans by their number of dividing actions: a case for each of 0 to K, and the rest.
 * The least of their bounds is a bound on all plans.
 */
final class CaseSearch {
  /** No prefix grows beyond this many rows. */
  private static final int MOST_ROWS = 150_000;

  /** The units of work that starting on a case is expected to take. */
  private static final double LEAST_TURN = 0.3;

  private static final Comparator<Optional<Rational>> LEAST_FIRST =
      Comparator.comparing(bound -> bound.orElse(null), Comparator.nullsFirst(Rational::compareTo));

  private final Scope scope;
  private final Proofs proofs;
  private final SeparableModel.Factory factory;
  private final List<StageCase> cases = new ArrayList<>();

  /** The rest are the plans that begin with this; there is none if it is null. */
  private @Nullable PlanPrefix rest;

  /** The latest model that admits the rest. */
  private @Nullable StageCase restCase;

  private double splittingWork;

  /** Whether the last split left the bound of the rest where it was. */
  private boolean hasStalled;

  /** The case of the last split, if each of its plans has one in the next that is no dearer. */
  private @Nullable StageCase subsumed;

  private volatile int fewestSteps = Integer.MAX_VALUE;
  private volatile boolean hasGivenPlan;
  private volatile boolean hasFailed;

  CaseSearch(Optional<PlanPrefix> first, Scope scope, Settings settings, Proofs proofs) {
    this.scope = scope;
    this.proofs = proofs;
    factory = new SeparableModel.Factory(settings, scope.meter());
    rest = first.orElse(null);
  }

  boolean hasCase() {
    return fewestSteps < Integer.MAX_VALUE;
  }

  boolean hasGivenPlan() {
    return hasGivenPlan;
  }

  /** Whether the best solution of some case is not a plan. */
  boolean hasFailed() {
    return hasFailed;
  }

  /** Works until nothing is left, or returns the suspects that keep the bound from rising. */
  List<Part> run() {
    while (!proofs.isDone()) {
      cases.removeIf(it -> !it.isOpen(proofs));
      cases.sort(Comparator.comparing(StageCase::bound, LEAST_FIRST));
      hasFailed = cases.stream().anyMatch(it -> !it.suspects().isEmpty());
      if (restCase != null && !restCase.isOpen(proofs)) {
        rest = null;
      }
      publish();
      PlanPrefix next = rest;
      if (next != null
          && cases.isEmpty()
          && hasStalled
          && restCase != null
          && !restCase.isFinished()) {
        restCase.advance(proofs);
      } else if (next != null && next.size() <= MOST_ROWS && isDue(next)) {
        long start = scope.meter().ticks();
        split(next);
        splittingWork += cases.isEmpty() ? 0 : scope.meter().workSince(start);
      } else if (cases.isEmpty() || cases.get(0).isFinished()) {
        return cases.isEmpty() ? List.of() : cases.get(0).suspects();
      } else {
        StageCase chosen = choose();
        chosen.advance(proofs);
        hasGivenPlan |= chosen.hasGivenPlan();
      }
    }
    return List.of();
  }

  private Optional<Rational> restBound() {
    return Optional.ofNullable(restCase).flatMap(StageCase::bound);
  }

  /**
   * The rest is split at once while it has the least bound, up to twice the steps that a plan
   * needs. Beyond that it has the share of the last case.
   */
  private boolean isDue(PlanPrefix next) {
    return cases.isEmpty()
        || (LEAST_FIRST.compare(restBound(), cases.get(0).bound()) <= 0
            && next.steps() / 2 <= fewestSteps)
        || weighted(splittingWork, cases.size()) < cases.get(0).work();
  }

  /** Each case gets a quarter of the work of the one with the next lower bound. */
  private static double weighted(double work, int rank) {
    return Math.scalb(work + LEAST_TURN, 2 * rank);
  }

  private StageCase choose() {
    StageCase chosen = cases.get(0);
    double least = chosen.work();
    for (int rank = 1; rank < cases.size(); rank++) {
      double weighted = weighted(cases.get(rank).work(), rank);
      if (weighted < least && !cases.get(rank).isFinished()) {
        chosen = cases.get(rank);
        least = weighted;
      }
    }
    return chosen;
  }

  private void publish() {
    Optional<Optional<Rational>> least =
        Stream.concat(
                cases.stream().map(StageCase::bound),
                rest == null ? Stream.empty() : Stream.of(restBound()))
            .min(LEAST_FIRST);
    if (least.isPresent()) {
      least.get().ifPresent(proofs::proveBound);
    } else if (proofs.bestCost().isPresent()) {
      proofs.proveBound(proofs.bestCost().get());
    } else {
      proofs.proveUnsolvable("no counts of the actions in each period reach the goal");
    }
  }

  /** Makes a case of the plans that end with the prefix. The others are the new rest. */
  private void split(PlanPrefix prefix) {
    proofs.announce(OptionalInt.empty());
    Optional<Rational> before = restBound();
    rest = prefix.makesMoreStepsUseless() ? null : prefix.longer().orElse(null);
    Optional<StageCase> ending = prefix.ending().map(this::relaxed).filter(it -> it.isOpen(proofs));
    if (subsumed != null && subsumed.work() == 0) {
      cases.remove(subsumed);
    }
    subsumed = rest != null && rest.lastStepIsHarmless() ? ending.orElse(null) : null;
    if (ending.isPresent()) {
      cases.add(ending.get());
      fewestSteps = Math.min(fewestSteps, prefix.steps());
    }
    // While the cases fall at once, a bound on the rest would seldom save their work.
    boolean isWorthBounding =
        ending.isPresent()
            || proofs.standing().plan().filter(it -> prefix.covers(it.actions())).isPresent();
    if (rest != null && isWorthBounding) {
      restCase = prefix.continuing().map(this::relaxed).orElse(null);
      rest = restCase == null ? null : rest;
    }
    hasStalled = isWorthBounding && before.isPresent() && before.equals(restBound());
  }

  private StageCase relaxed(StageModel stages) {
    StageCase made = new StageCase(stages, restBound(), scope, factory);
    made.relax(proofs);
    return made;
  }
}
