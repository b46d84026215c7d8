package milplan.counting.flow;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import milplan.counting.CountsModel;
import milplan.counting.cut.Cut;
import milplan.counting.cut.MinCut;
import milplan.counting.projection.Projection;
import milplan.counting.projection.Projection.Arc;
import milplan.counting.projection.Region;
import milplan.limit.WorkMeter;
import milplan.math.Linear;
import milplan.milp.Model;
import milplan.milp.Outcome;
import milplan.task.Action;

/**
 * Rows about the first application of an action, for any set of nodes without node 0: it is outside
 * the set, or the walk has entered the set by another action. They keep a fraction of a walk that
 * applies an action twice from standing in for a whole one. The flow must be the whole plan's.
 */
public final class Approaches {
  private record Target(int label, Linear used) {}

  /** The row of one action and one set of states. */
  public record Approach(Action action, Region region) implements Cut {
    @Override
    public Optional<Linear> slackIn(CountsModel counts) {
      return counts.approaches().stream()
          .flatMap(
              rows ->
                  region
                      .nodesIn(rows.projection)
                      .flatMap(nodes -> rows.slack(action, nodes))
                      .stream())
          .findAny();
    }
  }

  private final Projection projection;
  private final List<Linear> uses;
  private final Map<Action, Target> targets = new LinkedHashMap<>();

  /** Starts with the nodes where each action applies, if those are few. */
  public Approaches(Model model, Flow flow, Function<Action, Linear> used) {

    projection = flow.projection();
    uses = flow.uses();
    for (int label = 0; label < projection.labels().size(); label++) {
      Action action = projection.labels().get(label).get(0);
      BitSet sites = flow.sites(label);
      if (flow.places(action)
          && !sites.isEmpty()
          && !sites.get(0)
          && sites.cardinality() * 2 < projection.nodes().size()) {
        targets.put(action, new Target(label, used.apply(action)));
        slack(action, sites)
            .ifPresent(slack -> model.atLeast(slack, Linear.ZERO, () -> "approach"));
      }
    }
  }

  private Optional<Linear> slack(Action action, BitSet nodes) {
    Target target = targets.get(action);
    if (target == null || nodes.get(0)) {
      return Optional.empty();
    }
    Linear.Builder ways = Linear.builder();
    for (int index = 0; index < uses.size(); index++) {
      Arc arc = projection.arcs().get(index);
      if (!nodes.get(arc.from()) && (arc.label() == target.label || nodes.get(arc.to()))) {
        ways.add(uses.get(index));
      }
    }
    return Optional.of(ways.build().minus(target.used));
  }

  /** The cuts that a solution of the linear relaxation breaks. */
  public List<Cut> find(Outcome.Solution solution, WorkMeter meter) {
    double[] amounts =
        uses.stream().mapToDouble(use -> solution.valueOf(use).doubleValue()).toArray();
    int[] taken = IntStream.range(0, amounts.length).filter(arc -> amounts[arc] > 0).toArray();
    List<Cut> found = new ArrayList<>();
    targets.forEach(
        (action, target) -> {
          double demand = solution.valueOf(target.used).doubleValue() - Cut.LEAST_VIOLATION;
          if (demand > 0) {
            MinCut network = new MinCut(meter);
            network.addArc(MinCut.SOURCE, 0, MinCut.UNLIMITED);
            for (int index : taken) {
              Arc arc = projection.arcs().get(index);
              network.addArc(
                  arc.from(), arc.label() == target.label ? MinCut.SINK : arc.to(), amounts[index]);
            }
            network
                .shortOf(demand)
                .ifPresent(nodes -> found.add(new Approach(action, Region.of(projection, nodes))));
          }
        });
    return found;
  }
}
