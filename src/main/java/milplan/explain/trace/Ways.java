package milplan.explain.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import milplan.limit.Deadline;
import milplan.pddl.LiftedTask;
import milplan.pddl.lifted.Assignment;
import milplan.pddl.lifted.Atom;
import milplan.pddl.lifted.EffectRule;
import milplan.pddl.lifted.Expression;
import milplan.pddl.lifted.Formula;
import milplan.pddl.lifted.Printer;
import milplan.pddl.lifted.Schema;
import milplan.pddl.lifted.Symbol;
import milplan.pddl.lifted.Term;
import milplan.task.Condition;

/** Chooses objects for the effects that would make a change, and lists what each choice needs. */
public final class Ways {
  /** The choices of an object that one question may try, and the ways that it may return. */
  private static final int MOST_TRIES = 100_000;

  private static final int MOST_WAYS = 2_000;

  /** After this many steps in all, a question gets a hundredth of that. */
  private static final long BUDGET = 1_000_000;

  /**
   * One effect of one ground action.
   *
   * @param name the ground action
   * @param ofAction what the action needs to apply
   * @param ofEffect what the effect needs besides
   * @param blockers those of both that never hold
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared or changed
  public record Way(
      Achievers.Writer writer,
      int[] binding,
      String name,
      List<Requirement> ofAction,
      List<Requirement> ofEffect,
      List<Requirement> blockers) {
    public List<Requirement> requirements() {
      return Stream.concat(ofAction.stream(), ofEffect.stream()).toList();
    }
  }

  /**
   * The ways of one action schema.
   *
   * @param complete whether every way whose static conditions hold is listed
   */
  public record Choice(List<Way> ways, boolean complete) {
    /** Who needs these: the schema if all its ways do, and else one ground action or its effect. */
    public String subject(Way way, List<Requirement> needed) {
      if (!way.ofAction.containsAll(needed)) {
        return "an effect of " + way.name;
      }
      List<String> texts = texts(needed);
      return complete && ways.stream().allMatch(other -> texts(other.ofAction).containsAll(texts))
          ? way.writer.subject()
          : way.name;
    }

    private static List<String> texts(List<Requirement> requirements) {
      return requirements.stream().map(Requirement::toString).toList();
    }
  }

  private final LiftedTask task;
  private final Reachability reachability;
  private final Achievers achievers;
  private final Deadline deadline;

  /** The symbols that an effect adds or changes, and those whose facts can become false. */
  private final BitSet written = new BitSet();

  private final BitSet removed = new BitSet();
  private long steps;

  public Ways(LiftedTask task, Reachability reachability, Achievers achievers, Deadline deadline) {
    this.task = task;
    this.reachability = reachability;
    this.achievers = achievers;
    this.deadline = deadline;
    task.rules().forEach(rule -> removed.set(rule.head().symbol().id()));
    for (Schema action : achievers.schemas()) {
      for (EffectRule rule : action.effects()) {
        rule.adds().forEach(fact -> written.set(fact.symbol().id()));
        rule.deletes().forEach(fact -> removed.set(fact.symbol().id()));
        rule.assignments().forEach(effect -> written.set(effect.fluent().symbol().id()));
      }
    }
  }

  /** The ways whose static conditions hold. */
  public Choice feasible(Target target, Schema action) {
    return new Enumeration(0).run(target, action);
  }

  /** The ways of which the fewest static conditions fail, if that is at least one. */
  Choice nearMisses(Target target, Schema action) {
    Choice one = new Enumeration(1).run(target, action);
    return one.ways.isEmpty() ? new Enumeration(Integer.MAX_VALUE).run(target, action) : one;
  }

  /** Whether it is time to settle for what has been found. */
  public boolean isSpent() {
    return steps > BUDGET;
  }

  /** Whether no effect writes anything that could make the formula true. */
  boolean isStatic(Formula formula) {
    return leaves(formula)
        .noneMatch(
            leaf -> {
              BitSet helpful =
                  leaf instanceof Formula.Holds holds && !holds.positive() ? removed : written;
              return atoms(leaf).anyMatch(atom -> helpful.get(atom.symbol().id()));
            });
  }

  /** Whether every atom of the symbol stays as it starts. */
  public boolean isConstant(Symbol symbol) {
    return !written.get(symbol.id()) && !removed.get(symbol.id());
  }

  /** The facts, equalities and comparisons in a formula. */
  public static Stream<Formula> leaves(Formula formula) {
    if (formula instanceof Formula.Junction junction) {
      return junction.parts().stream().flatMap(Ways::leaves);
    }
    return formula instanceof Formula.Quantified quantified
        ? leaves(quantified.body())
        : Stream.of(formula);
  }

