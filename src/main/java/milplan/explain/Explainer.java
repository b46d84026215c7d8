package milplan.explain;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import milplan.explain.Remedies.Remedy;
import milplan.explain.Shortages.Shortage;
import milplan.explain.trace.Achievers;
import milplan.explain.trace.CauseTrace;
import milplan.explain.trace.Chains;
import milplan.explain.trace.Reachability;
import milplan.explain.trace.Requirement;
import milplan.explain.trace.Target;
import milplan.explain.trace.Ways;
import milplan.ground.FullGrounding;
import milplan.limit.Deadline;
import milplan.method.Settings;
import milplan.pddl.LiftedTask;
import milplan.pddl.Nesting;
import milplan.pddl.lifted.Formula;
import milplan.pddl.lifted.Schema;
import milplan.pddl.lifted.Symbol;
import milplan.pddl.lifted.Term;
import milplan.task.Condition;
import milplan.task.GroundTask;
import milplan.validate.Step;

/**
 * Explains a task without a plan. A goal that is out of reach on its own is traced to its cause.
 * Otherwise a few goals that conflict are named, with what they run short of.
 */
public final class Explainer {
  /** For finding a conflict, in units of work. */
  private static final double BUDGET = 1;

  /** For finding out whether there is anything to explain. */
  private static final double TRIAL_BUDGET = 0.1;

  /** A conflict is followed back through at most this many actions. */
  private static final int MOST_STEPS = 30;

  private static final int MOST_REMEDIES = 2;

  private static final String GOAL = "the goal";

  private final LiftedTask original;

  /** The task without its constraints. What never holds here never holds with them. */
  private final LiftedTask task;

  private final Deadline deadline;
  private final Reachability reachability;
  private final Achievers achievers;
  private final Ways ways;
  private final CauseTrace trace;
  private final BoundedProver prover;
  private final Conflicts conflicts;
  private final Shortages shortages;

  private Explainer(LiftedTask original, Settings settings) {
    this.original = original;
    task = Loosening.asking(original, original.goal(), List.of());
    deadline = settings.deadline();
    reachability = new Reachability(new FullGrounding(task, deadline), deadline);
    achievers = new Achievers(task, reachability);
    ways = new Ways(task, reachability, achievers, deadline);
    trace = new CauseTrace(task, reachability, achievers, ways, deadline);
    prover = new BoundedProver(settings, reachability.task(), BUDGET);
    conflicts = new Conflicts(reachability, prover);
    shortages = new Shortages(task, reachability, achievers, ways, trace, prover, deadline);
  }

  /**
   * Why a task has no plan; nothing where no true sentence is known.
   *
   * @param method what has proved that it has none
   * @throws Deadline.Reached at the deadline of the settings
   */
  public static Optional<Explanation> explain(LiftedTask task, String method, Settings settings) {
    return Nesting.call(task.depth(), () -> new Explainer(task, settings).run(method));
  }

  /** Why a task has no plan, if a moment's work on its ground form proves that it has none. */
  public static Optional<Explanation> examine(
      LiftedTask task, GroundTask ground, Settings settings) {
    return unlessItFails(
            () -> new BoundedProver(settings, ground, TRIAL_BUDGET).reach(ground).verdict())
        .map(
            verdict ->
                tryToExplain(task, verdict.method(), settings)
                    .orElse(new Explanation(verdict.reason(), List.of())));
  }

  /** As {@link #explain}, but no failure escapes: the proof stands without an explanation. */
  public static Optional<Explanation> tryToExplain(
      LiftedTask task, String method, Settings settings) {
    return unlessItFails(() -> explain(task, method, settings));
  }

  private static <T> Optional<T> unlessItFails(Supplier<Optional<T>> work) {
    try {
      return work.get();
    } catch (RuntimeException | VirtualMachineError | LinkageError unexplained) {
      return Optional.empty();
    }
  }

  private Optional<Explanation> run(String method) {
    int[] binding = Term.emptyBinding(task.goalSlots());
    List<Requirement> goals =
        new Requirement(task.goal(), binding, task.objects()).conjuncts(deadline);
    List<Requirement> values =
        Requirement.valuesIn(original.metric().expression()).stream()
            .map(value -> new Requirement(value, binding, task.objects()))
            .toList();
    return outOfReach(GOAL, goals)
        .or(() -> outOfReach("the metric", values))
        .or(() -> inConflict(goals, values, method));
  }

