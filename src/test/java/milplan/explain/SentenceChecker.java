package milplan.explain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import milplan.explain.trace.Target;
import milplan.language.TaskText;
import milplan.limit.Deadline;
import milplan.math.Rational;
import milplan.pddl.LiftedTask;
import milplan.pddl.lifted.Assignment;
import milplan.pddl.lifted.Atom;
import milplan.pddl.lifted.EffectRule;
import milplan.pddl.lifted.Expression;
import milplan.pddl.lifted.Formula;
import milplan.pddl.lifted.GroundAtom;
import milplan.pddl.lifted.Printer;
import milplan.pddl.lifted.Schema;
import milplan.pddl.lifted.Symbol;
import milplan.pddl.lifted.Term;
import milplan.pddl.lifted.TrajectoryConstraint;
import milplan.validate.World;

/**
 * Reads an explanation as a user would, and checks each sentence against the task: what it says of
 * the files against their text, and what it says of states against those that a plain search finds.
 * A sentence of an unknown form fails.
 */
public final class SentenceChecker {
  private static final int MOST_STATES = 80;
  private static final String PLACE = " \\((?:domain|problem):\\d+(?:, \\d+)*\\)";
  private static final String ATOM = "(\\([^()]*\\))";
  private static final String NUMBER = "(-?[\\d.]+|\\(/ -?\\d+ \\d+\\))";
  private static final String ACTOR = "([\\w-]+|\\([\\w -]+\\))";
  private static final String ONLY = "(?:nothing|only ([\\w, -]+?))";
  private static final String NEEDS =
      "(the goal|the metric|one alternative|a rule for [\\w-]+|(?:an effect of )?(?:[\\w-]+|\\([\\w -]+\\))) needs (.+?)";

  /** One effect of one ground action, with the text of what it needs and changes. */
  private record Instance(
      String schema,
      String name,
      Set<String> ofAction,
      Set<String> all,
      Set<String> changes,
      List<Assignment> plain,
      Printer printer) {}

  private final TaskText text;
  private final LiftedTask declared;

  /** Without the constraints, on which only the sentences that name them may rest. */
  private final LiftedTask task;

  private final List<Instance> instances = new ArrayList<>();
  private final Map<String, Consumer<MatchResult>> forms = new LinkedHashMap<>();

  /** The changes that earlier sentences have asked for, such as {@code add (done)}. */
  private final Set<String> wanted = new HashSet<>();

  private final Set<String> alternatives = new HashSet<>();
  private List<String> needed = List.of();
  private final List<TrajectoryConstraint> constraints = new ArrayList<>();
  private boolean afterGap;
  private String shortfall = "";
  private List<String> stock = List.of();

  /** The task that the remedies are for, and whether the sentence names all of its demands. */
  private LiftedTask remedied;

  private boolean exact;

  public SentenceChecker(TaskText text) {
    this.text = text;
    this.declared = text.lifted();
    this.task = Loosening.asking(declared, declared.goal(), List.of());
    task.actions().forEach(action -> instantiate(action, action.name()));
    task.rules()
        .forEach(rule -> instantiate(rule.asSchema(), "a rule for " + rule.head().symbol().name()));
    formsOfNeeds();
    formsOfDetails();
  }

  /** Returns the form that the sentence has. */
  public String check(String sentence) {
    String[] parts = sentence.split("; :init has ", -1);
    if (parts.length > 1) {
      boolean absent = parts[1].startsWith("no ");
      assertThat(isInInit(parts[1].replaceFirst("^no ", ""))).as(sentence).isEqualTo(!absent);
    }
    for (Map.Entry<String, Consumer<MatchResult>> form : forms.entrySet()) {
      Matcher matcher = Pattern.compile(form.getKey()).matcher(parts[0].replaceAll(PLACE, ""));
      if (matcher.matches()) {
        form.getValue().accept(matcher);
        checkPlaces(parts[0]);
        return form.getKey();
      }
    }
    throw new AssertionError("a sentence of no known form: " + sentence);
  }

