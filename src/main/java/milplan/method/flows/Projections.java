package milplan.method.flows;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import milplan.analysis.Footprint;
import milplan.analysis.Ranges;
import milplan.analysis.Scope;
import milplan.counting.projection.Projection;
import milplan.counting.projection.Projector;
import milplan.counting.projection.View;
import milplan.counting.solve.CountingSolver;
import milplan.counting.solve.ProvedRanges;
import milplan.math.Interval;
import milplan.math.Rational;
import milplan.task.Condition;

/** Builds the graphs of patterns for one scope. */
public final class Projections {
  private static final long MOST_CONTRACTION_STEPS = 5_000_000;

  /** What outlives a scope: the graphs, and the ranges that the linear relaxation proves. */
  public static final class Memory {
    private final Map<Key, Optional<Projection>> graphs = new HashMap<>();

    private final ProvedRanges ranges;

    public Memory(CountingSolver solver) {
      ranges = new ProvedRanges(solver);
    }
  }

  /** All that a graph depends on, since the ranges outside its pattern are those of every plan. */
  private record Key(
      Footprint pattern, List<Interval> ranges, Condition goal, int mostArcs, boolean contracted) {}

  private final Memory memory;
  private final CountingSolver solver;

  private Scope scope;

  public Projections(CountingSolver solver, Scope scope, Memory memory) {
    this.memory = memory;
    this.solver = solver;
    this.scope = scope;
  }

  /** The scope, with what has been proved about the patterns' fluents. */
  public Scope scope() {
    return scope;
  }

  /** Graphs for one segment of many: any node may end it. */
  public Patterns.Builder open(int mostArcs) {
    return pattern ->
        memory.graphs.computeIfAbsent(key(pattern, Condition.TRUE, mostArcs, false), this::project);
  }

  /** Graphs for a whole plan, contracted where that helps. */
  public Patterns.Builder contracted(int mostArcs) {
    Condition goal = scope.task().goal();
    return pattern ->
        memory.graphs.computeIfAbsent(
            key(pattern, goal, 8 * mostArcs, true),
            key ->
                project(key)
                    .map(full -> Contraction.ofOrSame(full, goal, MOST_CONTRACTION_STEPS))
                    .filter(graph -> graph.arcs().size() + graph.exits().size() <= mostArcs));
  }

  private Key key(Footprint pattern, Condition goal, int mostArcs, boolean contracted) {

    memory.ranges.prove(pattern.fluents());
    scope = memory.ranges.narrow(scope);
    return new Key(
        pattern,
        pattern.fluents().mapToObj(scope.ranges()::of).toList(),
        goal,
        mostArcs,
        contracted);
  }

  private Optional<Projection> project(Key key) {
    Footprint pattern = key.pattern;
    int mostArcs = key.mostArcs;
    if (pattern.fluents().anyMatch(fluent -> isWiderThan(fluent, mostArcs))) {
      return Optional.empty();
    }

    Ranges ranges =
        solver
            .everything()
            .ranges()
            .narrowed(
                fluent -> pattern.hasFluent(fluent) ? scope.ranges().of(fluent) : Interval.ALL);
    return Projector.project(
        new View(scope.task(), ranges, scope.mutexes(), pattern), key.goal, mostArcs);
  }

  private boolean isWiderThan(int fluent, int most) {
    Interval range = scope.ranges().of(fluent);
    return !range.isBounded() || range.max().minus(range.min()).isAbove(Rational.of(most));
  }
}
