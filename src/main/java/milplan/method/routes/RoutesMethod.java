package milplan.method.routes;

import java.util.List;
import java.util.Optional;
import milplan.limit.WorkMeter;
import milplan.math.Rational;
import milplan.method.Method;
import milplan.method.routes.model.RoutingModel;
import milplan.method.routes.structure.RoutingProblem;
import milplan.proof.Plans;
import milplan.proof.Standing;
import milplan.task.Action;
import milplan.task.Task;

/**
 * Anneals in rounds, each twice as long as the one before and each from the best solution. It ends
 * at once on a task without requests, and otherwise after some rounds without a gain.
 */
public final class RoutesMethod implements Method.Restriction {
  /** The first round takes this many ticks for each pair of requests, within the next limit. */
  private static final long TICKS_PER_PAIR = 30_000;

  private static final long LONGEST_FIRST_ROUND = 40_000_000;

  /** At the start and at the end of a round, in units of what an insertion adds on average. */
  private static final double FIRST_TEMPERATURE = 2;

  private static final double LAST_TEMPERATURE = 0.05;

  /** It ends after so many rounds without a gain, where it holds the best plan. */
  private static final int PATIENCE = 7;

  private static final int PATIENCE_WITHOUT_PLAN = 4;

  /** The same where another method has a plan that it cannot match. */
  private static final int PATIENCE_BEHIND = 2;

  /** While a greater part of the requests is missing, one round without a gain ends it. */
  private static final double MOST_MISSING = 0.2;

  /** It ends when so many of its solutions have not been plans. */
  private static final int MOST_REFUSALS = 5;

  /** The work between two exchanges with the run. */
  private static final double STRIDE = 0.02;

  private static final long TICKS_PER_OFFERED_ACTION = 10_000;

  private final Task task;
  private final WorkMeter meter;

  private double offeredCost = Double.POSITIVE_INFINITY;
  private Optional<Rational> knownCost = Optional.empty();
  private int refusals;

  public RoutesMethod(Task task, WorkMeter meter) {
    this.task = task;
    this.meter = meter;
  }

  @Override
  public void run(Plans plans) {
    RoutingModel model =
        RoutingProblem.of(task, meter).map(it -> new RoutingModel(it, meter)).orElse(null);
    if (model == null) {
      return;
    }
    TourSet empty = new TourSet(model, meter);
    for (int tour = 0; tour < empty.tours.length; tour++) {
      if (!empty.start(tour, List.of())) {
        return;
      }
    }
    Annealing search = new Annealing(empty, meter);
    exchange(search, plans);
    long requests = model.requests().size();
    long length = Math.min(LONGEST_FIRST_ROUND, TICKS_PER_PAIR * requests * requests);
    for (int idle = 0; idle < patience(search, plans); length *= 2) {
      int missing = search.bestMissing();
      double cost = search.bestCost();
      if (!anneal(search, length, plans)) {
        return;
      }
      boolean hasGained =
          search.bestMissing() < missing || (missing == 0 && search.bestCost() < cost);
      idle = hasGained && !isBehind(search, plans) ? 0 : idle + 1;
    }
  }

  private int patience(Annealing search, Plans plans) {
    if (search.bestMissing() > MOST_MISSING * search.best().ways.length) {
      return 1;
    }
    if (isBehind(search, plans)) {
      return PATIENCE_BEHIND;
    }
    return search.bestMissing() > 0 ? PATIENCE_WITHOUT_PLAN : PATIENCE;
  }

  /** One round of so many ticks. Returns whether to go on. */
  private boolean anneal(Annealing search, long length, Plans plans) {
    search.returnToBest();
    long start = meter.ticks();
    while (meter.ticks() < start + length) {
      if (plans.isDone() || refusals >= MOST_REFUSALS) {
        return false;
      }
      long until = Math.min(start + length, meter.after(STRIDE));
      while (meter.ticks() < until) {
        double progress = (double) (meter.ticks() - start) / (double) length;
        search.step(
            FIRST_TEMPERATURE * StrictMath.pow(LAST_TEMPERATURE / FIRST_TEMPERATURE, progress));
      }
      exchange(search, plans);
    }
    return true;
  }

  /** Offers its best solution if that is new, and takes the run's best plan if that is better. */
  private void exchange(Annealing search, Plans plans) {
    if (search.bestMissing() == 0 && search.bestCost() < offeredCost && !isBehind(search, plans)) {
      offeredCost = search.bestCost();
      List<Action> plan = task.withHelpers(search.best().actions());
      meter.spend(TICKS_PER_OFFERED_ACTION * plan.size());
      refusals += plans.offer(plan).isEmpty() ? 1 : 0;
    }
    Optional<Standing.Plan> known = plans.standing().plan();
    if (isBehind(search, plans) && !known.map(Standing.Plan::cost).equals(knownCost)) {
      knownCost = known.map(Standing.Plan::cost);
      known
          .flatMap(plan -> PlanImport.of(search.best().model, plan.actions(), meter))
          .ifPresent(search::offer);
    }
  }

  private boolean isBehind(Annealing search, Plans plans) {
    return plans
        .bestCost()
        .map(cost -> cost.minus(task.initialCost()).doubleValue())
        .filter(
            cost ->
                search.bestMissing() > 0
                    || cost + Annealing.TOLERANCE * (1 + Math.abs(cost)) < search.bestCost())
        .isPresent();
  }
}