  private void formsOfNeeds() {
    forms.put(
        "((?:a rule for )?[\\w-]+) needs an object of type (.+), and there is none",
        m -> never("(exists (?o - " + m.group(2) + ") (= 0 0))"));
    forms.put(
        NEEDS + ", which (is not in :init and which )?" + ONLY + " adds?",
        m -> {
          needsInVain(m);
          only(m.group(4), "add " + m.group(2));
        });
    forms.put(
        NEEDS + ", which only a rule derives",
        m -> {
          needsInVain(m);
          wanted.add("add " + m.group(2));
          assertThat(schemasThat(("add " + m.group(2))::equals))
              .isNotEmpty()
              .allMatch(name -> name.startsWith("a rule"));
        });
    forms.put(
        NEEDS + ", which no plan reaches under .+", m -> needed = needs(m.group(1), m.group(2)));
    forms.put(
        NEEDS + ", but " + ATOM + " is in :init and " + ONLY + " deletes? it",
        m -> {
          needsInVain(m);
          assertThat(isInInit(m.group(3))).isTrue();
          only(m.group(4), "delete " + m.group(3));
        });
    forms.put(
        NEEDS + ", but :init has no such fact and nothing adds one",
        m -> {
          Pattern fact = pattern(m.group(2));
          assertThat(isInInit(m.group(2))).isFalse();
          assertThat(instances)
              .noneMatch(
                  it ->
                      it.changes.stream()
                          .anyMatch(
                              c -> c.startsWith("add ") && fact.matcher(c.substring(4)).matches()));
          assertAllWays(m.group(1), all -> all.stream().anyMatch(fact.asMatchPredicate()));
        });
    forms.put(
        NEEDS + ", and " + ATOM + " has no value in :init",
        m -> {
          needsInVain(m);
          assertThat(isInInit(m.group(3))).isFalse();
        });
    forms.put(
        NEEDS + ", but there is no object of type (.+)",
        m -> {
          needsInVain(m);
          never("(exists (?o - " + m.group(3) + ") (= 0 0))");
        });
    forms.put(
        NEEDS
            + "(, which never holds?( together)?| in turn|, but :init gives none|, which divides by zero)",
        this::needsInVain);
    forms.put(
        NEEDS + ", but (.+)",
        m -> {
          needsInVain(m);
          for (String limit : m.group(3).split("(, | and )(?=\\(|no )", -1)) {
            checkLimit(limit);
          }
        });
    forms.put(NEEDS, m -> needs(m.group(1), m.group(2)));
  }

