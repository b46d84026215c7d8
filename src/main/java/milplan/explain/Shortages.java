package milplan.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import milplan.explain.StockFinder.Stock;
import milplan.explain.trace.Achievers;
import milplan.explain.trace.CauseTrace;
import milplan.explain.trace.Chains;
import milplan.explain.trace.Phrases;
import milplan.explain.trace.Reachability;
import milplan.explain.trace.Requirement;
import milplan.explain.trace.Target;
import milplan.explain.trace.Ways;
import milplan.ground.FullGrounding;
import milplan.limit.Deadline;
import milplan.math.Rational;
import milplan.pddl.LiftedTask;
import milplan.pddl.lifted.GroundAtom;
import milplan.pddl.lifted.Printer;
import milplan.pddl.lifted.Schema;
import milplan.pddl.lifted.Symbol;
import milplan.proof.Standing;
import milplan.task.Action;
import milplan.task.Name;
import milplan.task.State;
import milplan.task.Task;

/**
 * Looks for something that conflicting requirements use up: a stock, room below a ceiling, a fact
 * that is deleted and never added, or a road with no way back. Each is tried on a task in which it
 * does not run out.
 */
final class Shortages {
  /**
   * What falls short, and the sentences that say so.
   *
   * @param function the one whose amounts they give, if they give any
   */
  record Shortage(String summary, Optional<Symbol> function, Chains chains) {}

  /** How many fluents of one function are measured on their own. */
  private static final int MOST_MEASURED = 3;

  /** For each search for a shortage, in units of work. */
  private static final double BUDGET = 0.6;

  /** For measuring what all goals together need. */
  private static final double WHOLE_GOAL_BUDGET = 0.3;

  private static final String FALLS_SHORT = "what falls short is ";

  private final LiftedTask task;
  private final Reachability reachability;
  private final Achievers achievers;
  private final Ways ways;
  private final CauseTrace trace;
  private final Deadline deadline;
  private final StockFinder stocks;
  private BoundedProver prover;

  Shortages(
      LiftedTask task,
      Reachability reachability,
      Achievers achievers,
      Ways ways,
      CauseTrace trace,
      BoundedProver prover,
      Deadline deadline) {
    this.task = task;
    this.reachability = reachability;
    this.achievers = achievers;
    this.ways = ways;
    this.trace = trace;
    this.prover = prover;
    this.deadline = deadline;
    this.stocks = new StockFinder(task, reachability, achievers, deadline);
  }

  /**
   * A stock that is proved too small, with the amounts. The conditions on all fluents of its
   * function are ignored, so that none is blamed for what another could do in its place.
   *
   * @param goals all of them, if the conflict is among them; else none
   */
  Optional<Shortage> measured(List<Requirement> conflict, List<Requirement> goals) {
    prover = prover.another(BUDGET);
    List<List<Stock>> groups = groups(conflict);
    List<List<Stock>> undecided = new ArrayList<>();
    for (List<Stock> group : groups) {
      Optional<Shortage> found =
          measure(group, List.of(group.get(0).function()), conflict, goals, undecided);
      if (found.isPresent()) {
        return found;
      }
    }
    // Where two stocks fall short, neither variant has a plan.
    List<Symbol> all = undecided.stream().map(group -> group.get(0).function()).distinct().toList();
    return undecided.stream()
        .filter(group -> all.size() > 1)
        .flatMap(group -> measure(group, all, conflict, goals, new ArrayList<>()).stream())
        .findFirst();
  }

  private List<List<Stock>> groups(List<Requirement> conflict) {
    return prover.affordsGrounding() ? stocks.groups(conflict) : List.of();
  }

  /**
   * @param undecided receives the group if the variant gets no plan
   */
  private Optional<Shortage> measure(
      List<Stock> group,
      List<Symbol> ignored,
      List<Requirement> conflict,
      List<Requirement> goals,
      List<List<Stock>> undecided) {
    Stock sum = Stock.sum(group);
    if (group.stream().allMatch(stock -> stock.others(conflict).isEmpty())
        || !prover.affordsGrounding()) {
      return Optional.empty();
    }
    FullGrounding free = new FullGrounding(Loosening.ignoring(task, ignored), deadline);
    if (!free.isLinear()) {
      return Optional.empty();
    }
    Standing total = least(sum, free, conflict);
    // Without a plan the bound may be high only because something else falls short too.
    if (total.plan().isEmpty()) {
      undecided.add(group);
      return Optional.empty();
    }
    State end = endOf(total.plan().get(), free.task());
    Stream<Stock> overdrawn =
        group.stream()
            .filter(
                stock ->
                    stock.others(conflict).size() > sum.others(conflict).size()
                        || stocks.used(stock, free).evaluate(end::value).isAbove(stock.available()))
            .limit(MOST_MEASURED);
    return Stream.concat(overdrawn, Stream.of(sum))
        .distinct()
        .flatMap(
            stock ->
                needed(stock.equals(sum) ? total : least(stock, free, conflict), stock.available())
                    .filter(unused -> stock.available().signum() >= 0)
                    .map(
                        needed ->
                            describe(
                                stock, needed, ofAllGoals(stock, free, conflict, goals, needed)))
                    .stream())
        .findFirst();
  }

  private Standing least(Stock stock, FullGrounding free, List<Requirement> requirements) {
    return prover.minimize(free, free.task(), stock.others(requirements), stocks.used(stock, free));
  }