  private Optional<Explanation> outOfReach(String subject, List<Requirement> requirements) {
    List<Requirement> hopeless =
        requirements.stream()
            .filter(it -> !reachability.isPossible(it))
            .limit(Explanation.MOST_LINES)
            .toList();
    Chains chains = Chains.NONE;
    for (Requirement requirement : hopeless) {
      chains = chains.and(trace.follow(subject, requirement));
    }
    if (hopeless.isEmpty()) {
      return Optional.empty();
    }
    List<Requirement> first = hopeless.subList(0, 1);
    List<Remedy> remedies = remedies(first, function -> trace.blamesNumber(), MOST_REMEDIES);
    List<String> advice = new ArrayList<>();
    remedies.stream().limit(1).forEach(it -> advice.addAll(blockedStep(it.plan()).lines(1)));
    advice.addAll(Remedies.sentences(first.get(0).toString(), remedies));
    List<String> lines = new ArrayList<>(chains.lines(Explanation.MOST_LINES - advice.size()));
    lines.addAll(advice);
    return Optional.of(
        new Explanation(
            subject.equals(GOAL)
                ? "no plan reaches the goal " + first.get(0)
                : "no plan gives the metric a value",
            lines));
  }

  private List<Remedy> remedies(List<Requirement> goals, Predicate<Symbol> suspect, int most) {
    Formula goal =
        Formula.junction(
            true, goals.stream().map(Requirement::closed).toList(), task.goal().place());
    return Remedies.find(Loosening.asking(task, goal, List.of()), suspect, most, prover, deadline);
  }

  private Optional<Explanation> inConflict(
      List<Requirement> goals, List<Requirement> values, String method) {
    List<Requirement> open = open(Stream.concat(goals.stream(), values.stream()).toList());
    boolean linear = reachability.grounding().isLinear();
    Optional<Conflicts.Conflict> conflict =
        !linear || open.isEmpty()
            ? Optional.empty()
            : original.constraints().isEmpty()
                ? Optional.of(new Conflicts.Conflict(open, method))
                : conflicts.prove(open);
    // The proof may rest on the metric's lack of a value, which the variants leave out.
    return conflict
        .map(whole -> describe(whole, open(goals)))
        .or(
            () ->
                new WiderConflicts(original, prover, deadline)
                    .explain(Optional.of(method).filter(unused -> open(values).isEmpty())));
  }

  /** Those that do not always hold, each once. */
  private List<Requirement> open(List<Requirement> requirements) {
    Set<Condition> seen = new HashSet<>(Set.of(Condition.TRUE));
    return requirements.stream().filter(it -> seen.add(it.in(reachability.grounding()))).toList();
  }

  /** Names few of the conflicting goals, unless only all of them add up to a shortage. */
  private Explanation describe(Conflicts.Conflict whole, List<Requirement> goals) {
    Conflicts.Conflict few = conflicts.shrink(whole);
    List<Requirement> allGoals = goals.containsAll(few.parts()) ? goals : List.of();
    Optional<Shortage> shortage = shortages.measured(few.parts(), allGoals);
    Optional<Shortage> ofAll =
        shortage.isEmpty() && few.parts().size() < whole.parts().size()
            ? shortages.measured(whole.parts(), List.of())
            : Optional.empty();
    return ofAll.isPresent() ? describe(whole, ofAll, allGoals) : describe(few, shortage, allGoals);
  }

  /**
   * Without a shortage, a single fact is followed back to an action whose requirements conflict.
   *
   * @param allGoals none where the metric's lack of a value is part of the conflict
   */
  private Explanation describe(
      Conflicts.Conflict goals, Optional<Shortage> measured, List<Requirement> allGoals) {
    List<String> steps = new ArrayList<>();
    Need step = new Need(GOAL, goals);
    Optional<Shortage> shortage = measured;
    Set<Target> followed = new HashSet<>();
    while (shortage.isEmpty()
        && step.conflict.parts().size() == 1
        && followed.size() < MOST_STEPS) {
      Requirement fact = step.conflict.parts().get(0);
      Optional<Target> target = Target.of(fact).filter(followed::add);
      Optional<Need> earlier = target.flatMap(it -> stepBefore(it, followed));
      if (earlier.isEmpty()) {
        break;
      }
      steps.add(step.subject + " needs " + fact + trace.achieved(target.get()));
      step = earlier.get();
    }
    if (!steps.isEmpty()) {
      shortage = shortages.measured(step.conflict.parts(), List.of());
    }
    List<String> claim = conflicts.claim(step.subject, step.conflict);
    Cause cause = cause(shortage, goals, step.conflict, allGoals);
    // The proof and the remedies are always shown, and at least the two ends of the steps.
    int room = Explanation.MOST_LINES - 1 - cause.remedies.size();
    List<String> lead = new ArrayList<>(steps);
    lead.addAll(steps.isEmpty() ? claim : claim.subList(0, 1));
    int forDetails = room - Math.min(lead.size(), 3);
    List<String> details =
        cause.details.lines(Math.max(3, forDetails)).stream().limit(forDetails).toList();
    List<String> lines = new ArrayList<>(Chains.shortened(lead, room - details.size()));
    lines.addAll(details);
    lines.addAll(cause.remedies);
    lines.add(BoundedProver.proof(step.conflict.method()));
    return new Explanation(goals.reason() + cause.summary, lines);
  }

