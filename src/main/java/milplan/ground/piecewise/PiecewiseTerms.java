package milplan.ground.piecewise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import milplan.limit.Deadline;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.pddl.InputLimits;
import milplan.pddl.Place;
import milplan.task.Condition;
import milplan.task.Name;

/**
 * Terms that are linear in each of several cases. A term stands in a {@link Linear} as a variable
 * that no fluent has, and may read earlier terms. {@link #sign} and {@link #split} take the terms
 * out again, and are exact in every reachable state.
 *
 * <p>A sum of k terms has exponentially many cases. There, each maximum is <i>tracked</i>: it
 * becomes a helper fluent, which {@link TrackedMaxima} keeps up to date.
 */
public final class PiecewiseTerms {
  /** The variable of the first term. */
  private static final int FIRST = 1 << 30;

  /** A sum of three or more terms is written out up to this many cases. */
  private static final int MOST_CASES = 32;

  /** The value of a term where the condition holds. */
  record Case(Condition condition, Linear value) {}

  /**
   * The greatest of the values, or the one whose condition holds.
   *
   * @param conditions exactly one holds in each state; empty for a maximum
   * @param size the number of its cases, with those of the terms that it reads
   * @param trackable whether it is a maximum over basic fluents and such maxima
   */
  record Term(
      List<Linear> values,
      List<Condition> conditions,
      Interval range,
      double size,
      boolean trackable,
      Place place) {
    boolean isMaximum() {
      return conditions.isEmpty();
    }
  }

  private final Fluents fluents;
  private final Deadline deadline;
  private final List<Term> terms = new ArrayList<>();
  private final Map<List<List<?>>, Integer> variables = new HashMap<>();
  private final Map<Integer, List<Case>> cases = new HashMap<>();

  /** The helper fluent of each tracked term. */
  private final Map<Integer, Integer> tracked = new LinkedHashMap<>();

  private boolean mayTrack = true;

  public PiecewiseTerms(Fluents fluents, Deadline deadline) {
    this.fluents = fluents;
    this.deadline = deadline;
  }

  public boolean isTerm(int variable) {
    return variable >= FIRST && variable - FIRST < terms.size();
  }

  /** Whether the expression reads no term. */
  public boolean isLinear(Linear expression) {
    return terms.isEmpty() || expression.variables().noneMatch(this::isTerm);
  }

  /** Whether some maximum has become a helper fluent. */
  public boolean tracksAny() {
    return !tracked.isEmpty();
  }

  /** Where the last term of the expression is written. */
  public Place place(Linear expression) {
    return term(last(expression)).place;
  }

  public Linear min(List<Linear> operands, Place place) {
    return max(operands.stream().map(Linear::negate).toList(), place).negate();
  }

  /** Inner maxima are spliced in, and operands that plainly never exceed another are left out. */
  public Linear max(List<Linear> operands, Place place) {
    Map<Linear, Linear> byVariables = new LinkedHashMap<>();
    for (Linear operand : operands) {
      for (Linear value : spliced(operand)) {
        deadline.check();
        byVariables.merge(
            value.withoutConstant(),
            value,
            (old, other) -> other.constant().isAbove(old.constant()) ? other : old);
      }
    }
    List<Linear> values = new ArrayList<>(byVariables.values());
    values.stream()
        .filter(value -> range(value).lower() != null)
        .max(Comparator.comparing(value -> range(value).min()))
        .ifPresent(
            floor ->
                values.removeIf(
                    value -> !value.equals(floor) && range(value.minus(floor)).isNonPositive()));
    return values.size() == 1 ? values.get(0) : intern(values, List.of(), place);
  }

  /** For w > 0, e + w·max(a, b) = max(e + w·a, e + w·b). */
  private List<Linear> spliced(Linear operand) {
    int[] inner = termsOf(operand).toArray();
    if (inner.length != 1
        || !term(inner[0]).isMaximum()
        || operand.weightOf(inner[0]).signum() < 0) {
      return List.of(operand);
    }
    return term(inner[0]).values.stream().map(value -> with(operand, inner[0], value)).toList();
  }

