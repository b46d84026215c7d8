package milplan.counting.cut;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import milplan.analysis.Footprint;
import milplan.analysis.Scope;
import milplan.counting.CountsModel;
import milplan.math.Linear;
import milplan.milp.Outcome;
import milplan.task.Action;

/** A solution of a counting model, which may be fractional, as those who look for cuts see it. */
final class Candidate {
  /** An action that may take a carrier from one place, or from anywhere, to another. */
  record Move(Action action, int from, int to, double times) {}

  private final CountsModel counts;
  private final Outcome.Solution solution;

  /** By action id. */
  private final double[] applications;

  /** The actions that it applies, by what they may change and by the facts that they test. */
  private final Map<Quantity, List<Action>> writers = new HashMap<>();

  private final Map<Integer, List<Action>> readers = new HashMap<>();

  private final Map<Carrier, List<Move>> movesOf = new HashMap<>();

  Candidate(CountsModel counts, Outcome.Solution solution) {
    this.counts = counts;
    this.solution = solution;
    List<Action> actions = scope().task().actions();
    scope().meter().spend(200L * actions.size());
    applications = actions.stream().mapToDouble(action -> valueOf(counts.count(action))).toArray();
    for (Action action : actions) {
      if (applies(action.id())) {
        scope().meter().spend(4000);
        Quantity.writtenBy(action)
            .forEach(
                quantity ->
                    writers.computeIfAbsent(quantity, key -> new ArrayList<>()).add(action));
        Footprint.of(action.precondition())
            .facts()
            .forEach(fact -> readers.computeIfAbsent(fact, key -> new ArrayList<>()).add(action));
      }
    }
  }

  CountsModel counts() {
    return counts;
  }

  Scope scope() {
    return counts.scope();
  }

  double valueOf(Linear expression) {
    return solution.valueOf(expression).doubleValue();
  }

  double applications(int action) {
    return applications[action];
  }

  boolean applies(int action) {
    return applications[action] > MinCut.NOTHING;
  }

  List<Action> writers(Quantity quantity) {
    return writers.getOrDefault(quantity.plain(), List.of());
  }

  /** The actions that it applies at a known place. */
  List<Action> placed(Carrier carrier) {
    return carrier.places().stream()
        .boxed()
        .flatMap(
            place ->
                readers.getOrDefault(place, List.of()).stream()
                    .filter(action -> carrier.placeOf(action) == place))
        .toList();
  }

  List<Move> moves(Carrier carrier) {
    return movesOf.computeIfAbsent(carrier, this::findMoves);
  }

  private List<Move> findMoves(Carrier carrier) {
    List<Move> moves = new ArrayList<>();
    for (int place : carrier.places().stream().toArray()) {
      for (Action action : writers(Quantity.ofFact(place))) {
        scope().meter().spend(500);
        int from = carrier.placeOf(action);
        if (from != place && carrier.targets(action).anyMatch(target -> target == place)) {
          moves.add(new Move(action, from, place, applications[action.id()]));
        }
      }
    }
    return moves;
  }
}
