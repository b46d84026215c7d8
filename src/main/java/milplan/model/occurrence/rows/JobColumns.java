package milplan.model.occurrence.rows;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.Model;
import milplan.model.occurrence.Structure;
import milplan.model.occurrence.job.Jobs;
import milplan.model.occurrence.job.Variant;

/**
 * The columns of the jobs: a switch for each variant, a rank in the plan, and the values of fluents
 * before and after. The variants of a job share all but the switches.
 */
final class JobColumns {
  private record Slot(int job, int fluent) {}

  private final Structure structure;
  private final Model model;
  private final Map<List<Variant>, Linear> switches = new HashMap<>();
  private final Map<Slot, Linear> befores = new HashMap<>();
  private final Map<Slot, Linear> afters = new HashMap<>();
  private final Map<Integer, Linear> lasts = new HashMap<>();
  private final Map<Integer, Linear> ranks = new HashMap<>();
  private final Durations durations;

  JobColumns(Structure structure, Model model) {
    this.structure = structure;
    this.model = model;
    durations = new Durations(structure);
    for (Jobs.Part job : structure.jobs().all()) {
      if (structure.order().isMandatory(job.job())) {
        switches.put(job.variants(), Linear.ONE);
      }
      model.equal(count(job.variants()), occurs(job), () -> "job");
    }
  }

  /** The literal that says whether the plan applies this variant. */
  Linear occurs(Variant variant) {
    return switches.computeIfAbsent(List.of(variant), key -> model.binary(variant::toString));
  }

  /** The literal that says whether the plan applies a variant of this part. */
  Linear occurs(Jobs.Part part) {
    boolean whole = structure.jobs().isWhole(part);
    List<Variant> key = (whole ? structure.jobs().all().get(part.job()) : part).variants();
    Linear literal = key.size() == 1 ? occurs(key.get(0)) : switches.get(key);
    if (literal == null) {
      literal = model.binary(() -> "part");
      switches.put(key, literal);
      model.equal(count(key), literal, () -> "part");
    }
    return literal;
  }

  /** How many of these variants the plan applies. */
  Linear count(Collection<Variant> variants) {
    return Linear.sum(variants.stream().map(this::occurs).toList());
  }

  Linear rank(int job) {
    return ranks.computeIfAbsent(
        job, key -> model.variable(Interval.of(1, structure.jobs().size()), true, () -> "rank"));
  }

  /** Whether the model has the fluent's value at every variant of the part. */
  boolean follows(Jobs.Part part, int fluent) {
    return structure.roles().users(fluent).containsAll(part.variants())
        && !structure.roles().hasOnlyTotal(fluent);
  }

  Linear after(int job, int fluent) {
    return afters.computeIfAbsent(new Slot(job, fluent), key -> value(fluent));
  }

  /** Where the part occurs, the fluent's value before it, as {@link Durations} may delay it. */
  Linear before(Jobs.Part part, int fluent) {
    if (!durations.isFixed(part.job(), fluent)) {
      return befores.computeIfAbsent(new Slot(part.job(), fluent), key -> value(fluent));
    }
    List<Rational> changes = part.variants().stream().map(it -> durations.of(it, fluent)).toList();
    Rational least = Collections.min(changes);
    Linear.Builder before = Linear.builder().add(after(part.job(), fluent)).add(least.negate());
    for (int index = 0; index < changes.size(); index++) {
      before.add(occurs(part.variants().get(index)), least.minus(changes.get(index)));
    }
    return before.build();
  }

  /** An expression over fluents in the state before the variant, if the model has them all. */
  Optional<Linear> before(Variant variant, Linear expression) {
    Jobs.Part part = new Jobs.Part(structure.jobs().of(variant), List.of(variant));
    return expression.variables().allMatch(fluent -> follows(part, fluent))
        ? Optional.of(expression.substitute(fluent -> before(part, fluent)))
        : Optional.empty();
  }

  /** The fluent's value at the end of the plan. */
  Linear last(int fluent) {
    return lasts.computeIfAbsent(fluent, this::value);
  }

  private Linear value(int fluent) {
    return model.variable(
        structure.trends().range(fluent), true, structure.task().fluents().get(fluent)::toString);
  }

  /** Requires an expression to be at least zero where all the literals are 1. */
  void require(List<Linear> literals, Linear expression) {
    if (!model.range(expression).isNonNegative()) {
      model.enforce(literals, expression, Interval.NON_NEGATIVE);
    }
  }
}