  /** The value of the one case whose condition holds. */
  Linear choice(List<Case> options, Place place) {
    return intern(
        options.stream().map(Case::value).toList(),
        options.stream().map(Case::condition).toList(),
        place);
  }

  private Linear intern(List<Linear> values, List<Condition> conditions, Place place) {
    Integer variable = variables.get(List.of(values, conditions));
    if (variable == null) {
      variable = FIRST + terms.size();
      boolean maximum = conditions.isEmpty();
      terms.add(
          new Term(
              values,
              conditions,
              range(values, maximum, this::range),
              values.stream().mapToDouble(this::size).sum(),
              maximum
                  && values.stream()
                      .flatMapToInt(Linear::variables)
                      .allMatch(
                          read -> isTerm(read) ? term(read).trackable : fluents.isBasic(read)),
              place));
      variables.put(List.of(values, conditions), variable);
    }
    return Linear.of(variable);
  }

  /** Applies an operation on linear expressions to each pair of cases. */
  public Linear combine(Linear left, Linear right, BinaryOperator<Linear> operation, Place place) {
    Linear first = withFewCases(left);
    Linear second = withFewCases(right);
    if (isLinear(first) && isLinear(second)) {
      return operation.apply(first, second);
    }
    limit(size(first) * size(second), place);
    int variable = Math.max(last(first), last(second));
    List<Case> results = new ArrayList<>();
    for (Case option : cases(variable)) {
      Linear result =
          combine(
              with(first, variable, option.value),
              with(second, variable, option.value),
              operation,
              place);
      results.add(new Case(option.condition, result));
    }
    return choice(results, place);
  }

  /**
   * The comparison with 0. It holds for a maximum of positive weight where it holds for one
   * operand, and for one of negative weight where it holds for all.
   */
  public Condition sign(Linear compared, boolean strict) {
    deadline.check();
    Condition decided = decide(compared, strict, range(compared));
    if (isLinear(compared) || !(decided instanceof Condition.Comparison)) {
      return decided;
    }
    Linear expression = withFewCases(compared);
    if (isLinear(expression)) {
      return new Condition.Comparison(expression, strict);
    }
    int variable = last(expression);
    Term term = term(variable);
    limit(size(expression), term.place);
    List<Condition> parts = new ArrayList<>();
    for (int index = 0; index < term.values.size(); index++) {
      Condition part = sign(with(expression, variable, term.values.get(index)), strict);
      parts.add(term.isMaximum() ? part : Condition.all(List.of(term.conditions.get(index), part)));
    }
    return term.isMaximum() && expression.weightOf(variable).signum() < 0
        ? Condition.all(parts)
        : Condition.any(parts);
  }

  /** The comparison with 0, or a constant where the expression's range decides it. */
  public static Condition decide(Linear expression, boolean strict, Interval range) {
    Condition.Comparison comparison = new Condition.Comparison(expression, strict);
    if (range.lower() != null && comparison.accepts(range.min())) {
      return Condition.TRUE;
    }
    return range.upper() != null && !comparison.accepts(range.max()) ? Condition.FALSE : comparison;
  }

  /**
   * Gives linear parts with conditions. Those whose conditions hold add up to the amount where the
   * given condition holds, and to 0 elsewhere. Each term is split on its own, and the first takes
   * the linear rest with it.
   */
  public void split(Condition condition, Linear amount, BiConsumer<Condition, Linear> parts) {
    if (isLinear(amount)) {
      parts.accept(condition, amount);
      return;
    }
    Linear rest = amount.substitute(read -> isTerm(read) ? Linear.ZERO : Linear.of(read));
    for (int variable : termsOf(amount).toArray()) {
      for (Case option : cases(variable)) {
        Condition both = Condition.all(List.of(condition, option.condition));
        split(both, rest.plus(option.value.times(amount.weightOf(variable))), parts);
      }
      rest = Linear.ZERO;
    }
  }

