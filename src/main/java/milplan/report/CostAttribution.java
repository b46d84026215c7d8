package milplan.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import milplan.math.Rational;
import milplan.pddl.LiftedTask;
import milplan.pddl.lifted.Assignment;
import milplan.pddl.lifted.EffectRule;
import milplan.pddl.lifted.Expression;
import milplan.pddl.lifted.Expression.Operator;
import milplan.pddl.lifted.GroundAtom;
import milplan.pddl.lifted.Printer;
import milplan.pddl.lifted.Term;
import milplan.pddl.lifted.Type;
import milplan.report.Breakdown.Part;
import milplan.validate.Application;
import milplan.validate.World;

/**
 * Makes the {@link Breakdown}. A step's cost is the change that it makes to the metric, so the sum
 * is exact for any metric. It goes to the step's first argument of each type. What a quantified
 * effect adds goes to the quantified object instead.
 */
final class CostAttribution implements StepObserver {
  private static final int[] NO_BINDING = {};

  private record Summand(Rational weight, Expression expression) {}

  private final LiftedTask task;
  private final List<Summand> summands = new ArrayList<>();
  private final Map<GroundAtom, Rational> weights = new HashMap<>();
  private final Map<String, Rational> byTerm = new LinkedHashMap<>();
  private final Map<String, Rational> byAction = new LinkedHashMap<>();
  private final Map<Type, Map<String, Rational>> byObject = new LinkedHashMap<>();

  /** The metric's last defined value. */
  private Rational total = Rational.ZERO;

  /** How much of the current step's cost its quantified effects have been charged. */
  private Rational charged = Rational.ZERO;

  CostAttribution(LiftedTask task) {
    this.task = task;
    ObjectTypes.of(task).forEach(type -> byObject.put(type, new LinkedHashMap<>()));
  }

  @Override
  public void start(World world) {
    split(task.metric().expression(), Rational.ONE);
    total = Objects.requireNonNullElse(world.metric(), Rational.ZERO);
    if (!total.isZero()) {
      byAction.put(Breakdown.INITIAL, total);
      byObject.values().forEach(parts -> parts.put(Breakdown.INITIAL, total));
    }
  }

  /** Opens sums and differences, also under a numeric factor. */
  private void split(Expression expression, Rational weight) {
    if (expression instanceof Expression.Operation operation) {
      List<Expression> operands = operation.operands();
      Operator operator = operation.operator();
      if (operator == Operator.PLUS || operator == Operator.MINUS) {
        for (int i = 0; i < operands.size(); i++) {
          boolean negated = operator == Operator.MINUS && (i > 0 || operation.isNegation());
          split(operands.get(i), negated ? weight.negate() : weight);
        }
        return;
      }
      for (int i = 0; i < 2 && operands.size() == 2; i++) {
        if (operands.get(i) instanceof Expression.Numeral factor) {
          if (operator == Operator.TIMES) {
            split(operands.get(1 - i), weight.times(factor.value()));
            return;
          } else if (operator == Operator.DIVIDE && i == 1) {
            split(operands.get(0), weight.dividedBy(factor.value()));
            return;
          }
        }
      }
    } else if (expression instanceof Expression.Read read) {
      weights.merge(read.fluent().ground(NO_BINDING), weight, Rational::plus);
    }
    summands.add(new Summand(weight, expression));
  }

  @Override
  public void before(Application step, World world) {
    charged = Rational.ZERO;
    int[] binding = step.binding();
    for (EffectRule rule : step.action().effects()) {
      if (!rule.variables().isEmpty() && !rule.assignments().isEmpty()) {
        world.forAll(
            rule.variables(),
            binding,
            () -> {
              if (world.holds(rule.condition(), binding)) {
                chargeQuantified(rule, step, binding, world);
              }
              return true;
            });
      }
    }
  }

  private void chargeQuantified(EffectRule rule, Application step, int[] binding, World world) {
    for (Assignment effect : rule.assignments()) {
      Rational weight = weights.get(effect.fluent().ground(binding));
      if (weight != null && effect.kind().isAdditive()) {
        Rational amount = Objects.requireNonNull(world.value(effect.amount(), binding));
        Rational cost =
            weight.times(effect.kind() == Assignment.Kind.INCREASE ? amount : amount.negate());
        IntStream quantified = rule.variables().stream().mapToInt(it -> it.object(binding));
        charge(IntStream.concat(quantified, IntStream.of(step.arguments())).toArray(), cost);
        charged = charged.plus(cost);
      }
    }
  }

  @Override
  public void after(Application step, World world) {
    Rational now = Objects.requireNonNullElse(world.metric(), total);
    Rational cost = now.minus(total);
    total = now;
    byAction.merge(step.action().name(), cost, Rational::plus);
    charge(step.arguments(), cost.minus(charged));
  }

  private void charge(int[] objects, Rational cost) {
    if (!cost.isZero()) {
      byObject.forEach(
          (type, parts) -> {
            int owner = ObjectTypes.first(type, objects);
            String name = owner == Term.UNBOUND ? Breakdown.OTHER : task.objects().get(owner);
            parts.merge(name, cost, Rational::plus);
          });
    }
  }

  @Override
  public void end(World world) {
    Printer printer = new Printer(task.objects(), NO_BINDING);
    for (Summand summand : summands) {
      String text = printer.show(summand.expression);
      byTerm.merge(
          summand.weight.equals(Rational.ONE)
              ? text
              : Printer.group("*", List.of(Printer.number(summand.weight), text)),
          summand.weight.times(Objects.requireNonNull(world.value(summand.expression, NO_BINDING))),
          Rational::plus);
    }
  }

  Breakdown breakdown() {
    Map<String, List<Part>> objects = new LinkedHashMap<>();
    byObject.forEach(
        (type, parts) -> {
          if (!List.of(Breakdown.INITIAL, Breakdown.OTHER).containsAll(parts.keySet())) {
            objects.put(type.toString(), largestFirst(parts));
          }
        });
    return new Breakdown(largestFirst(byTerm), largestFirst(byAction), objects);
  }

  private static List<Part> largestFirst(Map<String, Rational> parts) {
    return parts.entrySet().stream()
        .map(part -> new Part(part.getKey(), part.getValue()))
        .sorted(Comparator.comparing((Part part) -> part.cost().abs()).reversed())
        .toList();
  }
}
