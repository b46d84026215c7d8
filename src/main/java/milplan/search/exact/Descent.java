package milplan.search.exact;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import milplan.search.space.Meter;
import milplan.task.Action;
import milplan.task.Condition;
import milplan.task.State;
import milplan.task.Task;

/** Best-first search on the distance from the goal's conditions, plus a little for every step. */
public final class Descent {
  private record Entry(double rank, long age, int depth, Node node) {}

  private final Condition goal;
  private final Meter meter;
  private final Graph graph;
  private final PriorityQueue<Entry> open =
      new PriorityQueue<>(Comparator.comparingDouble(Entry::rank).thenComparingLong(Entry::age));
  private long pushes;

  public Descent(Task task, Meter meter) {
    this.goal = task.goal();
    this.meter = meter;
    graph = new Graph(task, meter);
    push(graph.root(), 0);
  }

  public long bytes() {
    return graph.bytes() + 48L * open.size();
  }

  public boolean isExhausted() {
    return open.isEmpty();
  }

  /** The path to another goal state, if one is found before the meter shows this reading. */
  public Optional<List<Action>> nextPlan(long until) {
    while (!open.isEmpty() && meter.ticks() < until) {
      Entry entry = open.remove();
      graph.expand(
          entry.node,
          (action, price, target, isNew) -> {
            if (isNew) {
              push(target, entry.depth + 1);
            }
          });
      if (graph.isGoal(entry.node)) {
        return Optional.of(entry.node.path());
      }
    }
    return Optional.empty();
  }

  /** The charge for depth keeps the search from approaching a limit for ever. */
  private void push(Node node, int depth) {
    open.add(new Entry(distance(goal, node.state) + depth / 1024.0, pushes++, depth, node));
  }

  private static double distance(Condition condition, State state) {
    if (condition instanceof Condition.All all) {
      return all.parts().stream().mapToDouble(part -> distance(part, state)).sum();
    }
    if (condition instanceof Condition.Any any) {
      return any.parts().stream().mapToDouble(part -> distance(part, state)).min().orElse(1);
    }
    if (condition.holds(state)) {
      return 0;
    }
    return condition instanceof Condition.Comparison test
        ? 1 - test.expression().evaluate(state::value).doubleValue()
        : 1;
  }
}