  private List<Case> cases(int variable) {
    List<Case> known = cases.get(variable);
    if (known == null) {
      Term term = term(variable);
      limit(term.isMaximum() ? comparisons(term.values) : 0, term.place);
      known = new ArrayList<>();
      for (int index = 0; index < term.values.size(); index++) {
        Condition condition = term.isMaximum() ? wins(term, index) : term.conditions.get(index);
        if (!condition.equals(Condition.FALSE)) {
          known.add(new Case(condition, term.values.get(index)));
        }
      }
      cases.put(variable, known);
    }
    return known;
  }

  /** Of equal operands, the first wins. */
  private Condition wins(Term maximum, int index) {
    List<Condition> parts = new ArrayList<>();
    for (int rival = 0; rival < maximum.values.size(); rival++) {
      if (rival != index) {
        parts.add(sign(maximum.values.get(index).minus(maximum.values.get(rival)), rival < index));
      }
    }
    return Condition.all(parts);
  }

  private Linear withFewCases(Linear expression) {
    if (!mayTrack || termsOf(expression).count() < 3 || size(expression) <= MOST_CASES) {
      return expression;
    }
    return expression.substitute(
        read -> Linear.of(isTerm(read) && term(read).trackable ? track(read) : read));
  }

  /** The helper fluent of a trackable term; it is made when first asked for. */
  int track(int variable) {
    Integer fluent = tracked.get(variable);
    if (fluent == null) {
      Interval start = range(Linear.of(variable), read -> Interval.point(fluents.start(read)));
      Name name = Name.helper("max-" + (tracked.size() + 1));
      fluent = fluents.add(name, term(variable).range, start.min());
      tracked.put(variable, fluent);
    }
    return fluent;
  }

  /** The helper fluent of each tracked term. From now on, no other term is tracked. */
  Map<Integer, Integer> finishTracking() {
    mayTrack = false;
    return tracked;
  }

  /** The values that the expression takes while each fluent stays in its interval. */
  public Interval range(Linear expression, IntFunction<Interval> intervals) {
    return expression.range(read -> range(read, intervals, new HashMap<>()));
  }

  private Interval range(int variable, IntFunction<Interval> given, Map<Integer, Interval> known) {
    if (!isTerm(variable)) {
      return given.apply(variable);
    }
    Interval range = known.get(variable);
    if (range == null) {
      Term term = term(variable);
      range = range(term.values, term.isMaximum(), read -> range(read, given, known));
      known.put(variable, range);
    }
    return range;
  }

  private static Interval range(List<Linear> values, boolean maximum, IntFunction<Interval> given) {
    Interval range =
        values.stream()
            .map(value -> value.range(given))
            .reduce(maximum ? Interval::greater : Interval::hull)
            .orElseThrow();
    boolean absolute = maximum && values.size() == 2 && values.get(0).plus(values.get(1)).isZero();
    return absolute ? range.intersect(Interval.NON_NEGATIVE) : range;
  }

  Interval range(Linear expression) {
    return expression.range(this::range);
  }

  private Interval range(int variable) {
    return isTerm(variable) ? term(variable).range : fluents.totalRange(variable);
  }

  /** How many comparisons {@link #split} writes for the maximum of these operands, at most. */
  double comparisons(List<Linear> operands) {
    double all = operands.stream().mapToDouble(this::size).sum();
    return operands.stream().mapToDouble(this::size).map(own -> own * own * (all - own)).sum();
  }

  /** The number of cases that the expression has, at most. */
  private double size(Linear expression) {
    return termsOf(expression).mapToDouble(read -> term(read).size).reduce(1, (a, b) -> a * b);
  }

  Term term(int variable) {
    return terms.get(variable - FIRST);
  }

  IntStream termsOf(Linear expression) {
    return expression.variables().filter(this::isTerm);
  }

  /** The term of the expression that no other of them reads; −1 if it has none. */
  private int last(Linear expression) {
    return termsOf(expression).max().orElse(-1);
  }

  private static Linear with(Linear expression, int variable, Linear value) {
    Rational weight = expression.weightOf(variable);
    return expression.plus(value.minus(Linear.of(variable)).times(weight));
  }

  private static void limit(double size, Place place) {
    if (!(size <= InputLimits.CASES)) {
      throw InputLimits.exceeded(
          place, InputLimits.CASES, "cases of min, max and abs in one expression");
    }
  }
}