  private void formsOfDetails() {
    forms.put("\\.\\.\\.", m -> afterGap = true);
    forms.put("whatever the goal, no plan obeys .+", m -> needed = List.of());
    forms.put(
        "\\((always|sometime|at-most-once|at end).*",
        m -> {
          Printer printer = new Printer(task.objects(), Term.emptyBinding(task.goalSlots()));
          List<TrajectoryConstraint> same =
              declared.constraints().stream()
                  .filter(it -> printer.show(it).equals(m.group()))
                  .toList();
          assertThat(same).isNotEmpty();
          constraints.addAll(same);
        });
    forms.put(
        "proved by .+",
        m ->
            assertThat(
                    search(
                            withGoal(
                                conjunction(needed),
                                afterGap ? declared.constraints() : constraints))
                        .found)
                .isFalse());
    forms.put(
        ONLY + " can (add|assign|raise|lower) " + ATOM,
        m -> only(m.group(1), m.group(2) + " " + m.group(3)));
    forms.put(
        "((?:a rule for )?[\\w-]+) would (add|delete) it, but ([\\w-]+) is not of type (.+)",
        m -> never("(exists (?o - " + m.group(4) + ") (= ?o " + m.group(3) + "))"));
    forms.put(
        ACTOR + " has the effect (.+)",
        m ->
            assertThat(instances)
                .anyMatch(it -> it.name.equals(m.group(1)) && it.changes.contains(m.group(2))));
    forms.put(
        ACTOR + " never applies, since two of its effects on " + ATOM + " conflict",
        m -> {
          transitions(task, (step, before, after) -> assertThat(step).isNotEqualTo(m.group(1)));
          assertThat(instances)
              .anyMatch(
                  it ->
                      it.name.equals(m.group(1))
                          && it.plain.stream()
                                  .filter(
                                      effect -> it.printer.show(effect.fluent()).equals(m.group(2)))
                                  .count()
                              > 1);
        });
    forms.put(
        "reaching that would (use up|add) at least "
            + NUMBER
            + " (?:of|to) (.+?)(?: on balance)?, but (?:only|there is room for only) "
            + NUMBER
            + "(?: is available)?",
        m -> {
          stock = members(m.group(3));
          shortfall = m.group(4);
          assertThat(number(m.group(2))).isGreaterThan(number(shortfall));
          checkAmount(needed, m);
        });
    forms.put(
        "the whole goal would (use up|add) at least " + NUMBER, m -> checkAmount(allGoals(), m));
    forms.put(
        "(that sum|\\([^()]*\\)) starts at "
            + NUMBER
            + " and cannot end (below|above) "
            + NUMBER
            + "; "
            + ONLY
            + " (raise|lower)s? it",
        m -> {
          assertThat(m.group(1)).isEqualTo(stock.size() == 1 ? stock.get(0) : "that sum");
          assertThat(startOfStock()).isEqualTo(number(m.group(2)));
          assertThat(number(m.group(2)).minus(number(m.group(4))).abs())
              .isEqualTo(number(shortfall));
          List<String> limits = new ArrayList<>(needed.stream().filter(this::readsStock).toList());
          limits.add(
              Printer.group(
                  m.group(3).equals("below") ? "<" : ">",
                  List.of(Printer.group("+", stock), m.group(4))));
          never(conjunction(limits));
          stock.forEach(fluent -> only(m.group(5), m.group(6) + " " + fluent));
        });
    forms.put(
        "(.+) starts at "
            + NUMBER
            + ", so it (gains|loses) at most "
            + NUMBER
            + " of the "
            + NUMBER
            + " needed",
        m -> {
          String start = "(= " + m.group(1) + " " + m.group(2) + ")";
          assertThat(new World(withGoal(start), Deadline.never()).meetsGoal()).isTrue();
          String sign = m.group(3).equals("gains") ? "+" : "-";
          String moved = "(" + sign + " " + m.group(2) + " %s)";
          never(
              "(%s %s %s)"
                  .formatted(
                      sign.equals("+") ? ">" : "<", m.group(1), moved.formatted(m.group(4))));
          assertThat(number(m.group(5))).isGreaterThan(number(m.group(4)));
        });
    forms.put(
        "(.+) can be reached if (every .+|.+ instead of .+)",
        m -> {
          String subject = m.group(1);
          remedied =
              subject.equals("that")
                  ? withGoal(conjunction(needed), afterGap ? List.of() : constraints)
                  : withGoal(
                      conjunction(
                          subject.equals("the whole goal")
                              ? allGoals()
                              : split(subject).stream()
                                  .filter(it -> !it.endsWith(" more conditions"))
                                  .toList()));
          exact = !afterGap && !subject.endsWith(" more conditions");
          checkRemedy(m.group(2));
        });
    forms.put("or if (.+)", m -> checkRemedy(m.group(1)));
    forms.put(
        "that can be reached if the conditions on \\(([\\w-]+)[^()]*\\) are ignored",
        m ->
            reachable(
                Loosening.ignoring(withGoal(conjunction(needed)), List.of(symbol(m.group(1))))));
    forms.put(
        "that can be reached if (\\(([\\w-]+)[^()]*\\)) is never deleted; " + ONLY + " deletes? it",
        m -> {
          reachable(Loosening.keeping(withGoal(conjunction(needed)), symbol(m.group(2))));
          assertThat(names(m.group(3)))
              .containsAll(schemasThat(pattern("delete " + m.group(1)).asMatchPredicate()));
        });
    forms.put(
        "that can be reached if :init also has (.+); it has only the reverse",
        m -> {
          split(m.group(1))
              .forEach(
                  atom ->
                      assertThat(isInInit(atom.replaceFirst("\\(= " + ATOM + ".*", "$1")))
                          .isFalse());
          String problem =
              text.problem().replace("(:init", "(:init " + String.join(" ", split(m.group(1))));
          reachable(
              new SentenceChecker(new TaskText(text.domain(), problem))
                  .withGoal(conjunction(needed)));
        });
  }

  private void needsInVain(MatchResult sentence) {
    needed = needs(sentence.group(1), sentence.group(2));
    never(conjunction(needed));
  }

