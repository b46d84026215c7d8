package milplan.explain.trace;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import milplan.limit.Deadline;
import milplan.math.Interval;
import milplan.math.Rational;
import milplan.pddl.LiftedTask;
import milplan.pddl.Place;
import milplan.pddl.lifted.Atom;
import milplan.pddl.lifted.Expression;
import milplan.pddl.lifted.Formula;
import milplan.pddl.lifted.GroundAtom;
import milplan.pddl.lifted.Schema;
import milplan.pddl.lifted.Term;
import org.jspecify.annotations.Nullable;

/**
 * Follows a requirement that {@link Reachability} rules out back to what the modeller can change.
 * Every way to achieve it has a requirement that is ruled out too. The trace takes the ways that
 * lack least, and prefers those whose static conditions hold.
 */
public final class CauseTrace {
  /** How many requirements are followed in all, and how many ways are tried for each. */
  private static final int MOST_FOLLOWED = 300;

  private static final int MOST_TRIED = 8;

  /** How many facts of one predicate are looked at, such as the places along a road. */
  private static final int MOST_LINKS = 2_000;

  /** A wanted change, reached from the first one through facts of the same predicate. */
  private record Link(Target target, @Nullable Lead from) {}

  /** One way to make a link's change, with a requirement of it that never holds. */
  private record Lead(Link link, Ways.Choice choice, Ways.Way way, Requirement blocker) {
    String subject() {
      return choice.subject(way, List.of(blocker));
    }
  }

  private final LiftedTask task;
  private final Reachability reachability;
  private final Achievers achievers;
  private final Ways ways;
  private final InitialAtoms init;
  private final Deadline deadline;
  private final Set<String> onPath = new HashSet<>();
  private final Map<String, Boolean> explained = new HashMap<>();

  /** The places and symbols that have been blamed, so that each is blamed once. */
  private final Set<Object> blamed = new HashSet<>();

  private boolean blamesNumber;

  public CauseTrace(
      LiftedTask task,
      Reachability reachability,
      Achievers achievers,
      Ways ways,
      Deadline deadline) {
    this.task = task;
    this.reachability = reachability;
    this.achievers = achievers;
    this.ways = ways;
    this.init = new InitialAtoms(task);
    this.deadline = deadline;
  }

  /** Why the subject never has what it needs. */
  public Chains follow(String subject, Requirement requirement) {
    String text = requirement.toString();
    String claim = subject + " needs " + text;
    if (onPath.contains(text)) {
      return Chains.deadEnd(claim + " in turn" + Phrases.at(requirement.place()));
    }
    if (explained.containsKey(text) || explained.size() + onPath.size() > MOST_FOLLOWED) {
      return explained.getOrDefault(text, false)
          ? Chains.REPEATED
          : Chains.deadEnd(claim + ", which never holds" + Phrases.at(requirement.place()));
    }
    onPath.add(text);
    Chains chains = byKind(claim, requirement);
    onPath.remove(text);
    explained.put(text, chains.explained());
    return chains;
  }

  /** Whether some chain so far has led to a comparison whose values rule it out. */
  public boolean blamesNumber() {
    return blamesNumber;
  }

  private Chains byKind(String claim, Requirement requirement) {
    Formula formula = requirement.formula();
    if (formula instanceof Formula.Holds) {
      return ofLiteral(claim, requirement);
    }
    if (formula instanceof Formula.Compare compare) {
      return ofComparison(claim, requirement, compare);
    }
    return formula instanceof Formula.Same
        ? blame(formula.place(), claim + ", which never holds" + Phrases.at(formula.place()))
        : ofAlternatives(claim, requirement);
  }

  private Chains blame(Object culprit, String sentence) {
    return blamed.add(culprit) ? Chains.cause(sentence) : Chains.REPEATED;
  }

  private Chains ofLiteral(String claim, Requirement requirement) {
    Target target = Target.of(requirement).orElseThrow();
    String sentence = claim + achieved(target);
    if (!achievers.actions(target).isEmpty()) {
      return behind(target).after(sentence);
    }
    if (!blamed.add(requirement.place())) {
      return Chains.REPEATED;
    }
    String hint = target.verb() == Target.Verb.ADD ? init.reversed(target.atom()) : "";
    return misfit(target).detailing(sentence + Phrases.at(requirement.place()) + hint);
  }

