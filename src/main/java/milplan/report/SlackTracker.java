package milplan.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import milplan.math.Rational;
import milplan.pddl.LiftedTask;
import milplan.pddl.lifted.Assignment;
import milplan.pddl.lifted.Formula;
import milplan.pddl.lifted.Formula.Compare;
import milplan.pddl.lifted.Formula.Relation;
import milplan.pddl.lifted.GroundAtom;
import milplan.pddl.lifted.Printer;
import milplan.pddl.lifted.Schema;
import milplan.pddl.lifted.Term;
import milplan.pddl.lifted.TrajectoryConstraint;
import milplan.pddl.lifted.TrajectoryConstraint.Modality;
import milplan.validate.Application;
import milplan.validate.World;

/**
 * Finds the {@link TightLimit}s. A limit is one inequality of the text together with the changing
 * fluents that it reads, so a robot's battery is one limit on whichever road it is tested.
 */
final class SlackTracker implements StepObserver {
  /** A limit is tight if its slack is at most this share of the largest value of either side. */
  private static final Rational NEAR = Rational.of(1, 10);

  private record Key(Compare comparison, List<GroundAtom> changing) {}

  private static final class Limit {
    TightLimit closest;
    Rational scale = Rational.ZERO;
    int reached;

    Limit(TightLimit closest) {
      this.closest = closest;
    }

    Rational share() {
      return scale.isZero() ? Rational.ZERO : closest.slack().dividedBy(scale);
    }
  }

  private final LiftedTask task;
  private final Set<Integer> changingSymbols = new HashSet<>();
  private final Map<Key, Limit> limits = new LinkedHashMap<>();
  private final List<Runnable> afterStep = new ArrayList<>();

  SlackTracker(LiftedTask task) {
    this.task = task;
    task.actions().stream()
        .flatMap(SlackTracker::assignments)
        .forEach(effect -> changingSymbols.add(effect.fluent().symbol().id()));
  }

  @Override
  public void start(World world) {
    constraints(Modality.ALWAYS, world);
  }

  /**
   * A strict inequality such as {@code (< (used) (plugs))} always has slack before its step. It is
   * reached if the step's own increase or decrease then takes that slack exactly. One whose fluent
   * the step merely overwrites is no limit: it only rules out a useless step.
   */
  @Override
  public void before(Application step, World world) {
    int[] binding = step.binding();
    String role = step.action().name();
    int number = world.steps() + 1;
    needed(
        step.action().precondition(),
        binding,
        world,
        comparison -> {
          List<Assignment> writes =
              isStrict(comparison) ? writes(step.action(), comparison) : List.of();
          if (writes.isEmpty()) {
            note(comparison, binding, role, number, world);
          } else if (writes.stream().allMatch(effect -> effect.kind().isAdditive())) {
            note(comparison, binding, role, number, world);
            int[] kept = binding.clone();
            afterStep.add(
                () -> {
                  if (Objects.equals(
                      world.value(comparison.left(), kept),
                      world.value(comparison.right(), kept))) {
                    note(comparison, kept, role, number, world);
                  }
                });
          }
        });
  }

  @Override
  public void after(Application step, World world) {
    afterStep.forEach(Runnable::run);
    afterStep.clear();
    constraints(Modality.ALWAYS, world);
  }

  @Override
  public void end(World world) {
    constraints(Modality.AT_END, world);
    int[] binding = Term.emptyBinding(task.goalSlots());
    needed(task.goal(), binding, world, it -> note(it, binding, "the goal", world.steps(), world));
  }

  private void constraints(Modality modality, World world) {
    for (TrajectoryConstraint constraint : task.constraints()) {
      if (constraint.modality() == modality) {
        int[] binding = Term.emptyBinding(task.goalSlots());
        needed(
            new Formula.Quantified(
                true, constraint.variables(), constraint.operands().get(0), constraint.place()),
            binding,
            world,
            it -> note(it, binding, "a constraint", world.steps(), world));
      }
    }
  }

  /** Visits the inequalities without which a true formula would be false. */
  private static void needed(Formula formula, int[] binding, World world, Consumer<Compare> visit) {
    if (formula instanceof Compare comparison && comparison.relation() != Relation.EQUAL) {
      visit.accept(comparison);
    } else if (formula instanceof Formula.Junction junction) {
      List<Formula> parts =
          junction.all()
              ? junction.parts()
              : junction.parts().stream().filter(part -> world.holds(part, binding)).toList();
      if (junction.all() || parts.size() == 1) {
        parts.forEach(part -> needed(part, binding, world, visit));
      }
    } else if (formula instanceof Formula.Quantified each
        && each.all()
        && !each.fluents().isEmpty()) {
      world.forAll(
          each.variables(),
          binding,
          () -> {
            needed(each.body(), binding, world, visit);
            return true;
          });
    }
  }

  private void note(Compare comparison, int[] binding, String role, int step, World world) {
    Rational left = world.value(comparison.left(), binding);
    Rational right = world.value(comparison.right(), binding);
    if (left == null || right == null) {
      return;
    }
    List<GroundAtom> changing =
        comparison.fluents().stream()
            .filter(fluent -> changingSymbols.contains(fluent.symbol().id()))
            .map(fluent -> fluent.ground(binding))
            .toList();
    Key key = new Key(comparison, changing);
    Limit limit = limits.get(key);
    if (limit == null || left.minus(right).abs().isBelow(limit.closest.slack())) {
      String text = new Printer(task.objects(), binding).show(comparison);
      TightLimit here = new TightLimit(text, role, step, left.min(right), left.max(right), 0);
      limit = limits.computeIfAbsent(key, unused -> new Limit(here));
      limit.closest = here;
    }
    limit.scale = limit.scale.max(left.abs()).max(right.abs());
    limit.reached += left.equals(right) ? 1 : 0;
  }

  /** The tightest first, and among those that are reached, the one reached most often. */
  List<TightLimit> tight() {
    return limits.values().stream()
        .filter(limit -> !limit.share().isAbove(NEAR))
        .sorted(Comparator.comparing(Limit::share).thenComparingInt(limit -> -limit.reached))
        .map(
            limit -> {
              TightLimit at = limit.closest;
              return new TightLimit(
                  at.condition(), at.role(), at.step(), at.lower(), at.upper(), limit.reached);
            })
        .toList();
  }

  private static boolean isStrict(Compare comparison) {
    return comparison.relation().accepts(0) != comparison.positive();
  }

  private static List<Assignment> writes(Schema action, Compare comparison) {
    List<Integer> read = comparison.fluents().stream().map(it -> it.symbol().id()).toList();
    return assignments(action).filter(it -> read.contains(it.fluent().symbol().id())).toList();
  }

  private static Stream<Assignment> assignments(Schema action) {
    return action.effects().stream().flatMap(rule -> rule.assignments().stream());
  }
}