  private List<String> needs(String subject, String list) {
    List<String> parts = new ArrayList<>(split(list));
    boolean more = parts.removeIf(part -> part.endsWith(" more conditions"));
    Set<String> all = new HashSet<>();
    if (subject.startsWith("the ")) {
      int[] binding = Term.emptyBinding(task.goalSlots());
      conjuncts(task.goal(), binding, all);
      (task.goal() instanceof Formula.Junction and && and.all()
              ? and.parts()
              : List.of(task.goal()))
          .forEach(part -> all.add(new Printer(task.objects(), binding).show(part)));
      values(declared.metric().expression(), new int[0], all);
      assertThat(all).containsAll(parts);
    } else if (subject.equals("one alternative")) {
      assertThat(afterGap || alternatives.containsAll(parts)).isTrue();
    } else if (subject.startsWith("an effect of ")) {
      assertThat(instances)
          .anyMatch(it -> subject.endsWith(" of " + it.name) && it.all.containsAll(parts));
    } else if (subject.startsWith("a rule")) {
      assertThat(instances).anyMatch(it -> it.schema.equals(subject) && it.all.containsAll(parts));
    } else if (subject.startsWith("(")) {
      assertThat(instances)
          .anyMatch(it -> it.name.equals(subject) && it.ofAction.containsAll(parts));
    } else if (instances.stream()
        .noneMatch(it -> it.name.equals(subject) && it.ofAction.containsAll(parts))) {
      assertAllWays(subject, requirements -> requirements.containsAll(parts));
    }
    all.removeIf(part -> part.contains("(total-time)") || part.contains("(is-violated"));
    return more ? List.copyOf(all.isEmpty() ? Set.of("(= 0 1)") : all) : parts;
  }

  /**
   * Every way in which the schema makes a wanted change passes, unless a static condition fails.
   */
  private void assertAllWays(String schema, Predicate<Set<String>> test) {
    List<Instance> own = instances.stream().filter(it -> it.schema.equals(schema)).toList();
    Stream<String> changes =
        afterGap ? own.stream().flatMap(it -> it.changes.stream()) : wanted.stream();
    assertThat(changes)
        .as("a change for which all of %s need this", schema)
        .anyMatch(
            change -> {
              List<Instance> ways = own.stream().filter(it -> it.changes.contains(change)).toList();
              return ways.stream().anyMatch(it -> test.test(it.all))
                  && ways.stream()
                      .allMatch(
                          it ->
                              test.test(it.all) || it.all.stream().anyMatch(this::failsStatically));
            });
  }

  /** It is false at the start, and no effect writes any part of it in its favour. */
  private boolean failsStatically(String requirement) {
    List<String> helpful = new ArrayList<>();
    task.rules().forEach(rule -> helpful.add("\\(" + rule.head().symbol().name()));
    for (EffectRule rule :
        task.actions().stream().flatMap(action -> action.effects().stream()).toList()) {
      rule.adds().forEach(fact -> helpful.add("(?<!\\(not )\\(" + fact.symbol().name()));
      rule.deletes().forEach(fact -> helpful.add("\\(not \\(" + fact.symbol().name()));
      rule.assignments().forEach(effect -> helpful.add("\\(" + effect.fluent().symbol().name()));
    }
    return helpful.stream().noneMatch(start -> requirement.matches(".*" + start + "[ )].*"))
        && !new World(withGoal(conjunction(List.of(requirement))), Deadline.never()).meetsGoal();
  }

  private void only(String list, String change) {
    wanted.add(change);
    List<String> named = names(list);
    if (change.startsWith("raise") || change.startsWith("lower")) {
      GroundAtom fluent = fluent(change.substring(6)).ground(new int[0]);
      transitions(
          task,
          (step, before, after) -> {
            Rational old = before.values().get(fluent);
            if (old != null
                && after.values().get(fluent).compareTo(old) * (change.startsWith("raise") ? 1 : -1)
                    > 0) {
              assertThat(named).contains(step.replaceAll("^\\(| .*", ""));
            }
          });
    } else {
      assertThat(named).containsAll(schemasThat(change::equals));
    }
  }