  private static Stream<Atom> atoms(Formula leaf) {
    return leaf instanceof Formula.Holds holds ? Stream.of(holds.fact()) : leaf.fluents().stream();
  }

  static Stream<Term> terms(Formula leaf) {
    return leaf instanceof Formula.Same same
        ? Stream.of(same.left(), same.right())
        : atoms(leaf).flatMap(atom -> atom.arguments().stream());
  }

  private static List<Formula> conditions(Formula condition, List<Expression> results) {
    List<Formula> parts =
        new ArrayList<>(
            condition instanceof Formula.Junction junction && junction.all()
                ? junction.parts()
                : List.of(condition));
    results.forEach(result -> parts.addAll(Requirement.valuesIn(result)));
    return parts;
  }

  /** Binds the open variables in turn, and tests each static condition as soon as it can. */
  private final class Enumeration {
    private final int tolerance;
    private final int share = isSpent() ? 100 : 1;
    private final List<Way> ways = new ArrayList<>();
    private final List<List<Formula>> testsAtDepth = new ArrayList<>();
    private List<Term.Variable> open = List.of();
    private List<Formula> ofAction = List.of();
    private List<Formula> ofEffect = List.of();
    private int tries;

    Enumeration(int tolerance) {
      this.tolerance = tolerance;
    }

    Choice run(Target target, Schema action) {
      for (Achievers.Writer writer : achievers.writers(target, action)) {
        prepare(writer);
        extend(writer, writer.binding().clone(), 0, 0);
      }
      // The direction of a numeric effect may depend on the state, so its writers are only the
      // likely ones.
      return new Choice(ways, tolerance == 0 && !isFull() && !target.isNumeric());
    }

    private void prepare(Achievers.Writer writer) {
      EffectRule rule = writer.rule();
      open = writer.open();
      ofAction = conditions(writer.action().precondition(), writer.action().plainResults());
      ofEffect =
          rule.isPlain()
              ? List.of()
              : conditions(
                  rule.condition(), rule.assignments().stream().map(Assignment::result).toList());
      testsAtDepth.clear();
      IntStream.rangeClosed(0, open.size()).forEach(depth -> testsAtDepth.add(new ArrayList<>()));
      for (Formula part :
          Stream.concat(ofAction.stream(), ofEffect.stream())
              .filter(Ways.this::isStatic)
              .toList()) {
        testsAtDepth
            .get(leaves(part).flatMap(Ways::terms).mapToInt(open::indexOf).max().orElse(-1) + 1)
            .add(part);
      }
    }

    private boolean isFull() {
      return tries > MOST_TRIES / share || ways.size() > MOST_WAYS / share;
    }

    private void extend(Achievers.Writer writer, int[] binding, int depth, int earlierMisses) {
      deadline.check();
      tries++;
      steps++;
      int misses = earlierMisses;
      for (Formula test : testsAtDepth.get(depth)) {
        misses += reachability.grounding().condition(test, binding).equals(Condition.FALSE) ? 1 : 0;
      }
      if (misses > tolerance) {
        return;
      }
      if (depth == open.size()) {
        if (misses > 0 || tolerance == 0) {
          ways.add(way(writer, binding));
        }
        return;
      }
      Term.Variable variable = open.get(depth);
      for (int object = variable.type().nextMember(0);
          object >= 0 && !isFull();
          object = variable.type().nextMember(object + 1)) {
        binding[variable.slot()] = object;
        extend(writer, binding, depth + 1, misses);
      }
    }

    private Way way(Achievers.Writer writer, int[] binding) {
      Schema action = writer.action();
      List<Requirement> first = requirements(ofAction, binding);
      List<Requirement> second = requirements(ofEffect, binding);
      List<String> arguments = task.namesOf(Arrays.copyOf(binding, action.parameters().size()));
      steps += 2L * (first.size() + second.size());
      return new Way(
          writer,
          binding.clone(),
          Achievers.isRule(action) || arguments.isEmpty()
              ? writer.subject()
              : Printer.group(action.name(), arguments),
          first,
          second,
          Stream.concat(first.stream(), second.stream())
              .filter(it -> !reachability.isPossible(it))
              .toList());
    }

    private List<Requirement> requirements(List<Formula> parts, int[] binding) {
      List<Requirement> all = new ArrayList<>();
      parts.forEach(
          part -> all.addAll(new Requirement(part, binding, task.objects()).conjuncts(deadline)));
      return all;
    }
  }
}