  /** The clause that follows a literal which is false at the start. */
  public String achieved(Target target) {
    List<Schema> actions = achievers.actions(target);
    if (achievers.isDerived(target.atom())) {
      return actions.isEmpty()
          ? ", which never holds"
          : ", which only a rule derives"
              + Phrases.at(actions.stream().map(Schema::place).toList());
    }
    if (target.verb() == Target.Verb.DELETE) {
      return ", but "
          + task.show(target.atom())
          + " is in :init and "
          + Phrases.only(actions, "delete", "it");
    }
    return (actions.isEmpty() ? ", which is not in :init and which " : ", which ")
        + Phrases.only(actions, "add", "");
  }

  private Chains misfit(Target target) {
    for (Achievers.Writer writer : achievers.candidates(target)) {
      Term.Variable variable = writer.misfit();
      if (variable != null) {
        return Chains.cause(
            writer.subject()
                + " would "
                + target.verb()
                + " it, but "
                + task.objects().get(variable.object(writer.binding()))
                + " is not of type "
                + variable.type()
                + Phrases.at(writer.place()));
      }
    }
    return Chains.NONE;
  }

  private Chains ofComparison(String claim, Requirement requirement, Formula.Compare compare) {
    String place = Phrases.at(compare.place());
    for (Atom fluent : compare.fluents()) {
      if (lacksValue(requirement, new Expression.Read(fluent))) {
        return ofUnset(claim, requirement, requirement.ground(fluent));
      }
    }
    if (lacksValue(requirement, compare.left()) || lacksValue(requirement, compare.right())) {
      return blame(compare.place(), claim + ", which divides by zero" + place);
    }
    if (!blamed.add(compare.place())) {
      return Chains.REPEATED;
    }
    NumericGap gap = new NumericGap(task, reachability, requirement, compare);
    blamesNumber = true;
    Chains movers = Chains.NONE;
    for (Target move : gap.moves()) {
      if (!ways.isStatic(
              Requirement.hasValue(new Expression.Read(move.lifted(task)), compare.place()))
          && !onlyGivesBack(move, compare)) {
        movers = movers.and(movers(move));
      }
    }
    return movers.detailing(
        claim
            + (gap.limits().isEmpty()
                ? ", which never holds"
                : ", but " + Phrases.list(gap.limits()))
            + place);
  }

  /** What takes a load back to its start is no cause, beside the numbers that it is added to. */
  private boolean onlyGivesBack(Target move, Formula.Compare compare) {
    Interval range = reachability.range(move.lifted(task));
    Rational end = move.verb() == Target.Verb.RAISE ? range.upper() : range.lower();
    return compare.fluents().size() > 1
        && Objects.equals(end, task.values().get(move.atom()))
        && !achievers.movers(move).isEmpty();
  }

  private boolean lacksValue(Requirement requirement, Expression expression) {
    return !reachability.isPossible(
        requirement.with(Requirement.hasValue(expression, requirement.place())));
  }

  private Chains ofUnset(String claim, Requirement requirement, GroundAtom fluent) {
    if (!blamed.add(fluent.symbol().id())) {
      return Chains.REPEATED;
    }
    Target target = new Target(Target.Verb.ASSIGN, fluent);
    List<Schema> actions = achievers.actions(target);
    boolean bare = requirement.valued().filter(Expression.Read.class::isInstance).isPresent();
    String sentence =
        claim
            + (bare
                ? ", but :init gives none"
                : ", and " + task.show(fluent) + " has no value in :init")
            + Phrases.at(requirement.place())
            + init.reversed(fluent);
    return actions.isEmpty()
        ? Chains.cause(sentence)
        : behind(target).detailing(onlyCan(target)).detailing(sentence);
  }

  /** What can make a change, and what stops it. */
  public Chains movers(Target move) {
    return behind(move).detailing(onlyCan(move));
  }

  private String onlyCan(Target target) {
    return Phrases.only(
        achievers.actions(target), "can " + target.verb(), task.show(target.atom()));
  }