  private void checkLimit(String limit) {
    Matcher peers = Pattern.compile("no " + ATOM + " is above " + NUMBER).matcher(limit);
    if (peers.matches()) {
      members("all " + peers.group(1))
          .forEach(it -> never("(> " + it + " " + peers.group(2) + ")"));
      return;
    }
    Matcher bound =
        Pattern.compile("(.+) is (always|never above|never below) " + NUMBER).matcher(limit);
    if (bound.matches()) {
      String sides = bound.group(1) + " " + bound.group(3);
      never(
          switch (bound.group(2)) {
            case "always" -> "(not (= " + sides + "))";
            case "never above" -> "(> " + sides + ")";
            default -> "(< " + sides + ")";
          });
      return;
    }
    Matcher grid =
        Pattern.compile(
                ATOM + " starts at " + NUMBER + " and changes only by multiples of " + NUMBER)
            .matcher(limit);
    assertThat(grid.matches()).as(limit).isTrue();
    assertThat(start(grid.group(1))).isEqualTo(number(grid.group(2)));
    GroundAtom fluent = fluent(grid.group(1)).ground(new int[0]);
    transitions(
        task,
        (step, before, after) ->
            assertThat(
                    after
                        .values()
                        .get(fluent)
                        .minus(before.values().get(fluent))
                        .dividedBy(number(grid.group(3)))
                        .isInteger())
                .isTrue());
  }

  /** No plan for the goals takes less of the stock, even if no condition on it has to hold. */
  private void checkAmount(List<String> goals, MatchResult sentence) {
    String sum = Printer.group("+", stock);
    String start = Printer.number(startOfStock());
    List<String> cheaper = new ArrayList<>(goals.stream().filter(it -> !readsStock(it)).toList());
    cheaper.add(
        "(< (- %s) %s)"
            .formatted(
                sentence.group(1).equals("add") ? sum + " " + start : start + " " + sum,
                sentence.group(2)));
    List<Symbol> function = List.of(fluent(stock.get(0)).symbol());
    assertThat(search(Loosening.ignoring(withGoal(conjunction(cheaper)), function)).found)
        .isFalse();
  }

  private List<String> members(String name) {
    String list = name.replaceFirst(" together$", "");
    return list.startsWith("all ")
        ? task.values().keySet().stream()
            .map(task::show)
            .filter(pattern(list.substring(4)).asMatchPredicate())
            .toList()
        : split(list);
  }

  private Rational startOfStock() {
    return stock.stream().map(this::start).reduce(Rational.ZERO, Rational::plus);
  }

  private List<String> allGoals() {
    Set<String> all = new HashSet<>();
    conjuncts(task.goal(), Term.emptyBinding(task.goalSlots()), all);
    return List.copyOf(all);
  }

  private void checkRemedy(String clause) {
    Map<GroundAtom, Rational> values = new HashMap<>();
    Matcher every = Pattern.compile("every " + ATOM + " is " + NUMBER + " higher").matcher(clause);
    if (every.matches()) {
      for (String atom : members("all " + every.group(1))) {
        values.put(fluent(atom).ground(new int[0]), start(atom).plus(number(every.group(2))));
      }
    }
    Matcher one = Pattern.compile(ATOM + " is " + NUMBER + " instead of " + NUMBER).matcher(clause);
    while (one.find()) {
      assertThat(start(one.group(1))).isEqualTo(number(one.group(3)));
      values.put(fluent(one.group(1)).ground(new int[0]), number(one.group(2)));
    }
    assertThat(values).isNotEmpty();
    reachable(Loosening.startingWith(remedied, List.of(), values));
    Matcher tooLittle = Pattern.compile("; " + NUMBER + " would not do").matcher(clause);
    if (tooLittle.find() && exact) {
      values.replaceAll((atom, value) -> number(tooLittle.group(1)));
      assertThat(search(Loosening.startingWith(remedied, List.of(), values)).found).isFalse();
    }
  }

  /** The line that stands beside the name of an action declares it. */
  private void checkPlaces(String sentence) {
    Matcher cited =
        Pattern.compile(
                "only ([\\w, -]+?) (?:can \\w+ \\([^()]*\\)|(?:add|delete|raise|lower)s?(?: it)?) \\(domain:([\\d, ]+)\\)")
            .matcher(sentence);
    if (cited.find()) {
      List<String> lines =
          Stream.of(cited.group(2).split(", "))
              .map(line -> text.domain().lines().toList().get(Integer.parseInt(line) - 1))
              .toList();
      names(cited.group(1))
          .forEach(name -> assertThat(lines).anyMatch(line -> line.contains("(:action " + name)));
    }
  }

