package milplan.method.stages;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import milplan.analysis.Scope;
import milplan.limit.WorkMeter;
import milplan.method.Method;
import milplan.method.Settings;
import milplan.model.stage.PlanPrefix;
import milplan.model.stage.StageModel.Part;
import milplan.proof.Proofs;
import milplan.task.Action;
import milplan.task.Task;
import org.jspecify.annotations.Nullable;

/**
 * Divides plans at the ticks of a clock, and counts the actions in between. Where the best counts
 * have no order, the actions that they misuse become dividing too.
 */
public final class StagesMethod implements Method.Relaxation {
  /** Once a case has passed its linear relaxation, its first solution is worth so many trials. */
  private static final int TRIALS_WITH_CASE = 3;

  /** The units of work for which a model without a calendar is taken to be exact. */
  private static final double TRIAL_OF_GUESS = 0.3;

  private final Task task;
  private final WorkMeter meter;
  private final Supplier<Scope> analysis;
  private final Settings settings;
  private volatile @Nullable CaseSearch search;

  /** Up to this reading of the meter, the model seems exact without having given a plan. */
  private volatile long trustedUntil = -1;

  /**
   * The scope is asked for after the clock is known, so that the scheduler can favour its set-up.
   */
  public StagesMethod(Task task, WorkMeter meter, Supplier<Scope> scope, Settings settings) {
    this.task = task;
    this.meter = meter;
    analysis = scope;
    this.settings = settings;
  }

  @Override
  public void run(Proofs proofs) {
    Clocks clocks = new Clocks(task, meter);
    List<Action> dividing = clocks.ticks();
    // Plain counts cannot be exact with conditional effects, so they get no precedence there.
    if (!dividing.isEmpty()
        || task.actions().stream().anyMatch(it -> !it.conditionalEffects().isEmpty())) {
      trustedUntil = clocks.isCalendar(dividing) ? Long.MAX_VALUE : meter.after(TRIAL_OF_GUESS);
    }
    Scope scope = analysis.get();
    for (boolean mayFactor = true; ; trustedUntil = -1) {
      Optional<PlanPrefix> first = PlanPrefix.first(scope, dividing, mayFactor);
      CaseSearch current = new CaseSearch(first, scope, settings, proofs);
      search = current;
      List<Part> suspects = current.run();
      if (suspects.isEmpty()) {
        return;
      }
      if (first.filter(PlanPrefix::isFactored).isPresent()) {
        mayFactor = false;
      } else {
        List<Action> misused = misused(suspects, dividing);
        misused = misused.isEmpty() && dividing.isEmpty() ? clocks.moves() : misused;
        if (misused.isEmpty()) {
          return;
        }
        dividing = new ArrayList<>(dividing);
        dividing.addAll(misused);
      }
    }
  }

  @Override
  public boolean seemsExact() {
    CaseSearch current = search;
    boolean hasCase = current != null && current.hasCase();
    boolean isTrusted = meter.ticks() / (hasCase ? TRIALS_WITH_CASE : 1) <= trustedUntil;
    return current == null
        ? isTrusted
        : !current.hasFailed() && (isTrusted || current.hasGivenPlan());
  }

  /** The counted schemas whose effects depend on the state, in the first part that has any. */
  private List<Action> misused(List<Part> suspects, List<Action> dividing) {
    Set<Action> steps = Set.copyOf(dividing);
    Set<String> schemas =
        suspects.stream()
            .map(
                part ->
                    part.counts().keySet().stream()
                        .map(it -> task.actions().get(it.id()))
                        .filter(
                            it -> !it.isConstant() && !it.name().isHelper() && !steps.contains(it))
                        .map(it -> it.name().symbol())
                        .collect(Collectors.toSet()))
            .filter(found -> !found.isEmpty())
            .findFirst()
            .orElse(Set.of());
    return task.actions().stream()
        .filter(it -> schemas.contains(it.name().symbol()) && !steps.contains(it))
        .toList();
  }
}