  private Chains ofAlternatives(String claim, Requirement requirement) {
    String place = Phrases.at(requirement.place());
    if (requirement.formula() instanceof Formula.Quantified quantified) {
      for (Term.Variable variable : quantified.variables()) {
        if (variable.type().nextMember(0) < 0) {
          return blame(
              variable.type(),
              claim + ", but there is no object of type " + variable.type() + place);
        }
      }
    }
    List<List<Requirement>> alternatives =
        requirement.parts(deadline).stream()
            .map(
                part ->
                    part.conjuncts(deadline).stream()
                        .filter(it -> !reachability.isPossible(it))
                        .toList())
            .sorted(
                Comparator.<List<Requirement>>comparingInt(List::size)
                    .thenComparing(blockers -> blockers.stream().noneMatch(init::hasReversed)))
            .toList();
    List<List<Requirement>> feasible =
        alternatives.stream()
            .filter(blockers -> blockers.stream().noneMatch(it -> ways.isStatic(it.formula())))
            .toList();
    Chains chains = Chains.NONE;
    for (List<Requirement> blockers :
        (feasible.isEmpty() ? alternatives : feasible).stream().limit(MOST_TRIED).toList()) {
      for (Requirement blocker : blockers) {
        chains = chains.and(follow("one alternative", blocker));
      }
    }
    return chains.after(claim + ", which never holds" + place);
  }

  /** For each action that would make the change, or one on the way to it, why it never does. */
  private Chains behind(Target target) {
    List<Link> links = new ArrayList<>(List.of(new Link(target, null)));
    Map<String, List<Lead>> leads = leads(links);
    Chains chains = Chains.NONE;
    List<Schema> unexplained = new ArrayList<>();
    for (Schema action : achievers.schemas()) {
      List<Lead> own = leads.get(action.name());
      if (own != null) {
        Chains found = whyNot(target, action, own);
        chains = chains.and(found);
        if (!found.explained()) {
          unexplained.add(action);
        }
      }
    }
    for (Schema action : unexplained) {
      chains =
          chains.and(
              nearMiss(links, action, leads.getOrDefault(action.name(), List.of()).isEmpty()));
    }
    Lead circle = links.size() > 1 ? links.get(1).from : null;
    return circle == null || !chains.equals(Chains.NONE)
        ? chains
        : withAbsence(circle, Chains.deadEnd(sentence(circle, links.get(1).target)));
  }

  /**
   * Extends the links breadth first. Returns, for each action that achieves one of them, the ways
   * that lack only something of another predicate.
   */
  private Map<String, List<Lead>> leads(List<Link> links) {
    Target first = links.get(0).target;
    Set<Target> seen = new HashSet<>(Set.of(first));
    Map<String, List<Lead>> leads = new HashMap<>();
    for (int next = 0;
        next < Math.min(links.size(), MOST_LINKS) && (next == 0 || !ways.isSpent());
        next++) {
      Link link = links.get(next);
      for (Schema action : achievers.actions(link.target)) {
        List<Lead> own = leads.computeIfAbsent(action.name(), name -> new ArrayList<>());
        Ways.Choice choice = ways.feasible(link.target, action);
        for (Ways.Way way : choice.ways()) {
          Requirement loop = loop(way, first);
          if (loop == null && !way.blockers().isEmpty()) {
            own.add(new Lead(link, choice, way, way.blockers().get(0)));
          } else if (loop != null && seen.add(Target.of(loop).orElseThrow())) {
            links.add(new Link(Target.of(loop).orElseThrow(), new Lead(link, choice, way, loop)));
          }
        }
      }
    }
    return leads;
  }

  /** A blocker that some action achieves by the same change to the same predicate. */
  private @Nullable Requirement loop(Ways.Way way, Target first) {
    return way.blockers().stream()
        .filter(
            blocker ->
                Target.of(blocker)
                    .filter(
                        it ->
                            it.verb() == first.verb()
                                && it.atom().symbol().id() == first.atom().symbol().id())
                    .filter(it -> !achievers.writers(it).isEmpty())
                    .isPresent())
        .findFirst()
        .orElse(null);
  }