  private boolean readsStock(String requirement) {
    return stock.stream().anyMatch(fluent -> reads(requirement, fluent));
  }

  private static boolean reads(String requirement, String fluent) {
    return Pattern.compile(ATOM)
        .matcher(requirement)
        .results()
        .anyMatch(atom -> pattern(atom.group()).matcher(fluent).matches());
  }

  private List<String> schemasThat(Predicate<String> change) {
    return instances.stream()
        .filter(it -> it.changes.stream().anyMatch(change))
        .map(Instance::schema)
        .toList();
  }

  private boolean isInInit(String atom) {
    return Stream.concat(task.facts().stream(), task.values().keySet().stream())
        .map(task::show)
        .anyMatch(pattern(atom).asMatchPredicate());
  }

  private static Pattern pattern(String atom) {
    return Pattern.compile(
        Pattern.quote(atom).replaceAll("\\?[\\w-]+", Matcher.quoteReplacement("\\E[\\w-]+\\Q")));
  }

  private static List<String> names(String list) {
    return list == null ? List.of() : List.of(list.split(", | and "));
  }

  /** Splits {@code a, b and c} outside brackets. */
  private static List<String> split(String list) {
    return List.of(list.split("(?<=\\))(, | and )(?=[(a\\d])"));
  }

  private static String conjunction(List<String> parts) {
    return Printer.group(
        "and",
        parts.stream().map(part -> part.replaceFirst("^a value for (.*)", "(= $1 $1)")).toList());
  }

  private static Rational number(String text) {
    String[] words = text.split("[ )]", -1);
    return words.length == 1
        ? Rational.parse(text)
        : Rational.parse(words[1]).dividedBy(Rational.parse(words[2]));
  }

  private Rational start(String fluent) {
    return task.values().get(fluent(fluent).ground(new int[0]));
  }

