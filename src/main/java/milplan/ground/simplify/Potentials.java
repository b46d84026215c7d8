package milplan.ground.simplify;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import milplan.limit.Deadline;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.Condition.Literal;
import milplan.task.Effect;
import milplan.task.Task;
import milplan.task.Update;
import org.jspecify.annotations.Nullable;

/**
 * Bounds a fluent that is only given back after it was taken, such as a load: no condition says
 * that it stays above 0, but each unloading uses up a fact that a loading has added.
 *
 * <p>It finds weights w ≥ 0 on literals such that no effect lowers the potential ±v − Σ w·[literal
 * holds]. Then ±v never falls below the potential's first value.
 */
public final class Potentials {
  /** The search for weights gives up after this many checks for each effect on the fluent. */
  private static final int CHECKS_PER_WRITER = 12;

  private record Part(Action action, Effect effect) {}

  private final Task task;
  private final Deadline deadline;
  private final Map<Integer, List<Part>> writers = new HashMap<>();
  private final Map<Integer, Interval> known = new HashMap<>();

  /** For each literal, the effects that may make it true; filled when first asked for. */
  private final Map<Literal, List<Part>> producers = new HashMap<>();

  public Potentials(Task task, Deadline deadline) {
    this.task = task;
    this.deadline = deadline;
    for (Action action : task.actions()) {
      for (Effect effect : action.effects()) {
        Part part = new Part(action, effect);
        for (Update update : effect.updates()) {
          writers.computeIfAbsent(update.fluent(), unused -> new ArrayList<>()).add(part);
          if (!update.change().isConstant()) {
            known.put(update.fluent(), Interval.ALL);
          }
        }
      }
    }
  }

  /** Holds the fluent's value in every reachable state. */
  public Interval range(int fluent) {
    return known.computeIfAbsent(
        fluent,
        unused -> {
          Linear value = Linear.of(fluent);
          List<Part> own = writers.getOrDefault(fluent, List.of());
          Rational negatedTop = floor(value.negate(), own);
          return new Interval(floor(value, own), negatedTop == null ? null : negatedTop.negate());
        });
  }

  /** An effect that would lower the potential puts the deficit on a literal that it uses up. */
  private @Nullable Rational floor(Linear level, List<Part> own) {
    Map<Literal, Rational> weights = new HashMap<>();
    Deque<Part> open = new ArrayDeque<>(own);
    for (long left = CHECKS_PER_WRITER * (own.size() + 2L); !open.isEmpty(); ) {
      deadline.check();
      Part part = open.pop();
      Rational made = weights.isEmpty() ? Rational.ZERO : sum(produced(part.effect), weights);
      Rational deficit = made.minus(gain(part, level));
      if (deficit.signum() <= 0) {
        continue;
      }
      List<Literal> consumed = consumed(part);
      deficit = deficit.minus(sum(consumed.stream(), weights));
      if (deficit.signum() > 0) {
        Optional<Literal> carrier = carrier(consumed, level);
        left -= carrier.map(literal -> producers(literal).size()).orElse(0);
        if (carrier.isEmpty() || left < 0) {
          return null;
        }
        weights.merge(carrier.get(), deficit, Rational::plus);
        open.addAll(producers(carrier.get()));
      }
    }
    return level
        .evaluate(task.initial()::value)
        .minus(sum(weights.keySet().stream().filter(it -> it.holds(task.initial())), weights));
  }

  /** Any choice is sound. The best is a literal that only effects with a gain produce. */
  private Optional<Literal> carrier(List<Literal> consumed, Linear level) {
    return consumed.stream()
        .min(
            Comparator.comparing((Literal literal) -> !isBacked(literal, level))
                .thenComparing(literal -> literal.holds(task.initial()))
                .thenComparingInt(literal -> producers(literal).size()));
  }

  private boolean isBacked(Literal literal, Linear level) {
    return !producers(literal).isEmpty()
        && producers(literal).stream().allMatch(part -> gain(part, level).signum() > 0);
  }

  private static Rational gain(Part part, Linear level) {
    for (Update update : part.effect.updates()) {
      if (update.fluent() == level.variable(0)) {
        return update.change().constant().times(level.weight(0));
      }
    }
    return Rational.ZERO;
  }

  private static Rational sum(Stream<Literal> literals, Map<Literal, Rational> weights) {
    return literals
        .map(literal -> weights.getOrDefault(literal, Rational.ZERO))
        .reduce(Rational.ZERO, Rational::plus);
  }

  /**
   * The literals that hold where the effect fires, and that it makes false. Each counts for the
   * first such effect of the action alone. An add that overrides a delete counts as a production.
   */
  private static List<Literal> consumed(Part part) {
    Set<Literal> consumed = new LinkedHashSet<>();
    List<Condition> required = new ArrayList<>(part.action.precondition().conjuncts());
    required.addAll(part.effect.condition().conjuncts());
    produced(part.effect)
        .map(literal -> (Literal) literal.negate())
        .filter(required::contains)
        .forEach(consumed::add);
    part.action.effects().stream()
        .takeWhile(effect -> !effect.equals(part.effect))
        .flatMap(Potentials::produced)
        .forEach(literal -> consumed.remove((Literal) literal.negate()));
    return List.copyOf(consumed);
  }

  private static Stream<Literal> produced(Effect effect) {
    return Stream.concat(
        effect.adds().stream().map(fact -> new Literal(fact, true)),
        effect.deletes().stream().map(fact -> new Literal(fact, false)));
  }

  private void index(Literal made, Part part) {
    producers.computeIfAbsent(made, unused -> new ArrayList<>()).add(part);
  }

  private List<Part> producers(Literal literal) {
    if (producers.isEmpty()) {
      for (Action action : task.actions()) {
        for (Effect effect : action.effects()) {
          Part part = new Part(action, effect);
          effect.adds().forEach(fact -> index(new Literal(fact, true), part));
          effect.deletes().forEach(fact -> index(new Literal(fact, false), part));
        }
      }
    }
    return producers.getOrDefault(literal, List.of());
  }
}