  private Chains whyNot(Target target, Schema action, List<Lead> leads) {
    Chains chains =
        new Obstacles(task, achievers, ways, target, action)
            .find()
            .map(sentence -> blame(sentence, sentence))
            .orElse(Chains.NONE);
    List<Lead> sorted =
        leads.stream().sorted(Comparator.comparingInt(lead -> lead.way.blockers().size())).toList();
    for (int index = 0;
        index < Math.min(sorted.size(), MOST_TRIED) && !chains.explained();
        index++) {
      chains = chains.and(through(sorted.get(index), sorted.get(index).way.blockers()));
    }
    return chains;
  }

  /**
   * Blames a static condition. Where the action has ways that pass them all, it does so only for a
   * way that lacks nothing else.
   */
  private Chains nearMiss(List<Link> links, Schema action, boolean hasNoLead) {
    List<Lead> misses = new ArrayList<>();
    for (int next = 0;
        next < Math.min(links.size(), MOST_LINKS) && (next == 0 || !ways.isSpent());
        next++) {
      Link link = links.get(next);
      Ways.Choice choice = ways.nearMisses(link.target, action);
      for (Ways.Way way : choice.ways()) {
        List<Requirement> statics = staticBlockers(way);
        if (!statics.isEmpty()
            && loop(way, link.target) == null
            && (hasNoLead || statics.size() == way.blockers().size())) {
          misses.add(new Lead(link, choice, way, statics.get(0)));
        }
      }
    }
    return misses.stream()
        .min(
            Comparator.comparing((Lead lead) -> lead.blocker.formula() instanceof Formula.Same)
                .thenComparingInt(lead -> lead.way.blockers().size())
                .thenComparing(lead -> !init.hasReversed(lead.blocker)))
        .map(this::blameStatic)
        .orElse(Chains.NONE);
  }

  /** Where no fact of the needed kind is there, the choice of objects is beside the point. */
  private Chains blameStatic(Lead lead) {
    Schema action = lead.way.writer().action();
    Place place = lead.blocker.place();
    return init.absentPattern(lead.way, lead.blocker)
        .filter(
            pattern ->
                !init.hasReversed(lead.blocker)
                    && achievers.writers(lead.link.target, action).size() == 1)
        .map(
            pattern ->
                afterLinks(
                    lead.link,
                    blame(
                        place,
                        lead.way.writer().subject()
                            + " needs "
                            + pattern
                            + ", but :init has no such fact and nothing adds one"
                            + Phrases.at(place))))
        .orElseGet(() -> through(lead, staticBlockers(lead.way)));
  }

  private List<Requirement> staticBlockers(Ways.Way way) {
    return way.blockers().stream().filter(blocker -> ways.isStatic(blocker.formula())).toList();
  }

  /** The links up to a way, and then what blocks the way. */
  private Chains through(Lead lead, List<Requirement> blockers) {
    Chains chains = Chains.NONE;
    for (Requirement blocker : blockers.subList(0, Math.min(blockers.size(), MOST_TRIED))) {
      Chains own = follow(lead.choice.subject(lead.way, List.of(blocker)), blocker);
      chains =
          chains.and(
              own.explained()
                  ? own
                  : withAbsence(new Lead(lead.link, lead.choice, lead.way, blocker), own));
    }
    return afterLinks(lead.link, chains);
  }

  /** Leads in by the links up to this one. A long row of them is cut short. */
  private Chains afterLinks(Link last, Chains rest) {
    Chains chains = rest;
    List<Link> row = new ArrayList<>();
    for (Link link = last; link.from != null; link = link.from.link) {
      row.add(link);
    }
    for (int index = 0; index < row.size(); index++) {
      Link link = row.get(index);
      if (index == 0 || index == row.size() - 1) {
        chains = chains.after(sentence(Objects.requireNonNull(link.from), link.target));
      } else if (index == 1) {
        chains = chains.after(Chains.GAP);
      }
    }
    return chains;
  }

  private String sentence(Lead lead, Target target) {
    return lead.subject() + " needs " + lead.blocker + achieved(target);
  }

  /** Adds to the sentence on a lead's blocker that {@code :init} has nothing of its kind. */
  private Chains withAbsence(Lead lead, Chains chains) {
    return init.absentPattern(lead.way, lead.blocker)
        .map(pattern -> chains.extending(" needs " + lead.blocker, "; :init has no " + pattern))
        .orElse(chains);
  }
}
