package milplan.search.exact;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import milplan.math.Rational;
import milplan.task.Action;
import milplan.task.State;
import org.jspecify.annotations.Nullable;

/** A state, with the cheapest path known to it. */
final class Node {
  final State state;

  /** The cost of the path, the task's initial cost included. */
  Rational cost;

  @Nullable Node parent;
  @Nullable Action action;

  Node(State state, Rational cost) {
    this.state = state;
    this.cost = cost;
  }

  void reachFrom(Node from, Action by, Rational total) {
    parent = from;
    action = by;
    cost = total;
  }

  /** The actions from the start. The parents must not form a cycle. */
  List<Action> path() {
    List<Action> path = new ArrayList<>();
    for (Node node = this; node.parent != null; node = node.parent) {
      path.add(Objects.requireNonNull(node.action));
    }
    Collections.reverse(path);
    return path;
  }
}
