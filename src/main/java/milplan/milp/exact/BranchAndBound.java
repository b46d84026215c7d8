package milplan.milp.exact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import milplan.math.Interval;
import milplan.math.Linear;
import milplan.math.Rational;
import milplan.milp.LinearProgram;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.milp.Outcome.Solution;
import milplan.milp.Outcome.Status;
import milplan.milp.ProvedBound;
import milplan.milp.Solver.Effort;
import milplan.milp.Solver.Style;
import milplan.milp.exact.CheckedSimplex.Answer;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound over checked bounds. The leaves cover all solutions, and the result is the least
 * of their bounds. Floating point and the best solution decide only where to branch and when to
 * stop, so no tolerance here can make the bound wrong.
 */
public final class BranchAndBound {
  /** A smaller fraction is taken for noise, and a smaller relative gap is left open. */
  private static final double NOISE = 1e-6;

  /** The work of a node beside its linear program, for each column and each ancestor. */
  private static final double STEP_WORK = 5e-8;

  /**
   * Its parent's solutions with one column in a smaller range.
   *
   * @param move how far that takes the column from the parent's solution
   * @param estimate the objective of the parent's solution
   */
  private record Node(
      @Nullable Node parent,
      int column,
      Interval range,
      double move,
      double estimate,
      ProvedBound bound,
      long number) {}

  private final List<Model.Column> columns;
  private final List<Model.Guard> guards;
  private final int[] integers;
  private final boolean hasWholeObjective;
  private final LinearProgram root;
  private final CheckedSimplex simplex;
  private final PseudoCosts pseudoCosts;
  private final Queue<Node> open =
      new PriorityQueue<>(Comparator.comparing(Node::bound).thenComparingLong(it -> -it.number));

  /** The least bound of the leaves that are done with. */
  private @Nullable ProvedBound closed;

  private @Nullable Solution best;

  /** A node with this bound is not worth branching. */
  private @Nullable Rational cutoff;

  private boolean hasFailed;
  private long nodes;
  private long steps;

  /**
   * @param relaxation has whole weights in its objective, and no column or row that fails on its
   *     own
   */
  public BranchAndBound(
      LinearProgram relaxation,
      List<Model.Column> columns,
      List<Model.Guard> guards,
      CheckedSimplex simplex) {
    this.columns = columns;
    this.guards = guards;
    this.simplex = simplex;
    integers = IntStream.range(0, columns.size()).filter(this::isInteger).toArray();
    hasWholeObjective = relaxation.objective().variables().allMatch(this::isInteger);
    pseudoCosts = new PseudoCosts(columns.size());
    // A guard is the row terms ≤ excess, whose new column is held at zero where the binary is.
    List<Interval> bounds = new ArrayList<>(relaxation.bounds());
    List<Model.Row> rows = new ArrayList<>(relaxation.rows());
    for (Model.Guard guard : guards) {
      Model.Row row = guard.asRow();
      rows.add(new Model.Row(row.terms().minus(Linear.of(bounds.size())), row.range(), row.name()));
      bounds.add(Interval.NON_NEGATIVE);
    }
    root = new LinearProgram(bounds, rows, relaxation.objective());
  }

  /** Solves once, and starts from a solution if one is known. */
  public Outcome solve(Optional<Solution> known, Effort effort) {
    known.ifPresent(this::offer);
    Effort warm = effort.in(Style.WITHOUT_PRESOLVE);
    Node next = new Node(null, 0, Interval.ALL, 0, 0, ProvedBound.plain(root), 0);
    for (; next != null; next = next == null ? open.poll() : next) {
      if (isCutOff(next.bound)) {
        close(next.bound);
        next = null;
        continue;
      }
      boolean stops =
          work() >= effort.work()
              || effort.deadline().isReached()
              || (effort.firstSolution() && best != null && nodes > 0);
      LinearProgram program = programOf(next);
      Answer answer = stops ? null : simplex.answer(program, warm);
      if (answer == null || answer.status == Status.LIMIT) {
        open.add(next);
        break;
      }
      if (answer.status == Status.UNBOUNDED && next.parent == null) {
        return new Outcome(Status.UNBOUNDED, known, ProvedBound.NONE, work());
      }
      nodes++;
      learn(next, answer);
      next = expand(next, program, answer, warm);
    }
    return outcome();
  }

  private Outcome outcome() {
    boolean finished = open.isEmpty();
    if (!finished) {
      close(open.element().bound);
    }
    ProvedBound bound = closed == null ? ProvedBound.NONE : closed;
    if (bound.isRefutation()) {
      return new Outcome(Status.INFEASIBLE, Optional.empty(), bound, work());
    }
    Status status = !finished ? Status.LIMIT : hasFailed ? Status.UNRELIABLE : Status.SOLVED;
    return new Outcome(status, Optional.ofNullable(best), bound, work());
  }