  private static Optional<Rational> needed(Standing least, Rational above) {
    return least.lowerBound().filter(bound -> least.plan().isPresent() && bound.isAbove(above));
  }

  private Optional<Rational> ofAllGoals(
      Stock stock,
      FullGrounding free,
      List<Requirement> conflict,
      List<Requirement> goals,
      Rational needed) {
    return stock.others(goals).size() > stock.others(conflict).size()
        ? prover
            .another(WHOLE_GOAL_BUDGET)
            .minimize(free, free.task(), stock.others(goals), stocks.used(stock, free))
            .lowerBound()
            .filter(needed::isBelow)
        : Optional.empty();
  }

  /** The plan is one for a simplified form of the task. */
  private static State endOf(Standing.Plan plan, Task task) {
    Map<Name, Action> byName = new HashMap<>();
    task.actions().forEach(action -> byName.put(action.name(), action));
    State state = task.initial();
    for (Action step : plan.actions()) {
      state = state.after(Objects.requireNonNull(byName.get(step.name())));
    }
    return state;
  }

  private Shortage describe(Stock stock, Rational needed, Optional<Rational> ofAllGoals) {
    boolean single = stock.fluents().size() == 1;
    String name = name(stock);
    String takes = stock.sign() > 0 ? " would use up at least " : " would add at least ";
    String available = Printer.number(stock.available());
    String amounts =
        "reaching that"
            + takes
            + Printer.number(needed)
            + (stock.sign() > 0 ? " of " : " to ")
            + name
            + (stocks.isRefilled(stock) ? " on balance" : "")
            + (stock.sign() > 0
                ? ", but only " + available + " is available"
                : ", but there is room for only " + available);
    List<Schema> users =
        stock.uses().stream().flatMap(use -> achievers.movers(use).stream()).toList();
    String limits =
        (single ? name : "that sum")
            + " starts at "
            + Printer.number(stock.start())
            + " and cannot end "
            + (stock.sign() > 0 ? "below " : "above ")
            + Printer.number(stock.floor().times(stock.sign()))
            + "; "
            + Phrases.only(
                task.actions().stream().filter(users::contains).toList(),
                stock.uses().get(0).verb().toString(),
                "it");
    Chains chains =
        single ? trace.movers(stock.refills().get(0)).after(limits) : Chains.cause(limits);
    if (ofAllGoals.isPresent()) {
      chains = chains.after("the whole goal" + takes + Printer.number(ofAllGoals.get()));
    }
    return new Shortage(FALLS_SHORT + name, Optional.of(stock.function()), chains.after(amounts));
  }

  private String name(Stock stock) {
    List<String> names = stock.fluents().stream().map(task::show).toList();
    long all =
        task.values().keySet().stream()
            .filter(atom -> atom.symbol().id() == stock.function().id())
            .count();
    return names.size() == 1
        ? names.get(0)
        : (names.size() == all
                ? "all " + Phrases.pattern(stock.function())
                : Phrases.few(names, "more"))
            + " together";
  }

  /** Whatever a plan exists without. */
  Optional<Shortage> unmeasured(List<Requirement> conflict) {
    prover = prover.another(BUDGET);
    return new OneWayAtoms(task, ways, prover, deadline)
        .find(conflict)
        .or(
            () ->
                groups(conflict).stream().flatMap(it -> ignored(it, conflict).stream()).findFirst())
        .or(() -> consumedFact(conflict));
  }

  private Optional<Shortage> ignored(List<Stock> group, List<Requirement> conflict) {
    Stock sum = Stock.sum(group);
    if (sum.others(conflict).isEmpty()
        || !prover.affordsGrounding()
        || !prover.hasPlan(
            new FullGrounding(Loosening.ignoring(task, List.of(sum.function())), deadline),
            conflict)) {
      return Optional.empty();
    }
    String name = Phrases.pattern(sum.function());
    Chains refills = group.size() == 1 ? trace.movers(sum.refills().get(0)) : Chains.NONE;
    return Optional.of(
        new Shortage(
            FALLS_SHORT + name,
            Optional.empty(),
            refills.detailing(
                "that can be reached if the conditions on " + name + " are ignored")));
  }

  private Optional<Shortage> consumedFact(List<Requirement> conflict) {
    Task ground = reachability.task();
    Set<String> added =
        ground.actions().stream()
            .flatMap(action -> action.effects().stream())
            .flatMap(effect -> effect.adds().stream())
            .map(fact -> ground.facts().get(fact).symbol())
            .collect(Collectors.toSet());
    for (GroundAtom fact : task.facts()) {
      Symbol predicate = fact.symbol();
      if (added.add(predicate.name())
          && !ways.isConstant(predicate)
          && prover.affordsGrounding()
          && prover.hasPlan(
              new FullGrounding(Loosening.keeping(task, predicate), deadline), conflict)) {
        String name = Phrases.pattern(predicate);
        List<Schema> deleting =
            task.actions().stream()
                .filter(
                    action ->
                        action.effects().stream()
                            .flatMap(rule -> rule.deletes().stream())
                            .anyMatch(it -> it.symbol().id() == predicate.id()))
                .toList();
        return Optional.of(
            new Shortage(
                FALLS_SHORT + name,
                Optional.empty(),
                trace
                    .movers(new Target(Target.Verb.ADD, fact))
                    .after(
                        "that can be reached if "
                            + name
                            + " is never deleted; "
                            + Phrases.only(deleting, "delete", "it"))));
      }
    }
    return Optional.empty();
  }
}