  private Symbol symbol(String name) {
    return task.symbols().stream()
        .filter(symbol -> symbol.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private Atom fluent(String text) {
    List<String> words = List.of(text.substring(1, text.length() - 1).split(" "));
    return Target.lifted(
        task,
        symbol(words.get(0)),
        words.stream().skip(1).mapToInt(task.objects()::indexOf).toArray());
  }

  private LiftedTask withGoal(String goal) {
    return withGoal(goal, List.of());
  }

  private LiftedTask withGoal(String goal, List<TrajectoryConstraint> obeyed) {
    String problem =
        text.problem().substring(0, text.problem().lastIndexOf(')'))
            + " (:goal (or (= 0 1) "
            + goal
            + ")))";
    LiftedTask both = new TaskText(text.domain(), problem).lifted();
    Formula last =
        both.goal() instanceof Formula.Junction and && and.all()
            ? and.parts().get(and.parts().size() - 1)
            : both.goal();
    return new LiftedTask(
        "",
        "",
        task.objects(),
        task.symbols(),
        task.actions(),
        task.rules(),
        task.facts(),
        task.values(),
        last,
        obeyed,
        List.of(),
        both.goalSlots(),
        task.metric(),
        both.depth(),
        List.of());
  }

  private void never(String goal) {
    assertThat(search(withGoal(goal)).found).as("%s holds somewhere", goal).isFalse();
  }

  private static void reachable(LiftedTask variant) {
    Findings findings = search(variant);
    assertThat(findings.found || !findings.complete).isTrue();
  }

  /** Whether a search has seen every reachable state, and no goal among them. */
  public static boolean hasNoPlan(LiftedTask task) {
    Findings findings = search(task);
    return findings.complete && !findings.found;
  }

  private record Findings(boolean found, boolean complete) {}

  private interface Transition {
    void see(String step, World before, World after);
  }

  private static Findings search(LiftedTask task) {
    List<World> worlds = transitions(task, (step, before, after) -> {});
    return new Findings(
        worlds.stream()
            .anyMatch(world -> world.meetsGoal() && world.brokenConstraint(true) == null),
        worlds.size() <= MOST_STATES);
  }

  private static List<World> transitions(LiftedTask task, Transition observer) {
    List<World> worlds = new ArrayList<>(List.of(new World(task, Deadline.never())));
    Set<Object> seen = new HashSet<>();
    for (int next = 0; next < worlds.size() && worlds.size() <= MOST_STATES; next++) {
      for (Schema action : task.actions()) {
        for (int[] arguments : bindings(action.parameters(), new int[action.parameters().size()])) {
          World after = worlds.get(next).copy();
          if (after.apply(action, arguments) == null && after.brokenConstraint(false) == null) {
            observer.see(name(task, action, arguments), worlds.get(next), after);
            Map<GroundAtom, Rational> values = new HashMap<>(after.values());
            values.keySet().removeIf(fluent -> fluent.symbol().name().equals("total-cost"));
            if (seen.add(List.of(after.facts(), values, after.past()))) {
              worlds.add(after);
            }
          }
        }
      }
    }
    return worlds;
  }

  private static String name(LiftedTask task, Schema action, int[] binding) {
    return action.parameters().isEmpty()
        ? action.name()
        : Printer.group(
            action.name(), task.namesOf(Arrays.copyOf(binding, action.parameters().size())));
  }

  private static List<int[]> bindings(List<Term.Variable> variables, int[] binding) {
    if (variables.isEmpty()) {
      return List.of(binding.clone());
    }
    List<int[]> all = new ArrayList<>();
    Term.Variable first = variables.get(0);
    for (int object = first.type().nextMember(0);
        object >= 0;
        object = first.type().nextMember(object + 1)) {
      int[] longer = binding.clone();
      longer[first.slot()] = object;
      all.addAll(bindings(variables.subList(1, variables.size()), longer));
    }
    return all;
  }

  private void instantiate(Schema action, String subject) {
    List<Assignment> plain =
        action.effects().stream()
            .filter(EffectRule::isPlain)
            .flatMap(rule -> rule.assignments().stream())
            .toList();
    for (int[] arguments : bindings(action.parameters(), Term.emptyBinding(action.slots()))) {
      Set<String> ofAction = new HashSet<>();
      conjuncts(action.precondition(), arguments, ofAction);
      plain.forEach(effect -> values(effect.result(), arguments, ofAction));
      for (EffectRule rule : action.effects()) {
        for (int[] binding : bindings(rule.variables(), arguments)) {
          Printer printer = new Printer(task.objects(), binding);
          Set<String> all = new HashSet<>(ofAction);
          conjuncts(rule.condition(), binding, all);
          Set<String> changes = new HashSet<>();
          rule.adds().forEach(fact -> changes.add("add " + printer.show(fact)));
          rule.deletes().forEach(fact -> changes.add("delete " + printer.show(fact)));
          for (Assignment effect : rule.assignments()) {
            values(effect.result(), binding, all);
            changes.add(printer.show(effect));
            verbs(effect).forEach(verb -> changes.add(verb + " " + printer.show(effect.fluent())));
          }
          instances.add(
              new Instance(
                  subject, name(task, action, binding), ofAction, all, changes, plain, printer));
        }
      }
    }
  }

  private static List<String> verbs(Assignment effect) {
    if (effect.kind().isAdditive() && effect.amount() instanceof Expression.Numeral amount) {
      int sign = amount.value().signum() * (effect.kind() == Assignment.Kind.INCREASE ? 1 : -1);
      return sign == 0 ? List.of() : List.of(sign > 0 ? "raise" : "lower");
    }
    return effect.kind() == Assignment.Kind.ASSIGN
        ? List.of("assign", "raise", "lower")
        : List.of("raise", "lower");
  }

  /** Collects the parts that must all hold, and notes those of the alternatives inside them. */
  private void conjuncts(Formula formula, int[] binding, Set<String> into) {
    boolean all = false;
    if (formula instanceof Formula.Junction junction) {
      all = junction.all();
      junction
          .parts()
          .forEach(part -> conjuncts(part, binding, junction.all() ? into : alternatives));
    } else if (formula instanceof Formula.Quantified quantified) {
      all = quantified.all();
      bindings(quantified.variables(), binding)
          .forEach(
              inner -> conjuncts(quantified.body(), inner, quantified.all() ? into : alternatives));
    }
    if (!all) {
      into.add(new Printer(task.objects(), binding).show(formula));
    }
  }

  private void values(Expression expression, int[] binding, Set<String> into) {
    into.add("a value for " + new Printer(task.objects(), binding).show(expression));
    if (expression instanceof Expression.Operation operation) {
      operation.operands().forEach(operand -> values(operand, binding, into));
    }
  }
}