  /** Closes the node or splits it. Returns the child to go on with, if any. */
  private @Nullable Node expand(Node node, LinearProgram program, Answer first, Effort effort) {
    Answer answer = first;
    ProvedBound bound = node.bound;
    for (boolean retried = false; ; retried = true) {
      bound = bound.max(hasWholeObjective ? answer.bound.roundedUp() : answer.bound);
      if (isCutOff(bound) || answer.status != Status.SOLVED) {
        hasFailed |= !isCutOff(bound);
        break;
      }
      int column = fractionalColumn(program, answer, false);
      column = column < 0 ? brokenGuard(program, answer.values) : column;
      if (column < 0) {
        if (offerIfValid(answer) && (isCutOff(bound) || !hasWholeObjective)) {
          break;
        }
        column = fractionalColumn(program, answer, true);
      }
      if (column >= 0) {
        return branch(node, column, program.bounds().get(column), answer, bound);
      }
      if (retried || answer.exact.isPresent()) {
        hasFailed = true;
        break;
      }
      answer = simplex.exactAnswer(program, effort);
    }
    close(bound);
    return null;
  }

  /** Both ranges are smaller than the column's, and together they hold all its integers. */
  private Node branch(Node node, int column, Interval range, Answer answer, ProvedBound bound) {
    double value = answer.values[column];
    Rational split =
        answer
            .exact
            .map(it -> it.values().get(column).floor())
            .orElseGet(() -> Rational.nearestInteger(Math.floor(value)));
    split = range.lower() == null ? split : split.max(range.min());
    split = range.upper() == null ? split : split.min(range.max().minus(Rational.ONE));
    double down = split.doubleValue() - value;
    double estimate = CheckedSimplex.valueOf(root.objective(), answer.values);
    Interval upwards = Interval.atLeast(split.plus(Rational.ONE));
    Node below =
        new Node(node, column, Interval.atMost(split), down, estimate, bound, 2 * nodes - 1);
    Node above = new Node(node, column, upwards, down + 1, estimate, bound, 2 * nodes);
    // A dive upwards need not end where a column has no upper end.
    boolean goesUp = down < -0.5 && range.upper() != null;
    open.add(goesUp ? below : above);
    return goesUp ? above : below;
  }

  /**
   * The most promising column to branch on, or −1.
   *
   * @param heedsNoise whether any fraction counts in a bounded column, as it may behind a large M
   */
  private int fractionalColumn(LinearProgram program, Answer answer, boolean heedsNoise) {
    int chosen = -1;
    double highest = -1;
    for (int column : integers) {
      double value = answer.values[column];
      Interval range = program.bounds().get(column);
      double noise = heedsNoise && range.isBounded() ? 0 : NOISE * (1 + NOISE * Math.abs(value));
      boolean isFractional =
          answer.exact.isPresent()
              ? !answer.exact.get().values().get(column).isInteger()
              : Math.abs(value - Math.rint(value)) > noise && !range.isPoint();
      double score = isFractional ? pseudoCosts.score(column, value) : -1;
      if (score > highest) {
        chosen = column;
        highest = score;
      }
    }
    return chosen;
  }

  private int brokenGuard(LinearProgram program, double[] values) {
    for (Model.Guard guard : guards) {
      if (values[guard.binary()] < 0.5
          && CheckedSimplex.valueOf(guard.terms(), values) > NOISE
          && !program.bounds().get(guard.binary()).isPoint()) {
        return guard.binary();
      }
    }
    return -1;
  }

  private void learn(Node node, Answer answer) {
    if (answer.status == Status.SOLVED && Math.abs(node.move) > NOISE) {
      double gain = CheckedSimplex.valueOf(root.objective(), answer.values) - node.estimate;
      pseudoCosts.record(node.column, node.move, Math.max(0, gain));
    }
  }

  private LinearProgram programOf(Node leaf) {
    List<Interval> bounds = new ArrayList<>(root.bounds());
    steps += bounds.size();
    for (Node node = leaf; node.parent != null; node = node.parent) {
      steps++;
      bounds.set(node.column, bounds.get(node.column).intersect(node.range));
    }
    for (int guard = 0; guard < guards.size(); guard++) {
      if (bounds.get(guards.get(guard).binary()).equals(Interval.ZERO)) {
        bounds.set(columns.size() + guard, Interval.ZERO);
      }
    }
    return new LinearProgram(bounds, root.rows(), root.objective());
  }

  private boolean offerIfValid(Answer answer) {
    Solution all =
        answer.exact.orElseGet(
            () -> Solution.rounded(answer.values, it -> it < columns.size() && isInteger(it)));
    Solution solution = new Solution(all.values().subList(0, columns.size()));
    boolean valid =
        solution.satisfiesIntegerRows(
            columns, root.rows().subList(0, root.rows().size() - guards.size()), guards);
    if (valid) {
      offer(solution);
    }
    return valid;
  }

  private void offer(Solution solution) {
    Rational value = solution.valueOf(root.objective());
    if (best == null || value.isBelow(best.valueOf(root.objective()))) {
      best = solution;
      Rational gap = value.abs().plus(Rational.ONE).times(Rational.of(1, Math.round(1 / NOISE)));
      cutoff = hasWholeObjective ? value : value.minus(gap);
    }
  }

  private boolean isCutOff(ProvedBound bound) {
    return cutoff == null ? bound.isRefutation() : bound.isAtLeast(cutoff);
  }

  private void close(ProvedBound bound) {
    closed = closed == null ? bound : closed.min(bound);
  }

  private boolean isInteger(int column) {
    return columns.get(column).integer();
  }

  private double work() {
    return simplex.work() + STEP_WORK * (double) steps;
  }
}