  /**
   * What is to blame for a conflict.
   *
   * @param summary ends the reason
   */
  private record Cause(String summary, Chains details, List<String> remedies) {}

  /** A measured shortage comes first, then a number to change, and only then anything else. */
  private Cause cause(
      Optional<Shortage> measured,
      Conflicts.Conflict goals,
      Conflicts.Conflict last,
      List<Requirement> allGoals) {
    if (measured.isPresent()) {
      Symbol stock = measured.get().function().orElseThrow();
      List<Remedy> more =
          remedies(allGoals, function -> !allGoals.isEmpty() && limits(function, stock), 1);
      return new Cause(
          "; " + measured.get().summary(),
          measured.get().chains(),
          Remedies.sentences("the whole goal", more));
    }
    List<Remedy> remedies = remedies(goals.parts(), function -> true, MOST_REMEDIES);
    if (!remedies.isEmpty()) {
      return new Cause(
          "; " + remedies.get(0).summary() + " would allow it",
          blockedStep(remedies.get(0).plan()),
          Remedies.sentences(goals.names(), remedies));
    }
    return shortages
        .unmeasured(last.parts())
        .map(it -> new Cause("; " + it.summary(), it.chains(), List.of()))
        .orElse(new Cause("", Chains.NONE, List.of()));
  }

  /** Whether the function is the stock itself, or is compared with it. */
  private boolean limits(Symbol function, Symbol stock) {
    return function.id() == stock.id()
        || Stream.concat(task.actions().stream().map(Schema::precondition), Stream.of(task.goal()))
            .flatMap(Ways::leaves)
            .map(leaf -> leaf.fluents().stream().map(read -> read.symbol().id()).toList())
            .anyMatch(read -> read.contains(stock.id()) && read.contains(function.id()));
  }

  /** The first step of a remedy's plan that can never apply without the remedy, and why. */
  private Chains blockedStep(List<Step> plan) {
    for (Step step : plan) {
      Schema action =
          task.actions().stream()
              .filter(it -> it.name().equals(step.action()))
              .findFirst()
              .orElseThrow();
      int[] binding =
          action.bind(step.arguments().stream().mapToInt(task.objects()::indexOf).toArray());
      for (Requirement part :
          new Requirement(action.precondition(), binding, task.objects()).conjuncts(deadline)) {
        if (part.formula() instanceof Formula.Compare && !reachability.isPossible(part)) {
          String subject = step.arguments().isEmpty() ? step.action() : step.toString();
          return trace.follow(subject, part).lines(Explanation.MOST_LINES).stream()
              .findFirst()
              .map(Chains::cause)
              .orElse(Chains.NONE);
        }
      }
    }
    return Chains.NONE;
  }

  /** Who needs the parts of a conflict. */
  private record Need(String subject, Conflicts.Conflict conflict) {}

  private Optional<Need> stepBefore(Target target, Set<Target> followed) {
    for (Schema action : achievers.actions(target)) {
      Ways.Choice choice = ways.feasible(target, action);
      for (Ways.Way way : choice.ways()) {
        if (way.blockers().isEmpty()
            && way.requirements().stream()
                .noneMatch(it -> Target.of(it).filter(followed::contains).isPresent())) {
          return conflicts
              .prove(open(way.requirements()))
              .map(conflicts::shrink)
              .map(conflict -> new Need(choice.subject(way, conflict.parts()), conflict));
        }
      }
    }
    return Optional.empty();
  }
}
